#include "stage/textures.h"

#include <stdlib.h>

#include "base/file.h"
#include "image/decode.h"
#include "image/pattern.h"

static bool is_clear(const Image *image) {
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        if (image->pixels[i].a > 0) {
            return false;
        }
    }
    return true;
}

// Takes the image over.
static const TextureImage *keep(Assets *assets, Image *image, bool mipmap, Hash key, Hash content,
                                Error *error) {
    const size_t bytes = image_pixel_count(image) * sizeof(Pixel) / 3 * 4;
    TextureImage *const picture = calloc(1, sizeof *picture);
    if (!picture) {
        image_release(image);
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    if (!mipmap_build(image, mipmap, &picture->mipmap, error)) {
        free(picture);
        return NULL;
    }
    picture->clear = is_clear(&picture->mipmap.levels[0]);
    picture->key = key;
    picture->content = content;
    return cache_put(&assets->pictures, key, picture, bytes) || FAIL_OUT_OF_MEMORY(error) ? picture
                                                                                          : NULL;
}

static Pixel pixel_of(const double rgba[4]) {
    return pixel_from_floats(
        (const float[]){(float)rgba[0], (float)rgba[1], (float)rgba[2], (float)rgba[3]});
}

static bool make_image(const Texture *texture, Image *image, Hash *content, Error *error) {
    if (texture->kind == TEXTURE_TESTCARD) {
        return pattern_testcard(image, error);
    }
    if (texture->kind == TEXTURE_CHECKER) {
        return pattern_checker(texture->size[0], texture->size[1], pixel_of(texture->colors.items),
                               pixel_of(texture->colors.items + 4), image, error);
    }
    Buffer file = {0};
    const bool done = file_read(texture->file, IMAGE_MAX_FILE_SIZE, &file, error) &&
                      image_decode(file.data, file.length, MAX_TEXTURE_SIDE, image, NULL, error);
    *content = hash_bytes((Hash){0}, file.data, file.length);
    buffer_release(&file);
    return done;
}

const TextureImage *texture_image_of_texture(Assets *assets, const Texture *texture, Error *error) {
    FileFacts facts = {0};
    if (texture->kind == TEXTURE_FILE && !file_inspect(texture->file, &facts, error)) {
        return NULL;
    }
    const uint32_t options[] = {texture->kind, texture->size[0], texture->size[1], texture->flip,
                                texture->mipmap};
    const Hash key = hash_bytes(hash_bytes(facts.version, options, sizeof options),
                                texture->colors.items, texture->colors.count * sizeof(double));
    const TextureImage *const kept = cache_get(&assets->pictures, key);
    Image image = {0};
    Hash content = {0};
    if (kept || !make_image(texture, &image, &content, error)) {
        return kept;
    }
    image_flip(&image, texture->flip & FLIP_X, texture->flip & FLIP_Y);
    return keep(assets, &image, texture->mipmap, key, content, error);
}

static void apply_alpha_mode(Image *image, const ModelPart *part) {
    if (!part->ignores_alpha && part->alpha_cutoff <= 0) {
        return;
    }
    const float least = part->ignores_alpha ? 0 : part->alpha_cutoff * 255;
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        image->pixels[i].a = (float)image->pixels[i].a >= least ? 255 : 0;
    }
}

const TextureImage *texture_image_of_model(Assets *assets, const Model *model,
                                           const ModelPart *part, Error *error) {
    const double options[] = {(double)part->picture, part->alpha_cutoff, part->ignores_alpha};
    const Hash key = hash_bytes(model->content, options, sizeof options);
    const TextureImage *const kept = cache_get(&assets->pictures, key);
    if (kept) {
        return kept;
    }
    const ModelImage *const source = &model->pictures.items[part->picture];
    Image image = {0};
    if (!image_decode(source->content.data, source->content.length, MAX_TEXTURE_SIDE, &image, NULL,
                      error)) {
        error_format(error, "its texture '%s': %s", source->name, error->message);
        return NULL;
    }
    apply_alpha_mode(&image, part);
    return keep(assets, &image, true, key, (Hash){0}, error);
}
