// The reports that a run was asked for: HTML, JUnit and JSON.
#pragma once

#include "run/listener.h"
#include "run/path_conflicts.h"

// Notes the files that they will take. Call it before any other path is noted.
void reports_note_paths(const RunSpec *spec, PathConflicts *conflicts);

// Writes them, and tells the listener that the run has finished. Returns the run's exit status.
Status reports_finish_run(const RunSpec *spec, const RunListener *listener, const RunResult *run);
