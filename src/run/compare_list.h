// The jobs of a comparison of two folders: one for each picture that is in either of them.
#pragma once

#include "run/listener.h"

// Fills the list and selects from it. An entry's path is the picture's, whether or not it exists.
// Fails if there is nothing to compare, or if the run would overwrite one of its inputs.
bool compare_list_pairs(const RunSpec *spec, const RunListener *listener, JobList *list,
                        Error *error);

// The path that the picture and its golden have inside their folders.
const char *compare_pair_file(const JobEntry *entry);
