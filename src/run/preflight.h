// A first look at every scene of a run, before anything is drawn or written.
#pragma once

#include "run/destination.h"
#include "run/inputs.h"
#include "run/listener.h"

// What the scenes of this run claim in the folder of goldens.
typedef struct {
    HashMap files;  // names inside the folder
    HashMap scenes; // the names of the scenes whose goldens are all in `files`
} GoldenClaims;

typedef struct {
    const RunSpec *spec;
    JobList list;
    Destination destination;
    GoldenClaims claims;
    Assets assets; // what it had to load, for the run to use

    PathConflicts conflicts;
    Inputs inputs;
    bool out_of_memory;
} Preflight;

// Finds the scenes. Fails, and tells the listener why, if there is none, if two would write one
// file, or if an output would replace an input. A scene's own errors are left for its turn.
// `preflight` must stay where it is, and is to be released in any case.
bool preflight_run(Preflight *preflight, const RunSpec *spec, const RunListener *listener);
void preflight_release(Preflight *preflight);

// Makes the checks that need models loaded, if they were put off. For a run of one scene they are,
// so that the driver can start meanwhile.
bool preflight_finish(Preflight *preflight, Error *error);
