#include "image/movie_writer.h"

#include <assert.h>
#include <float.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "image/ffmpeg.h"

// Browsers play a GIF slowly if its frames last less than two hundredths of a second.
enum { FASTEST_GIF = 50 };

// BT.709's matrix, and tags that say so and that the colours are sRGB. Players guess otherwise.
#define TO_YUV "scale=out_color_matrix=bt709:out_range=tv:flags=area+accurate_rnd+full_chroma_inp"
#define YUV_TAGS "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv"

struct MovieWriter {
    char *path;
    MovieSpec spec;
    OutputFile *file;
    Process ffmpeg;
};

// A palette for each frame: one for the whole movie would keep all its frames in memory.
static void add_gif_options(FfmpegCommand *command, const MovieSpec *spec) {
    ffmpeg_add(command,
               "-vf fps=%.7g,split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1",
               fmin(spec->fps, FASTEST_GIF));
    ffmpeg_add(command, "-loop %d -f gif", spec->loop ? 0 : -1);
}

// The H.264 that browsers play has even sides, so an odd one gets its last row or column twice.
static void add_mp4_options(FfmpegCommand *command, const MovieSpec *spec, bool can_seek) {
    const int right = (int)(spec->width % 2);
    const int bottom = (int)(spec->height % 2);
    ffmpeg_add(command,
               "-vf pad=iw+%d:ih+%d,fillborders=right=%d:bottom=%d:mode=smear," TO_YUV
               ",format=yuv420p," YUV_TAGS,
               right, bottom, right, bottom);
    ffmpeg_add(command, "-c:v libx264 -crf 17 -movflags %s -f mp4",
               can_seek ? "faststart" : "frag_keyframe+empty_moov");
}

static void add_webm_options(FfmpegCommand *command, const MovieSpec *spec) {
    ffmpeg_add(command, "-vf " TO_YUV ",format=%s," YUV_TAGS, spec->alpha ? "yuva420p" : "yuv420p");
    ffmpeg_add(command, "-c:v libvpx-vp9 -crf 20 -b:v 0 -cpu-used 4 -row-mt 1 -f webm");
}

static bool start_ffmpeg(MovieWriter *writer, Error *error) {
    const MovieSpec *const spec = &writer->spec;
    FfmpegCommand command;
    ffmpeg_begin(&command);
    // A scene's fps has single precision. More digits would make 29.97 into 874105/29166, and no
    // decimal gives back 30000/1001.
    const double ntsc = round(spec->fps * 1.001);
    const bool is_ntsc = fabs(spec->fps * 1.001 - ntsc) < FLT_EPSILON * ntsc;
    ffmpeg_add(&command,
               "-xerror -f rawvideo -pix_fmt rgba -video_size %" PRIu32 "x%" PRIu32
               " -framerate %.7g%s -i pipe:0",
               spec->width, spec->height, is_ntsc ? 1000 * ntsc : spec->fps,
               is_ntsc ? "/1001" : "");
    switch (spec->format) {
    case MOVIE_GIF:
        add_gif_options(&command, spec);
        break;
    case MOVIE_MP4:
        add_mp4_options(&command, spec, !output_is_stream(writer->path));
        break;
    case MOVIE_WEBM:
        add_webm_options(&command, spec);
        break;
    }
    // An encoder's output depends on its number of threads, so that is not left to the machine.
    ffmpeg_add(&command, "-threads 4 -fflags +bitexact -y");
    ffmpeg_add_file(&command, PROCESS_SHARED_FILE);
    return ffmpeg_start(&command, output_descriptor(writer->file), &writer->ffmpeg, error) ||
           FAIL(error, "cannot write '%s': %s", writer->path, error->message);
}

MovieWriter *movie_writer_create(const char *path, OutputFlags flags, const MovieSpec *spec,
                                 Error *error) {
    MovieWriter *const writer = malloc(sizeof *writer);
    if (writer) {
        *writer = (MovieWriter){.path = strdup(path), .spec = *spec};
    }
    if ((writer && writer->path) || FAIL_OUT_OF_MEMORY(error)) {
        writer->file = output_create(path, flags, error);
        if (writer->file && start_ffmpeg(writer, error)) {
            return writer;
        }
    }
    movie_writer_destroy(writer);
    return NULL;
}

static bool send_over_black(int channel, const Image *frame) {
    Pixel block[4096];
    const size_t count = image_pixel_count(frame);
    bool sent = true;
    for (size_t first = 0; sent && first < count; first += COUNT_OF(block)) {
        const size_t length = MIN(count - first, COUNT_OF(block));
        for (size_t i = 0; i < length; i++) {
            block[i] = alpha_premultiplied(frame->pixels[first + i]);
            block[i].a = UINT8_MAX;
        }
        sent = channel_send(channel, block, length * sizeof *block);
    }
    return sent;
}

bool movie_writer_add(MovieWriter *writer, const Image *frame, Error *error) {
    assert(frame->width == writer->spec.width && frame->height == writer->spec.height);
    const int channel = writer->ffmpeg.channel;
    if (writer->spec.alpha && writer->spec.format == MOVIE_MP4
            ? send_over_black(channel, frame)
            : channel_send(channel, frame->pixels, image_pixel_count(frame) * sizeof(Pixel))) {
        return true;
    }
    (void)ffmpeg_finish(&writer->ffmpeg, error);
    return FAIL(error, "cannot write '%s': %s", writer->path, error->message);
}

bool movie_writer_commit(MovieWriter *writer, Error *error) {
    if (ffmpeg_finish(&writer->ffmpeg, error) == FFMPEG_FAILED || output_is_empty(writer->file)) {
        return FAIL(error, "cannot write '%s': %s", writer->path, error->message);
    }
    return output_commit(writer->file, error);
}

void movie_writer_destroy(MovieWriter *writer) {
    if (writer) {
        process_release(&writer->ffmpeg);
        output_destroy(writer->file);
        free(writer->path);
        free(writer);
    }
}
