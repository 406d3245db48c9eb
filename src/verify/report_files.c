#include "verify/report_files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/folder.h"
#include "base/path.h"
#include "base/text.h"
#include "verify/result_json.h"
#include "verify/shards.h"

// Each shard leaves its results among the report's pictures, in a file with this extension.
#define SHARD_EXTENSION ".shard"

typedef ARRAY(ShardResult) ShardResults;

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

// Files that another run left, or that cannot be read, are passed over.
static bool load_shards(const char *folder, Shard own, ShardResults *shards, Arena *arena,
                        Error *error) {
    Names files = {0};
    bool loaded = folder_find(folder, SHARD_EXTENSION, ".", &files, arena, error) &&
                  (ARRAY_RESERVE(shards, files.count) || FAIL_OUT_OF_MEMORY(error));
    for (size_t i = 0; loaded && i < files.count; i++) {
        ShardResult shard = {.file = arena_adopt(arena, path_join(folder, files.items[i]))};
        if (!shard.file || !run_result_load(shard.file, JSON_TEXT_BYTES, &shard.run, error)) {
            loaded = shard.file ? !error_is_out_of_memory(error) : FAIL_OUT_OF_MEMORY(error);
            run_result_release(&shard.run);
        } else if (shard.run.shard.run == own.run && shard.run.shard.count == own.count) {
            shards->items[shards->count++] = shard;
        } else {
            run_result_release(&shard.run);
        }
    }
    free(files.items);
    return loaded;
}

// "shards 1, 3 of 4".
static const char *describe_shards(const ShardResults *shards, size_t count, Arena *arena) {
    Buffer text = {0};
    buffer_printf(&text, "shard%s", PLURAL(shards->count));
    for (size_t i = 0; i < shards->count; i++) {
        buffer_printf(&text, "%s %zu", i > 0 ? "," : "", shards->items[i].run.shard.index + 1);
    }
    buffer_printf(&text, " of %zu", count);
    return arena_adopt(arena, buffer_take(&text));
}

static bool write_page_of_shards(const char *folder, const char *pictures, Shard own,
                                 Error *error) {
    ShardResults shards = {0};
    RunResult whole = {0};
    Arena arena = {0};
    bool written = load_shards(pictures, own, &shards, &arena, error) &&
                   (shards_merge(shards.items, shards.count, &whole) || FAIL_OUT_OF_MEMORY(error));
    whole.scope = describe_shards(&shards, own.count, &arena);
    written = written && write_page(folder, &whole, error);
    for (size_t i = 0; i < shards.count; i++) {
        run_result_release(&shards.items[i].run);
    }
    free(shards.items);
    run_result_release(&whole);
    arena_release(&arena);
    return written;
}

// Shards may share a folder, so each writes the page from the results of all that have reported
// there. The lock keeps an early shard's page from replacing a later one's.
static bool add_shard_to_page(const char *folder, const RunResult *run, Error *error) {
    char *const pictures = path_join(folder, REPORT_PICTURES);
    char *const own = pictures ? text_printf("%s%04zu-of-%zu" SHARD_EXTENSION, pictures,
                                             run->shard.index + 1, run->shard.count)
                               : NULL;
    bool written = write_file(own, run_result_serialize, run, error);
    const int lock = written ? open(pictures, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (lock >= 0) {
        (void)flock(lock, LOCK_EX); // some file systems have no locks
    }
    written = written && write_page_of_shards(folder, pictures, run->shard, error);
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
