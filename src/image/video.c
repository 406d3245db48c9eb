// ffmpeg sends every picture as a PAM image on its standard output and, ahead of it, the picture's
// time on a second pipe. We choose among them, so any frame rate works, a variable one too.
#include "image/video.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "image/ffmpeg.h"

// Containers that hold their own pictures. A playlist could lead to other files, or to a server.
#define CONTAINERS                                                                                 \
    "mov,matroska,avi,gif,ogg,mpegts,mpeg,flv,asf,mxf,nut,ivf,yuv4mpegpipe,dv,h264,hevc,m4v,"      \
    "mpegvideo,obu,rm"

// Prints each picture's time in microseconds to descriptor 3. The filter prints only for a picture
// that has metadata.
#define PRINT_TIME                                                                                 \
    "settb=AVTB,metadata=add:key=render:value=1,"                                                  \
    "metadata=print:key=render:direct=1:file='pipe\\:3'"

// Square pixels, and RGB that is rounded alike on every processor.
#define TO_RGBA                                                                                    \
    "scale=w=round(iw*sar):h=ih:flags=bilinear+accurate_rnd+full_chroma_int+bitexact,format=rgba"

enum { HEAD_SIZE = 4096 };

// Matroska rounds times to milliseconds, which must not make a picture come a frame late.
static const double TIME_SLACK = 0.00075;

// A seek aims this many seconds early: the pictures right after it may need earlier ones.
static const double SEEK_MARGIN = 1;

typedef struct {
    bool is_indexed;     // MP4 or Matroska, where a seek lands on a key frame
    bool has_an_end;     // unlike a stream such as MPEG-TS, which may be cut anywhere
    const char *decoder; // options for ffmpeg, each followed by a space
} Container;

struct Video {
    Container container;
    uint32_t max_side;
    Process ffmpeg;
    FILE *times;
    long long origin; // the first picture's time, in ffmpeg's microseconds

    Image picture;
    Hash pixels;
    bool is_hashed;
    double time;      // of `picture`
    double next_time; // infinite after the last picture
    bool has_failed;
    Error failure;
};

static bool contains(const Buffer *head, const char *text) {
    return memmem(head->data, head->length, text, strlen(text)) != NULL;
}

static bool inspect_container(const char *path, Container *container, Error *error) {
    Buffer head = {0};
    const bool done = file_read_start(path, HEAD_SIZE, &head, error);
    *container = (Container){.decoder = ""};
    if (done && head.length >= 8) {
        const bool matroska = memcmp(head.data, "\x1a\x45\xdf\xa3", 4) == 0;
        container->is_indexed = matroska || memcmp(head.data + 4, "ftyp", 4) == 0;
        container->has_an_end = container->is_indexed || memcmp(head.data, "RIFF", 4) == 0;
        // ffmpeg's own VP8 and VP9 decoders drop the alpha that an AlphaMode element announces.
        const bool has_alpha = matroska && contains(&head, "\x53\xc0\x81\x01");
        if (has_alpha && contains(&head, "V_VP9")) {
            container->decoder = "-c:v libvpx-vp9 ";
        } else if (has_alpha && contains(&head, "V_VP8")) {
            container->decoder = "-c:v libvpx ";
        }
    }
    buffer_release(&head);
    return done;
}

static void add_input(FfmpegCommand *command, const Video *video, const char *path) {
    ffmpeg_add(command, "-protocol_whitelist file -format_whitelist " CONTAINERS " %s-i",
               video->container.decoder);
    ffmpeg_add_file(command, path);
}

// After a seek, the file's first picture is still sent first, since times count from it.
static void build_command(FfmpegCommand *command, const Video *video, const char *path,
                          double seek) {
    ffmpeg_begin(command);
    add_input(command, video, path);
    if (seek > 0) {
        ffmpeg_add(command, "-copyts -noaccurate_seek -ss %.3f", seek);
        add_input(command, video, path);
    }
    ffmpeg_add(command, "-filter_complex %s" PRINT_TIME ",setpts=N/TB," TO_RGBA,
               seek > 0 ? "[0:V:0]trim=end_frame=1[first];[first][1:V:0]interleave," : "[0:V:0]");
    ffmpeg_add(command, "-an -sn -fps_mode passthrough -c:v pam -threads 1 -f image2pipe pipe:1");
}

// False at the end of the pipe. The lines that matter are like "frame:7 pts:280000 pts_time:0.28".
static bool read_timestamp(Video *video, long long *microseconds) {
    for (char line[256]; fgets(line, sizeof line, video->times);) {
        const char *const field = strstr(line, " pts:");
        if (field) {
            *microseconds = strtoll(field + strlen(" pts:"), NULL, 10);
            return true;
        }
    }
    return false;
}

// ffmpeg exits with status 0 after a truncated file, so its complaints count too.
static bool read_next_time(Video *video, Error *error) {
    long long microseconds = 0;
    if (read_timestamp(video, &microseconds)) {
        const double seconds = ((double)microseconds - (double)video->origin) / 1e6;
        video->next_time = fmax(seconds - TIME_SLACK, video->time);
        return true;
    }
    video->next_time = INFINITY;
    const FfmpegResult result = ffmpeg_finish(&video->ffmpeg, error);
    return result == FFMPEG_SUCCEEDED ||
           (result == FFMPEG_COMPLAINED && !video->container.has_an_end);
}

static uint32_t header_field(const char *header, const char *name) {
    const char *const field = strstr(header, name);
    return field ? (uint32_t)strtoul(field + strlen(name), NULL, 10) : 0;
}

static bool fail_cut_short(Video *video, Error *error) {
    (void)ffmpeg_finish(&video->ffmpeg, error);
    return false;
}

static bool read_picture(Video *video, Error *error) {
    const int channel = video->ffmpeg.channel;
    char header[128] = "";
    for (size_t length = 0; !strstr(header, "ENDHDR\n"); length++) {
        if (length == sizeof header - 1) {
            return FAIL(error, "ffmpeg sent something that is not a picture");
        }
        if (channel_receive(channel, &header[length], 1, NO_DEADLINE) != CHANNEL_DONE) {
            return fail_cut_short(video, error);
        }
    }
    const uint32_t width = header_field(header, "WIDTH ");
    const uint32_t height = header_field(header, "HEIGHT ");
    Image *const picture = &video->picture;
    if (!picture->pixels || width != picture->width || height != picture->height) {
        image_release(picture);
        if (!image_check_size(width, height, video->max_side, error) ||
            !image_allocate(picture, width, height, error)) {
            return false;
        }
    }
    return channel_receive(channel, picture->pixels, image_pixel_count(picture) * sizeof(Pixel),
                           NO_DEADLINE) == CHANNEL_DONE ||
           fail_cut_short(video, error);
}

static bool advance(Video *video, Error *error) {
    video->time = video->next_time;
    video->is_hashed = false;
    return read_picture(video, error) && read_next_time(video, error);
}

static void stop(Video *video) {
    process_release(&video->ffmpeg);
    if (video->times) {
        (void)fclose(video->times);
        video->times = NULL;
    }
}

// Leaves the video at its first picture.
static bool start(Video *video, const char *path, double seek, Error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return FAIL(error, "cannot start ffmpeg: %s", error_cause(errno));
    }
    FfmpegCommand command;
    build_command(&command, video, path, seek);
    const bool started = ffmpeg_start(&command, ends[1], &video->ffmpeg, error);
    (void)close(ends[1]);
    video->times = started ? fdopen(ends[0], "r") : NULL;
    if (!video->times) {
        (void)close(ends[0]);
        return started && FAIL_OUT_OF_MEMORY(error);
    }
    video->next_time = 0;
    if (read_timestamp(video, &video->origin)) {
        return advance(video, error);
    }
    (void)ffmpeg_finish(&video->ffmpeg, error);
    if (strstr(error->message, "matches no streams")) {
        return FAIL(error, "it holds no video");
    }
    if (!video->container.has_an_end) { // then it may well be no video at all
        error_format(error, "it is not a PNG, JPEG or WebP, and reading it as a video failed; %s",
                     error->message);
    }
    return false;
}

// Leaves the video at a key frame that is not after `time`. False if the seek did not reach one.
static bool start_near(Video *video, const char *path, double time) {
    enum { LONGEST_SEEK = 1000000000 };
    Error ignored; // starting from the front will meet the same trouble, if it is real
    if (start(video, path, fmin(time - SEEK_MARGIN, LONGEST_SEEK), &ignored) &&
        video->next_time <= time && advance(video, &ignored)) {
        return true;
    }
    stop(video);
    return false;
}

Video *video_open(const char *path, double time, uint32_t max_side, Error *error) {
    Video *const video = calloc(1, sizeof *video);
    if (!video) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    video->max_side = max_side;
    if (inspect_container(path, &video->container, error) &&
        ((video->container.is_indexed && time > 2 * SEEK_MARGIN && start_near(video, path, time)) ||
         start(video, path, 0, error))) {
        return video;
    }
    video_destroy(video);
    return NULL;
}

void video_destroy(Video *video) {
    if (video) {
        stop(video);
        image_release(&video->picture);
        free(video);
    }
}

double video_position(const Video *video) {
    return video->time;
}

const Image *video_picture_at(Video *video, double time, Hash *pixels, Error *error) {
    assert(time >= video->time && isfinite(time));
    while (!video->has_failed && video->next_time <= time) {
        video->has_failed = !advance(video, &video->failure);
    }
    if (video->has_failed) {
        *error = video->failure;
        return NULL;
    }
    if (!video->is_hashed) {
        video->pixels = image_hash(&video->picture);
        video->is_hashed = true;
    }
    *pixels = video->pixels;
    return &video->picture;
}
