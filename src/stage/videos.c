#include "stage/videos.h"

#include <stdlib.h>

#include "image/video.h"

// Roughly what a running ffmpeg holds, so that the cache keeps few idle ones.
enum { READER_BYTES = 24 << 20 };

typedef struct {
    Video *video;
    Hash version;
} Reader;

static void destroy_reader(void *value, void *context) {
    (void)context;
    video_destroy(((Reader *)value)->video);
    free(value);
}

// The reader of that file that has come nearest to `time` without passing it, or NULL.
static Reader *find_reader(Cache *readers, Hash version, double time) {
    const CacheEntry *best = NULL;
    double best_position = -1;
    for (size_t i = 0; i < readers->entries.count; i++) {
        const Reader *const reader = readers->entries.items[i].value;
        const double position = video_position(reader->video);
        if (hash_equal(reader->version, version) && position <= time && position > best_position) {
            best = &readers->entries.items[i];
            best_position = position;
        }
    }
    return best ? cache_get(readers, best->key) : NULL;
}

static Reader *add_reader(Assets *assets, const char *path, Hash version, double time,
                          Error *error) {
    Video *const video = video_open(path, time, MAX_TEXTURE_SIDE, error);
    if (!video) {
        return NULL;
    }
    Reader *const reader = malloc(sizeof *reader);
    if (reader) {
        *reader = (Reader){video, version};
    } else {
        video_destroy(video);
    }
    const Hash key = hash_number(version, (uintptr_t)reader);
    const bool cached =
        reader && assets_put(assets, ASSET_VIDEO, key, reader, READER_BYTES, destroy_reader);
    return cached || FAIL_OUT_OF_MEMORY(error) ? reader : NULL;
}

bool videos_get_picture(Assets *assets, const char *path, Hash version, double time,
                        LiveImage *picture, Error *error) {
    Reader *reader = find_reader(&assets->caches[ASSET_VIDEO], version, time);
    reader = reader ? reader : add_reader(assets, path, version, time, error);
    *picture = (LiveImage){0};
    picture->image = reader ? video_picture_at(reader->video, time, &picture->pixels, error) : NULL;
    picture->content = picture->pixels; // the whole file may be too large to hash
    return picture->image != NULL;
}
