#include "survey/blend.h"

#include <assert.h>
#include <stdlib.h>

#include "base/memory.h"
#include "stage/measured.h"

void blend_map_release(BlendMap *map) {
    free(map->factors);
    *map = (BlendMap){0};
}

static Hash hash_beam(Hash key, const Lens *lens) {
    const Projector *const projector = lens->projector;
    const Vector planes[] = {lens->u, lens->v, lens->w, lens->near, lens->far};
    const float keys[] = {projector->gamma, projector->max_angle, projector->shadows,
                          (float)projector->resolution[0], (float)projector->resolution[1]};
    return hash_bytes(hash_bytes(key, planes, sizeof planes), keys, sizeof keys);
}

static Hash hash_drawable(Hash key, const Drawable *drawable) {
    const Object *const object = drawable->object;
    const float keys[] = {object->color[3] > 0 ? 1.0F : 0.0F,
                          (float)drawable->cull,
                          object->depth_test,
                          object->overlay,
                          object->wireframe,
                          object->line_width,
                          object->point_size};
    key = hash_bytes(key, keys, sizeof keys);
    key = hash_bytes(key, &drawable->world_from_object, sizeof drawable->world_from_object);
    key = hash_bytes(key, drawable->projectors, drawable->projector_count * sizeof(uint16_t));
    const TextureImage *const image = drawable->texture.image;
    if (image && !image->mipmap.opaque) { // its holes let the light through
        key = hash_bytes(hash_combine(key, image->key), object->tile, sizeof object->tile);
        key = hash_bytes(key, object->offset, sizeof object->offset);
    }
    return hash_combine(key, drawable->mesh->key);
}

static Hash key_of(const Stage *feed) {
    Hash key = hash_number((Hash){0}, (uint64_t)(feed->feed - feed->beams));
    for (size_t i = 0; i < feed->scene->projector_count; i++) {
        if (projector_is_real(&feed->scene->projectors[i])) {
            key = hash_beam(key, &feed->beams[i].lens);
        }
    }
    for (size_t i = 0; i < feed->drawables.count; i++) {
        key = hash_drawable(key, &feed->drawables.items[i]);
        // A user's shader may move vertices or discard fragments as time goes by.
        if (feed->drawables.items[i].object->shader.given) {
            key = hash_number(key, feed->scene->frame);
        }
    }
    return key;
}

bool blend_map_fits(const BlendMap *map, const Stage *feed) {
    return map->factors && hash_equal(map->key, key_of(feed));
}

bool blend_map_make(const Stage *feed, const Image *weights, BlendMap *map) {
    assert(feed->feed);
    blend_map_release(map);
    const size_t count = image_pixel_count(weights);
    uint16_t *const factors = memory_allocate(count, sizeof *factors);
    if (!factors) {
        return false;
    }
    const float exponent = 1 / feed->feed->lens.projector->gamma;
    for (size_t i = 0; i < count; i++) {
        const float weight = measured_number(weights->pixels[i]);
        if (weight > 0 && weight < 1) {
            factors[i] = (uint16_t)(powf(weight, exponent) * UINT16_MAX + 0.5F);
        } else {
            factors[i] = weight >= 1 ? UINT16_MAX : 0;
        }
    }
    *map = (BlendMap){factors, count, key_of(feed)};
    return true;
}

static uint8_t scaled(uint8_t level, uint32_t factor) {
    return (uint8_t)((level * factor + 0x8000) >> 16);
}

void blend_map_apply(const BlendMap *map, Image *image) {
    assert(map->count == image_pixel_count(image));
    Pixel *const pixels = image->pixels;
    const uint16_t *const factors = map->factors;
    for (size_t i = 0, count = map->count; i < count; i++) {
        const Pixel pixel = pixels[i];
        pixels[i] = (Pixel){scaled(pixel.r, factors[i]), scaled(pixel.g, factors[i]),
                            scaled(pixel.b, factors[i]), UINT8_MAX};
    }
}
