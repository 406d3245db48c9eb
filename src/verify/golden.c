#include "verify/golden.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/output_file.h"
#include "image/decode.h"
#include "image/encode.h"

Finding golden_check(const Golden *golden, const Image *picture, const char **other_owner,
                     Arena *arena) {
    Finding finding = finding_begin(CHECK_GOLDEN, golden->path, golden->frame, picture, arena);
    PngText notes = {0};
    Error error;
    *other_owner = NULL;
    if (image_load(golden->path, &finding.expected, &notes, &error)) {
        finding_compare(&finding, picture, golden->test);
    } else if (file_exists(golden->path)) {
        arena->failed |= error_is_out_of_memory(&error); // the golden may be sound, and must stay
        finding.check.outcome = OUTCOME_UNREADABLE;
        finding.check.summary =
            arena_printf(arena, "the golden %s is unreadable: %s", golden->path, error.message);
    } else {
        finding.check.outcome = OUTCOME_MISSING;
        finding.check.summary = arena_printf(arena, "the golden %s is missing", golden->path);
    }
    if (finding.expected.pixels && finding.check.outcome != OUTCOME_PASSED) {
        *other_owner = provenance_other_owner(&golden->provenance, golden->path, &notes, arena);
        if (*other_owner) {
            finding_add_cause(
                &finding,
                arena_printf(arena, "the golden was made by another scene, %s", *other_owner));
        } else {
            provenance_explain(&golden->provenance, &notes, &finding);
        }
    }
    png_text_release(&notes);
    return finding;
}

bool golden_write(const Golden *golden, const Image *picture, Error *error) {
    PngText notes = {0};
    Buffer png = {0};
    const EncodeOptions options = {
        .effort = ENCODE_SMALL, .alpha = !image_is_opaque(picture), .notes = &notes};
    const bool done = (provenance_write(&golden->provenance, golden->path, &notes) ||
                       FAIL_OUT_OF_MEMORY(error)) &&
                      encode_png(picture, &options, &png, error) &&
                      output_write_whole(golden->path, png.data, png.length,
                                         OUTPUT_MAKE_FOLDERS | OUTPUT_DURABLE, error);
    buffer_release(&png);
    png_text_release(&notes);
    return done;
}

bool golden_covers_frame(const Scene *scene, size_t frame) {
    const List listed = scene->test.frames;
    if (listed.count > 0) {
        return bsearch(&(double){(double)frame}, listed.items, listed.count, sizeof(double),
                       list_compare_items) != NULL;
    }
    const size_t count = scene->settings.frames;
    return frame == 0 || frame == count / 2 || frame == count - 1;
}
