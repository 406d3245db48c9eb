// The jobs of --compare: one for each picture that is in either folder, or one for two files.
#pragma once

#include "run/listener.h"

// The ending of the file that holds the rules for one picture.
#define OWN_RULES_SUFFIX ".test.ini"

// Fills the list and selects from it. An entry's path is the picture's, whether or not it exists.
// Fails if there is nothing to compare, or if the run would overwrite one of its inputs.
bool compare_list_pairs(const RunSpec *spec, const RunListener *listener, JobList *list,
                        Error *error);

// The path that the picture and its golden have inside their folders; "" for two single files.
const char *compare_pair_file(const JobEntry *entry);

// To be passed to free(); NULL if memory is short.
char *compare_golden_path(const RunSpec *spec, const JobEntry *entry);
