#include "verify/provenance.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"

// Goldens in users' repositories hold these.
static const char NOTE_PROGRAM[] = "Software";
static const char NOTE_DRIVER[] = "render:driver";
static const char NOTE_SOURCE[] = "render:source";
static const char NOTE_SCENE[] = "render:scene-hash";
static const char NOTE_FILES[] = "render:files-hash";

typedef struct {
    char text[17];
} Digest;

static Digest digest_of(Hash hash) {
    Digest digest;
    (void)snprintf(digest.text, sizeof digest.text, "%016" PRIx64, hash.low);
    return digest;
}

bool provenance_write(const Provenance *provenance, const char *golden, PngText *notes) {
    // Relative, so that it holds in every checkout.
    char *const source = provenance->source ? path_relative(golden, provenance->source) : NULL;
    const bool done = png_text_add(notes, NOTE_PROGRAM, provenance->program) &&
                      png_text_add(notes, NOTE_DRIVER, provenance->driver) &&
                      png_text_add(notes, NOTE_SCENE, digest_of(provenance->scene).text) &&
                      png_text_add(notes, NOTE_FILES, digest_of(provenance->files).text) &&
                      (!provenance->source || (source && png_text_add(notes, NOTE_SOURCE, source)));
    free(source);
    return done;
}

static bool note_is(const PngText *notes, const char *keyword, const char *value) {
    const char *const note = png_text_find(notes, keyword);
    return note && strcmp(note, value) == 0;
}

void provenance_explain(const Provenance *provenance, const PngText *notes, Finding *finding) {
    static const char *const changes[2][2] = {
        {NULL, "a texture or model changed since the golden was made"},
        {"the scene changed since the golden was made",
         "the scene and a texture or model changed since the golden was made"},
    };
    const char *const driver = png_text_find(notes, NOTE_DRIVER);
    const char *const program = png_text_find(notes, NOTE_PROGRAM);
    if (!driver || !program) {
        finding_add_cause(finding, "the golden does not record how it was made");
        return;
    }
    const char *const change =
        changes[!note_is(notes, NOTE_SCENE, digest_of(provenance->scene).text)]
               [!note_is(notes, NOTE_FILES, digest_of(provenance->files).text)];
    Arena *const arena = finding->arena;
    const char *const lead = change ? "it was also" : "same inputs, but";
    if (change) {
        finding_add_cause(finding, change);
    }
    if (strcmp(driver, provenance->driver) != 0) {
        finding_add_cause(finding, arena_printf(arena, "%s made on \"%s\" and now run on \"%s\"",
                                                lead, driver, provenance->driver));
    } else if (strcmp(program, provenance->program) != 0) {
        finding_add_cause(finding, arena_printf(arena, "%s made by %s and now run by %s", lead,
                                                program, provenance->program));
    } else if (!change) {
        finding_add_cause(
            finding,
            "same inputs, driver and version, so the golden's pixels may have been edited");
    }
}

const char *provenance_other_owner(const Provenance *provenance, const char *golden,
                                   const PngText *notes, Arena *arena) {
    const char *const source = png_text_find(notes, NOTE_SOURCE);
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
