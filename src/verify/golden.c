#include "verify/golden.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/output_file.h"
#include "image/decode.h"

static bool is_exact_copy(const Golden *golden, const Buffer *content) {
    const Buffer *const original = golden->picture_file;
    return original && !golden->difference_path && original->length == content->length &&
           memcmp(original->data, content->data, content->length) == 0;
}

static void describe_unread(Finding *finding, const Error *error) {
    Check *const check = &finding->check;
    if (!file_exists(check->subject)) {
        check->outcome = OUTCOME_MISSING;
        check->summary = arena_printf(finding->arena, "the golden %s is missing", check->subject);
        return;
    }
    finding->arena->failed |= error_is_out_of_memory(error);
    check->outcome = OUTCOME_UNREADABLE;
    check->summary = arena_printf(finding->arena, "the golden %s is unreadable: %s", check->subject,
                                  error->message);
}

Finding golden_check(const Golden *golden, const Image *picture, const char **other_owner,
                     Arena *arena) {
    Finding finding = finding_begin(CHECK_GOLDEN, golden->path, golden->frame, picture, arena);
    Buffer content = {0};
    Error error;
    const bool is_read = file_read(golden->path, IMAGE_MAX_FILE_SIZE, &content, &error);
    if (is_read && is_exact_copy(golden, &content)) {
        finding_set_rules(&finding, golden->test); // it passes, with nothing to decode
    } else if (is_read && image_decode_still(&content, &finding.expected, &error)) {
        finding_compare(&finding, picture, golden->test);
    } else if (!arena->failed) {
        describe_unread(&finding, &error);
    }
    *other_owner = NULL;
    if (finding.expected.pixels && finding.check.outcome != OUTCOME_PASSED &&
        !golden->picture_file) {
        *other_owner = provenance_explain(&golden->provenance, golden->path, &content, &finding);
    }
    buffer_release(&content);
    return finding;
}

Finding golden_lacks_picture(const Golden *golden, const char *picture, Arena *arena) {
    Image expected = {0};
    Buffer content = {0};
    Error ignored; // it is only for the report to show
    if (file_read(golden->path, IMAGE_MAX_FILE_SIZE, &content, &ignored)) {
        (void)image_decode_still(&content, &expected, &ignored);
    }
    buffer_release(&content);
    Finding finding = finding_begin(CHECK_GOLDEN, golden->path, golden->frame, &expected, arena);
    finding.expected = expected;
    finding.check.outcome = OUTCOME_NO_PICTURE;
    finding.check.summary = arena_printf(
        arena, "the picture %s was not made; if it is no longer wanted, delete its golden %s",
        picture, golden->path);
    return finding;
}

bool golden_write(const Golden *golden, const Image *picture, Error *error) {
    Buffer png = {0};
    const Buffer *const content = golden->picture_file ? golden->picture_file : &png;
    const bool written =
        (golden->picture_file ||
         provenance_encode(&golden->provenance, golden->path, picture, &png, error)) &&
        output_write_whole(golden->path, content->data, content->length,
                           OUTPUT_MAKE_FOLDERS | OUTPUT_DURABLE, error);
    buffer_release(&png);
    return written;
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
