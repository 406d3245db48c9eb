#include "run/destination.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "verify/golden.h"

static const struct {
    const char *extension;
    OutputFormat format;
    MovieFormat movie;
} FORMATS[] = {
    {".png", FORMAT_PNG},
    {".jpg", FORMAT_JPEG},
    {".jpeg", FORMAT_JPEG},
    {".pfm", FORMAT_PFM},
    {".gif", FORMAT_MOVIE, MOVIE_GIF},
    {".mp4", FORMAT_MOVIE, MOVIE_MP4},
    {".webm", FORMAT_MOVIE, MOVIE_WEBM},
};

static const char *const UNWRITTEN_FORMATS[] = {
    ".avi", ".avif", ".bmp", ".dds", ".eps",  ".exr", ".hdr", ".heic", ".ico",  ".jxl",
    ".ktx", ".m4v",  ".mkv", ".mov", ".mpeg", ".mpg", ".ogv", ".pam",  ".pdf",  ".pgm",
    ".pnm", ".ppm",  ".psd", ".qoi", ".svg",  ".tga", ".tif", ".tiff", ".webp", ".wmv",
};

Destination destination_choose(const RunSpec *spec, bool is_batch) {
    const char *const given = spec->output;
    if (!given) {
        const bool writes = spec->mode == RUN_DRAW && !spec->golden && !spec->plan;
        return (Destination){writes ? DESTINATION_FOLDER : DESTINATION_NONE, ""};
    }
    if (output_is_standard(given)) {
        return (Destination){DESTINATION_STANDARD_OUTPUT, given};
    }
    if (*path_file_name(given) == '\0' || file_is_folder(given)) {
        return (Destination){DESTINATION_FOLDER, given};
    }
    const DestinationKind kind = path_is_numbered(given) ? DESTINATION_NUMBERED : DESTINATION_FILE;
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        if (path_has_extension(given, FORMATS[i].extension)) {
            return (Destination){kind, given, FORMATS[i].format, FORMATS[i].movie};
        }
    }
    return (Destination){is_batch && !output_is_stream(given) ? DESTINATION_FOLDER : kind, given};
}

bool destination_is_misnamed(Destination destination) {
    for (size_t i = 0; i < COUNT_OF(UNWRITTEN_FORMATS); i++) {
        if (path_has_extension(destination.given, UNWRITTEN_FORMATS[i])) {
            return true;
        }
    }
    return false;
}

bool destination_joins_frames(Destination destination, const RunSpec *spec, size_t frame_count) {
    return frame_count > 1 && !spec->one_frame &&
           (destination.kind == DESTINATION_FILE || destination.kind == DESTINATION_FOLDER);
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
