// Drivers' logs, turned into errors at the user's own files and lines.
#pragma once

#include "glsl/program.h"

// Reports at least one error. `lines_before` counts what the driver was given ahead of the
// translation.
void glsl_report_compile_log(const GlslProgram *program, GlslStage stage, size_t lines_before,
                             const char *log, Diagnostics *diagnostics);

void glsl_report_link_log(const GlslProgram *program, const char *log, Diagnostics *diagnostics);
