#include "verify/report_files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/folder.h"
#include "base/path.h"
#include "base/text.h"
#include "verify/result_json.h"
#include "verify/shards.h"

// Each shard leaves its results among the report's pictures, in a file with this extension.
#define SHARD_EXTENSION ".shard"

// Takes a NULL path as a failed allocation.
static bool write_file(const char *path, void (*format)(const RunResult *, ReportStream *),
                       const RunResult *run, Error *error) {
    if (!path) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    ReportStream stream = {.file = output_create(path, OUTPUT_MAKE_FOLDERS, error)};
    if (!stream.file) {
        return false;
    }
    format(run, &stream);
    report_stream_flush(&stream);
    if (stream.failed) {
        *error = stream.error;
    }
    const bool written = !stream.failed && output_commit(stream.file, error);
    output_destroy(stream.file);
    return written;
}

static bool write_page(const char *folder, const RunResult *run, Error *error) {
    char *const path = path_join(folder, REPORT_PAGE);
    const bool written = write_file(path, report_as_html, run, error);
    free(path);
    return written;
}

// Adds the results that the run's shards have left in `pictures`. Files of another run, and those
// that cannot be read, are passed over.
static bool load_shards(const char *pictures, RunResult *whole, Error *error) {
    Names files = {0};
    bool loaded = folder_find(pictures, SHARD_EXTENSION, ".", &files, &whole->arena, error);
    for (size_t i = 0; loaded && i < files.count; i++) {
        char *const path = path_join(pictures, files.items[i]);
        RunResult part = {0};
        if (!path || !run_result_load(path, true, &part, error)) {
            loaded = path ? !error_is_out_of_memory(error) : FAIL_OUT_OF_MEMORY(error);
        } else if (part.shard.run == whole->shard.run && part.shard.count == whole->shard.count) {
            loaded = shards_add(whole, &part, 0) || FAIL_OUT_OF_MEMORY(error);
        }
        run_result_release(&part);
        free(path);
    }
    free(files.items);
    return loaded;
}

// Shards may share a folder, so each writes the page from the results of all that have reported
// there. The lock keeps an early shard's page from replacing a later one's.
static bool add_shard_to_page(const char *folder, const RunResult *run, Error *error) {
    char *const pictures = path_join(folder, REPORT_PICTURES);
    char *const own = pictures ? text_printf("%s%zu-of-%zu" SHARD_EXTENSION, pictures,
                                             run->shard.index + 1, run->shard.count)
                               : NULL;
    bool written = write_file(own, run_result_serialize, run, error);
    const int lock = written ? open(pictures, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (lock >= 0) {
        (void)flock(lock, LOCK_EX); // some file systems have no locks
    }
    RunResult whole = {.shard = run->shard};
    written = written && load_shards(pictures, &whole, error) && write_page(folder, &whole, error);
    run_result_release(&whole);
    if (lock >= 0) {
        (void)close(lock);
    }
    free(own);
    free(pictures);
    return written;
}

bool report_write(ReportFormat format, const char *path, const RunResult *run, Error *error) {
    if (format == REPORT_HTML) {
        return (run->shard.count > 1 ? add_shard_to_page : write_page)(path, run, error);
    }
    return write_file(path, format == REPORT_JUNIT ? report_as_junit : report_as_json, run, error);
}
