// Shell commands that a user can paste after a failure.
#pragma once

#include "cli/options.h"
#include "run/job_list.h"

// The command that runs just this job again, or that accepts its picture as the golden. To be
// passed to free(); NULL if memory is short.
char *command_for_job(const Options *options, bool is_batch, const JobEntry *entry, bool accepts);
