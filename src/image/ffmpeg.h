// Running the ffmpeg program, for video in and out. Private to this folder.
#pragma once

#include "base/arena.h"
#include "base/process.h"

enum { FFMPEG_MAX_ARGUMENTS = 64 };

typedef struct {
    const char *arguments[FFMPEG_MAX_ARGUMENTS + 1];
    size_t count;
    Arena arena;
} FfmpegCommand;

// Starts a command that prints only errors, and reads no keys.
void ffmpeg_begin(FfmpegCommand *command);

// Adds options of our own, split at spaces. Users' text must go through ffmpeg_add_file().
void ffmpeg_add(FfmpegCommand *command, const char *format, ...) PRINTF_LIKE(2, 3);

// Adds a path in a form that cannot be taken for an option or a URL.
void ffmpeg_add_file(FfmpegCommand *command, const char *path);

// Releases the command. `shared_file` is as for process_spawn().
bool ffmpeg_start(FfmpegCommand *command, int shared_file, Process *process, Error *error);

typedef enum {
    FFMPEG_SUCCEEDED,
    FFMPEG_COMPLAINED, // it reported errors, yet exited with status 0
    FFMPEG_FAILED,
} FfmpegResult;

// Waits for it. Whatever the result, `account` gets ffmpeg's own words, or how it ended.
FfmpegResult ffmpeg_finish(Process *process, Error *account);
