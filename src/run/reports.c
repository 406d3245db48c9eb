#include "run/reports.h"

#include <stdlib.h>

#include "base/path.h"
#include "verify/report_files.h"

void reports_note_paths(const RunSpec *spec, PathConflicts *conflicts) {
    if (spec->report) {
        char *const page = path_join(spec->report, REPORT_PAGE);
        char *const pictures = path_join(spec->report, REPORT_PICTURES);
        conflicts_reserve_folder(conflicts, pictures, "--report");
        conflicts_note_write(conflicts, page, "--report");
        free(pictures);
        free(page);
    }
    if (spec->json) {
        conflicts_note_write(conflicts, spec->json, "--json");
    }
    if (spec->junit) {
        conflicts_note_write(conflicts, spec->junit, "--junit");
    }
}

Status reports_finish_run(const RunSpec *spec, const RunListener *listener, const RunResult *run) {
    const char *const paths[REPORT_FORMAT_COUNT] = {
        [REPORT_HTML] = spec->report, [REPORT_JUNIT] = spec->junit, [REPORT_JSON] = spec->json};
    Status status = run->status;
    for (ReportFormat format = 0; format < REPORT_FORMAT_COUNT; format++) {
        Error error;
        if (paths[format] && !report_write(format, paths[format], run, &error)) {
            listener_error(listener, "%s", error.message);
            status_raise(&status, status_of_failed_write(&error));
        }
    }
    listener->finished(listener->context, run);
    return status;
}
