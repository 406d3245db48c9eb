// The reports as files.
#pragma once

#include "verify/result.h"

// Inside the folder of --report.
#define REPORT_PAGE "index.html"
#define REPORT_PICTURES "pictures/"

typedef enum { REPORT_HTML, REPORT_JUNIT, REPORT_JSON, REPORT_FORMAT_COUNT } ReportFormat;

// `path` is the folder for REPORT_HTML, and the file for the others.
bool report_write(ReportFormat format, const char *path, const RunResult *run, Error *error);
