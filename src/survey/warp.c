#include "survey/warp.h"

#include <assert.h>
#include <stdlib.h>

#include "base/memory.h"
#include "image/encode.h"
#include "stage/measured.h"

// NULL where the pixel does not land.
static const Drawable *drawable_at(const Warp *warp, size_t pixel) {
    const size_t index = measured_word(warp->objects.pixels[pixel]);
    const bool lands = warp->blend->factors[pixel] > 0 && index < warp->feed->drawables.count;
    return lands ? &warp->feed->drawables.items[index] : NULL;
}

bool warp_encode_pfm(const Warp *warp, float third, Buffer *out, Error *error) {
    const size_t count = image_pixel_count(&warp->u);
    float *const values = memory_allocate(count, 3 * sizeof *values);
    if (!values) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        const bool lands = drawable_at(warp, i) != NULL;
        values[3 * i] = lands ? measured_number(warp->u.pixels[i]) : NAN;
        values[3 * i + 1] = lands ? measured_number(warp->v.pixels[i]) : NAN;
        values[3 * i + 2] = lands ? third : NAN;
    }
    const bool encoded = encode_pfm(values, warp->u.width, warp->u.height, 3, out, error);
    free(values);
    return encoded;
}

static RemapSource source_of(const Stage *feed, const Drawable *drawable) {
    const TextureImage *const image = drawable->texture.image;
    const Reference texture = drawable->object->texture;
    return (RemapSource){image,
                         texture.given ? &feed->scene->textures[texture.index] : NULL,
                         {image->mipmap.levels[0].width, image->mipmap.levels[0].height}};
}

// Adds the count of each drawable to that of the first with the same texture.
static bool pool_by_texture(const Stage *feed, size_t *counts) {
    HashMap firsts = {0};
    bool has_memory = true;
    for (size_t i = 0; has_memory && i < feed->drawables.count; i++) {
        const TextureImage *const image = feed->drawables.items[i].texture.image;
        size_t first = 0;
        if (image && hash_map_get(&firsts, image->key, &first)) {
            counts[first] += counts[i];
        } else if (image) {
            has_memory = hash_map_put(&firsts, image->key, i);
        }
    }
    hash_map_release(&firsts);
    return has_memory;
}

bool warp_find_source(const Warp *warp, RemapSource *source) {
    const Stage *const feed = warp->feed;
    assert(feed->drawables.items || feed->drawables.count == 0);
    *source = (RemapSource){.size = {warp->u.width, warp->u.height}};
    size_t *const counts = calloc(feed->drawables.count + 1, sizeof *counts);
    for (size_t i = 0; counts && i < image_pixel_count(&warp->objects); i++) {
        const Drawable *const drawable = drawable_at(warp, i);
        if (drawable && drawable->texture.image) {
            counts[drawable - feed->drawables.items]++;
        }
    }
    const bool has_memory = counts && pool_by_texture(feed, counts);
    for (size_t i = 0, most = 0; has_memory && i < feed->drawables.count; i++) {
        if (counts[i] > most) {
            most = counts[i];
            *source = source_of(feed, &feed->drawables.items[i]);
        }
    }
    free(counts);
    return has_memory;
}

bool warp_encode_remap(const Warp *warp, const RemapSource *source, size_t axis, Buffer *out,
                       Error *error) {
    const Image *const coordinates = axis == 0 ? &warp->u : &warp->v;
    uint16_t *const texels = memory_allocate(image_pixel_count(coordinates), sizeof *texels);
    if (!texels) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    const uint32_t size = source->size[axis];
    const bool flipped = source->texture && (source->texture->flip & (axis == 0 ? FLIP_X : FLIP_Y));
    for (size_t i = 0; i < image_pixel_count(coordinates); i++) {
        const Drawable *const drawable = drawable_at(warp, i);
        texels[i] = UINT16_MAX;
        if (drawable && drawable->texture.image == source->image) {
            const Wrap wrap = source->image ? drawable->texture.wrap[axis] : WRAP_CLAMP;
            const size_t texel = wrapped_texel(measured_number(coordinates->pixels[i]), size, wrap);
            texels[i] = (uint16_t)(flipped ? size - 1 - texel : texel);
        }
    }
    const bool encoded = encode_pgm16(texels, coordinates->width, coordinates->height, out, error);
    free(texels);
    return encoded;
}
