#include "stage/textures.h"

#include <assert.h>
#include <stdlib.h>

#include "base/file.h"
#include "image/decode.h"
#include "image/mask.h"
#include "image/pattern.h"
#include "stage/videos.h"

static bool is_clear(const Image *image) {
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        if (image->pixels[i].a > 0) {
            return false;
        }
    }
    return true;
}

static void destroy_texture(void *value, void *context) {
    (void)context;
    mipmap_release(&((TextureImage *)value)->mipmap);
    free(value);
}

// Takes the image over. `known` holds the hashes.
static const TextureImage *cache_image(Assets *assets, TextureImage known, Image *image,
                                       bool mipmap, AlphaForm alpha, Error *error) {
    const size_t bytes = image_pixel_count(image) * sizeof(Pixel) / 3 * 4;
    known.clear = is_clear(image);
    if (!mipmap_build(image, mipmap, alpha, &known.mipmap, error)) {
        return NULL;
    }
    TextureImage *const kept = malloc(sizeof *kept);
    if (kept) {
        *kept = known;
    } else {
        mipmap_release(&known.mipmap);
    }
    const bool cached =
        kept && assets_put(assets, ASSET_TEXTURE, known.key, kept, bytes, destroy_texture);
    return cached || FAIL_OUT_OF_MEMORY(error) ? kept : NULL;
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
                      image_decode(file.data, file.length, MAX_TEXTURE_SIDE, image, error);
    *content = hash_bytes((Hash){0}, file.data, file.length);
    buffer_release(&file);
    return done;
}

// `source` identifies the image before the texture's options are applied.
static Hash key_of(Hash source, const Texture *texture, AlphaForm alpha) {
    const uint32_t options[] = {texture->kind, texture->size[0], texture->size[1],
                                texture->flip, texture->mipmap,  alpha};
    return hash_bytes(hash_bytes(source, options, sizeof options), texture->colors.items,
                      texture->colors.count * sizeof(double));
}

static const TextureImage *cache_flipped(Assets *assets, TextureImage known, Image *image,
                                         const Texture *texture, AlphaForm alpha, Error *error) {
    image_flip(image, texture->flip & FLIP_X, texture->flip & FLIP_Y);
    return cache_image(assets, known, image, texture->mipmap, alpha, error);
}

// Known by its pixels, so a picture that stays for many frames is prepared and uploaded once.
static const TextureImage *load_live(Assets *assets, const LiveImage *live, const Texture *texture,
                                     AlphaForm alpha, Error *error) {
    const Hash source = hash_combine(hash_combine(live->pixels, live->content), live->shaders);
    const TextureImage known = {
        .key = key_of(source, texture, alpha), .content = live->content, .shaders = live->shaders};
    const TextureImage *const kept = assets_get(assets, ASSET_TEXTURE, known.key);
    Image image = {0};
    if (kept || !image_copy(live->image, &image, error)) {
        return kept;
    }
    return cache_flipped(assets, known, &image, texture, alpha, error);
}

const TextureImage *texture_image_load(Assets *assets, const Scene *scene, const Texture *texture,
                                       AlphaForm alpha, Error *error) {
    LiveImage live;
    if (texture->kind == TEXTURE_SCENE) {
        const SceneDrawer drawer = assets->scene_drawer;
        const bool drawn = drawer.draw ? drawer.draw(drawer.context, scene, texture, &live, error)
                                       : FAIL(error, "a scene cannot be drawn here");
        return drawn ? load_live(assets, &live, texture, alpha, error) : NULL;
    }
    FileFacts facts = {0};
    if (texture->kind == TEXTURE_FILE && !file_inspect(texture->file, &facts, error)) {
        return NULL;
    }
    TextureImage known = {.key = key_of(facts.version, texture, alpha)};
    const TextureImage *const kept = assets_get(assets, ASSET_TEXTURE, known.key);
    if (kept) {
        return kept;
    }
    if (texture->kind == TEXTURE_FILE && image_file_may_be_video(texture->file)) {
        const double time = texture->start + (double)scene->frame / scene->settings.fps;
        return videos_get_picture(assets, texture->file, facts.version, time, &live, error)
                   ? load_live(assets, &live, texture, alpha, error)
                   : NULL;
    }
    Image image = {0};
    return make_image(texture, &image, &known.content, error)
               ? cache_flipped(assets, known, &image, texture, alpha, error)
               : NULL;
}

static bool decode_map(const Model *model, const ModelMap *map, Image *image, Error *error) {
    const ModelImage *const source = &model->images.items[map->image];
    return image_decode(source->content.data, source->content.length, MAX_TEXTURE_SIDE, image,
                        error) ||
           FAIL(error, "its texture '%s': %s", source->name, error->message);
}

static bool decode_maps(const Model *model, const ModelMaterial *material, Image *image,
                        Error *error) {
    const Pixel white = {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX};
    bool done = material->color_map.used ? decode_map(model, &material->color_map, image, error)
                                         : pattern_checker(1, 1, white, white, image, error);
    if (done && material->alpha_mode == MODEL_ALPHA_OPAQUE) {
        for (size_t i = 0; i < image_pixel_count(image); i++) {
            image->pixels[i].a = UINT8_MAX;
        }
    }
    // Exporters name the colour map as the alpha map too, to say that its alpha counts.
    const bool same =
        material->color_map.used && material->alpha_map.image == material->color_map.image;
    if (done && material->alpha_map.used && !(same && !image_is_opaque(image))) {
        Image mask = {0};
        done = decode_map(model, &material->alpha_map, &mask, error) &&
               image_apply_mask(image, &mask, error);
        image_release(&mask);
    }
    if (!done) {
        image_release(image);
    }
    return done;
}

const TextureImage *texture_image_of_color_map(Assets *assets, const Model *model,
                                               const ModelMaterial *material, AlphaForm alpha,
                                               Error *error) {
    assert(material->color_map.used || material->alpha_map.used);
    const size_t options[] = {material->color_map.used ? material->color_map.image : SIZE_MAX,
                              material->alpha_map.used ? material->alpha_map.image : SIZE_MAX,
                              material->alpha_mode == MODEL_ALPHA_OPAQUE, alpha};
    const TextureImage known = {.key = hash_bytes(model->content, options, sizeof options)};
    const TextureImage *const kept = assets_get(assets, ASSET_TEXTURE, known.key);
    Image image = {0};
    if (kept || !decode_maps(model, material, &image, error)) {
        return kept;
    }
    return cache_image(assets, known, &image, true, alpha, error);
}

const TextureImage *texture_image_of_emissive_map(Assets *assets, const Model *model,
                                                  const ModelMaterial *material, Error *error) {
    const ModelMaterial as_color = {.color_map = material->emissive_map,
                                    .alpha_mode = MODEL_ALPHA_OPAQUE};
    return texture_image_of_color_map(assets, model, &as_color, ALPHA_PREMULTIPLIED, error);
}
