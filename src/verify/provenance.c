#include "verify/provenance.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "image/encode.h"

// Goldens in users' repositories hold these keywords, so they cannot change.
static const char KEY_PROGRAM[] = "Software";
static const char KEY_DRIVER[] = "render:driver";
static const char KEY_SOURCE[] = "render:source";
static const char KEY_SCENE[] = "render:scene-hash";
static const char KEY_FILES[] = "render:files-hash";
static const char KEY_SHADERS[] = "render:shaders-hash";        // only if there are shaders
static const char KEY_SUBPIXEL_BITS[] = "render:subpixel-bits"; // only if not the usual

enum { USUAL_SUBPIXEL_BITS = 8 };

static const char *digest_of(Hash hash, Arena *arena) {
    return arena_printf(arena, "%016" PRIx64, hash.low);
}

static unsigned subpixel_bits_or_usual(unsigned bits) {
    return bits > 0 ? bits : USUAL_SUBPIXEL_BITS;
}

bool provenance_encode(const Provenance *provenance, const char *golden, const Image *picture,
                       Buffer *png, Error *error) {
    Arena arena = {0};
    const unsigned bits = subpixel_bits_or_usual(provenance->subpixel_bits);
    const bool has_shaders = !hash_equal(provenance->shaders, (Hash){0});
    const char *const source = provenance->source;
    const PngText text[] = {
        {KEY_PROGRAM, provenance->program},
        {KEY_DRIVER, provenance->driver},
        {KEY_SCENE, digest_of(provenance->scene, &arena)},
        {KEY_FILES, digest_of(provenance->files, &arena)},
        {KEY_SHADERS, has_shaders ? digest_of(provenance->shaders, &arena) : NULL},
        {KEY_SUBPIXEL_BITS, bits < USUAL_SUBPIXEL_BITS ? arena_printf(&arena, "%u", bits) : NULL},
        // Relative, so that it holds in every checkout.
        {KEY_SOURCE, source ? arena_adopt(&arena, path_relative(golden, source)) : NULL},
        {0},
    };
    const bool done =
        arena.failed ? FAIL_OUT_OF_MEMORY(error) : encode_compact_png(picture, text, png, error);
    arena_release(&arena);
    return done;
}

// False if no input has changed.
static bool explain_inputs(const Provenance *provenance, const Buffer *png, Finding *finding) {
    const struct {
        const char *keyword;
        Hash now;
        const char *name;
    } inputs[] = {
        {KEY_SCENE, provenance->scene,
         provenance->has_view ? "--view, --feed or the scene" : "the scene"},
        {KEY_FILES, provenance->files, "a texture or model"},
        {KEY_SHADERS, provenance->shaders, "a shader or one of its includes"},
    };
    Buffer cause = {0};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        // A hash that is not recorded counts as zero.
        const char *const recorded = png_text_find(png, inputs[i].keyword, finding->arena);
        if ((recorded ? strtoull(recorded, NULL, 16) : 0) != inputs[i].now.low) {
            buffer_printf(&cause, "%s%s", cause.length > 0 ? " and " : "", inputs[i].name);
        }
    }
    const bool changed = cause.length > 0;
    if (changed) {
        finding_add_cause(finding, "%s changed since the golden was made", cause.data);
    }
    finding->arena->failed |= cause.failed;
    buffer_release(&cause);
    return changed;
}

// A coarser grid for vertices moves edges by a fraction of a pixel, so it changes few pixels.
static bool explain_edge_precision(const Provenance *provenance, const Buffer *png,
                                   Finding *finding) {
    const char *const recorded = png_text_find(png, KEY_SUBPIXEL_BITS, finding->arena);
    const unsigned then =
        subpixel_bits_or_usual(recorded ? (unsigned)strtoul(recorded, NULL, 10) : 0);
    const unsigned now = subpixel_bits_or_usual(provenance->subpixel_bits);
    const Check *const check = &finding->check;
    const size_t off_edges = check->difference.count - check->difference.edge_count;
    if (then == now || check->outcome != OUTCOME_DIFFERS ||
        off_edges > MAX(check->allowed, (size_t)check->width * check->height / 1000)) {
        return false;
    }
    const char *const outliers =
        off_edges > check->allowed
            ? arena_printf(finding->arena, " and 'outliers = %zu'", off_edges)
            : NULL;
    finding_add_cause(
        finding,
        "only the driver's edge precision differs, %u bits below the pixel against the "
        "golden's %u; [test] forgives that with 'edges = loose'%s",
        now, then, outliers ? outliers : "");
    return true;
}

// Both are a name, a space and a version.
static bool is_earlier_version(const char *program, const char *than) {
    return strncmp(program, than, strcspn(than, " ") + 1) == 0 && strverscmp(program, than) < 0;
}

static void explain_changes(const Provenance *provenance, const Buffer *png, Finding *finding) {
    const char *const driver = png_text_find(png, KEY_DRIVER, finding->arena);
    const char *const program = png_text_find(png, KEY_PROGRAM, finding->arena);
    if (!driver || !program) {
        finding_add_cause(finding, "the golden does not record how it was made");
        return;
    }
    const bool inputs_changed = explain_inputs(provenance, png, finding);
    bool explained = inputs_changed;
    if (strcmp(driver, provenance->driver) != 0) {
        finding_add_cause(finding, "%s made on \"%s\" and now run on \"%s\"",
                          explained ? "it was also" : "same inputs, but", driver,
                          provenance->driver);
        explained = true;
    }
    explained |= !inputs_changed && explain_edge_precision(provenance, png, finding);
    const char *const lead = explained ? "it was also" : "same inputs, but";
    if (is_earlier_version(program, provenance->program)) {
        finding_add_cause(finding,
                          "%s made by an earlier version, %s; if UPGRADING in render(1) lists this "
                          "change as a correction, accept it with --update",
                          lead, program);
    } else if (strcmp(program, provenance->program) != 0) {
        finding_add_cause(finding, "%s made by %s and now run by %s", lead, program,
                          provenance->program);
    } else if (!explained) {
        finding_add_cause(
            finding,
            "same inputs, driver and version, so the golden's pixels may have been edited");
    }
}

static const char *find_other_owner(const Provenance *provenance, const char *golden,
                                    const Buffer *png, Arena *arena) {
    const char *const source = png_text_find(png, KEY_SOURCE, arena);
    char *const real_golden = source ? path_resolve(golden) : NULL;
    char *const beside = real_golden ? path_beside(real_golden, source) : NULL;
    char *const owner = beside ? path_relative("./.render", beside) : NULL;
    arena->failed |= source && !owner;
    FileFacts theirs;
    FileFacts ours = {0};
    Error ignored;
    const bool other = owner && file_inspect(beside, &theirs, &ignored) &&
                       !(provenance->source && file_inspect(provenance->source, &ours, &ignored) &&
                         hash_equal(theirs.identity, ours.identity));
    const char *const path = other ? arena_printf(arena, "%s", owner) : NULL;
    free(owner);
    free(beside);
    free(real_golden);
    return path;
}

const char *provenance_explain(const Provenance *provenance, const char *golden, const Buffer *png,
                               Finding *finding) {
    const char *const owner = find_other_owner(provenance, golden, png, finding->arena);
    if (owner) {
        finding_add_cause(finding, "the golden was made by another scene, %s", owner);
    } else {
        explain_changes(provenance, png, finding);
    }
    return owner;
}
