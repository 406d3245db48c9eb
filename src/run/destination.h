// Which files a run's frames go to. A path is to be passed to free(), and is NULL if memory is
// short.
#pragma once

#include "base/output_file.h"
#include "image/movie_writer.h"
#include "run/spec.h"

typedef enum {
    DESTINATION_NONE,
    DESTINATION_FOLDER,
    DESTINATION_FILE,
    DESTINATION_NUMBERED,
    DESTINATION_STANDARD_OUTPUT,
} DestinationKind;

typedef enum { FORMAT_PNG, FORMAT_JPEG, FORMAT_PFM, FORMAT_MOVIE } OutputFormat;

typedef struct {
    DestinationKind kind;
    const char *given;
    OutputFormat format;
    MovieFormat movie;
} Destination;

Destination destination_choose(const RunSpec *spec, bool is_batch);

// Whether it gets a PNG though its name ends like another format.
bool destination_is_misnamed(Destination destination);

// Whether several frames of a scene go into one named file.
bool destination_joins_frames(Destination destination, const RunSpec *spec, size_t frame_count);

char *destination_path(Destination destination, const char *name, size_t frame);
OutputFlags destination_flags(Destination destination);

// A golden's name inside the folder of goldens, and its whole path.
char *golden_file_name(const char *name, size_t frame, size_t frame_count);
char *golden_path(const RunSpec *spec, const char *name, size_t frame, size_t frame_count);

// Whether the run compares that frame with a golden.
bool frame_has_golden(const RunSpec *spec, const Scene *scene, size_t frame);
