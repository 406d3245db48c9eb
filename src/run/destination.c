#include "run/destination.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "verify/golden.h"

Destination destination_choose(const RunSpec *spec, bool is_batch) {
    const char *const given = spec->output;
    if (!given) {
        return (Destination){
            spec->golden || spec->mode == RUN_CHECK ? DESTINATION_NONE : DESTINATION_FOLDER, ""};
    }
    if (output_is_standard(given)) {
        return (Destination){DESTINATION_STANDARD_OUTPUT, given};
    }
    const bool like_a_file = path_has_extension(given, ".png") || output_is_stream(given);
    if (*path_file_name(given) == '\0' || file_is_folder(given) || (is_batch && !like_a_file)) {
        return (Destination){DESTINATION_FOLDER, given};
    }
    return (Destination){path_is_numbered(given) ? DESTINATION_NUMBERED : DESTINATION_FILE, given};
}

// Frees `name`.
static char *inside(const char *folder, char *name) {
    char *const path = name ? path_join(folder, name) : NULL;
    free(name);
    return path;
}

char *destination_path(Destination destination, const char *name, size_t frame) {
    if (destination.kind == DESTINATION_FOLDER) {
        return inside(destination.given, text_printf("%s.png", name));
    }
    return destination.kind == DESTINATION_NUMBERED ? path_for_frame(destination.given, frame)
                                                    : strdup(destination.given);
}

// A missing folder in a plain file's path is more likely a slip than a wish.
OutputFlags destination_flags(Destination destination) {
    return destination.kind == DESTINATION_FILE ? OUTPUT_PLAIN : OUTPUT_MAKE_FOLDERS;
}

char *golden_file_name(const char *name, size_t frame, size_t frame_count) {
    return frame_count > 1 ? text_printf("%s.%04zu.png", name, frame) : text_printf("%s.png", name);
}

char *golden_path(const RunSpec *spec, const char *name, size_t frame, size_t frame_count) {
    return inside(spec->golden, golden_file_name(name, frame, frame_count));
}

bool frame_has_golden(const RunSpec *spec, const Scene *scene, size_t frame) {
    return spec->golden &&
           (spec->one_frame ? frame == spec->frame : golden_covers_frame(scene, frame));
}
