#include "verify/report_files.h"

#include <stdlib.h>

#include "base/output_file.h"
#include "base/path.h"
#include "verify/report.h"

static bool write_file(const char *path, void (*format)(const RunResult *, Buffer *),
                       const RunResult *run, Error *error) {
    Buffer text = {0};
    format(run, &text);
    const bool written =
        ((path && !text.failed) || FAIL_OUT_OF_MEMORY(error)) &&
        output_write_whole(path, text.data, text.length, OUTPUT_MAKE_FOLDERS, error);
    buffer_release(&text);
    return written;
}

static bool write_page(const char *folder, const RunResult *run, Error *error) {
    char *const path = path_join(folder, REPORT_PAGE);
    const bool written = write_file(path, report_html, run, error);
    free(path);
    return written;
}

bool report_write(ReportFormat format, const char *path, const RunResult *run, Error *error) {
    if (format == REPORT_HTML) {
        return write_page(path, run, error);
    }
    return write_file(path, format == REPORT_JUNIT ? report_junit : report_json, run, error);
}
