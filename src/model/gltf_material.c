// A glTF material as a viewer shows it unlit: base colour, emission, alpha and sidedness.
#include "model/gltf.h"
#include "model/uri.h"

enum {
    GL_NEAREST = 9728,
    GL_LINEAR = 9729,
    GL_NEAREST_MIPMAP_NEAREST = 9984,
    GL_LINEAR_MIPMAP_NEAREST = 9985,
    GL_NEAREST_MIPMAP_LINEAR = 9986,
    GL_CLAMP_TO_EDGE = 33071,
    GL_MIRRORED_REPEAT = 33648,
};

#define SPECULAR_GLOSSINESS "KHR_materials_pbrSpecularGlossiness"

static void read_sampler(const json_t *sampler, ModelMap *map) {
    for (size_t axis = 0; axis < 2; axis++) {
        const size_t wrap = member_size(sampler, axis == 0 ? "wrapS" : "wrapT", 0);
        const ModelWrap tiled = wrap == GL_MIRRORED_REPEAT ? MODEL_WRAP_MIRROR : MODEL_WRAP_REPEAT;
        map->wrap[axis] = wrap == GL_CLAMP_TO_EDGE ? MODEL_WRAP_CLAMP : tiled;
    }
    map->mag_nearest = member_size(sampler, "magFilter", 0) == GL_NEAREST;
    const size_t min =
        member_size(sampler, "minFilter", map->mag_nearest ? GL_NEAREST_MIPMAP_LINEAR : 0);
    map->min_nearest =
        min == GL_NEAREST || min == GL_NEAREST_MIPMAP_NEAREST || min == GL_NEAREST_MIPMAP_LINEAR;
    if (min == GL_NEAREST || min == GL_LINEAR) {
        map->mipmap = MODEL_MIPMAP_NONE;
    } else if (min == GL_NEAREST_MIPMAP_NEAREST || min == GL_LINEAR_MIPMAP_NEAREST) {
        map->mipmap = MODEL_MIPMAP_NEAREST;
    }
}

static bool read_image(Gltf *gltf, const json_t *reference, bool optional, ModelMap *map) {
    Import *const import = gltf->import;
    const json_t *const image = gltf_follow(gltf, "images", reference);
    const char *const uri = member_text(image, "uri");
    if (*uri && !uri_is_data(uri)) {
        const char *const path = import_locate(import, import->path, uri);
        return path && import_image_file(import, path, optional, map);
    }
    const char *const name =
        arena_printf(&import->arena, "embedded image %zu", size_of(reference, 0) + 1);
    Buffer decoded = {0};
    Span bytes = {0};
    const bool done =
        (name || FAIL_OUT_OF_MEMORY(import->error)) &&
        (image || FAIL(import->error, "an image is missing")) &&
        (*uri ? uri_decode_data(uri, &decoded, import->error)
              : gltf_view(gltf, member(image, "bufferView"), &bytes)) &&
        import_image_bytes(import, name, *uri ? span_of_buffer(&decoded) : bytes, optional, map);
    buffer_release(&decoded);
    return done;
}

static bool read_coordinates(Gltf *gltf, const json_t *info, UvKind kind, GltfMaterial *out) {
    const json_t *const transform = gltf_extension(info, "KHR_texture_transform");
    double offset[2] = {0, 0};
    double scale[2] = {1, 1};
    const bool sound = gltf_numbers(gltf, transform, "offset", offset, 2) &&
                       gltf_numbers(gltf, transform, "scale", scale, 2);
    const double c = cos(number_of(member(transform, "rotation"), 0));
    const double s = sin(number_of(member(transform, "rotation"), 0));
    const float rows[2][3] = {{(float)(c * scale[0]), (float)(s * scale[1]), (float)offset[0]},
                              {(float)(-s * scale[0]), (float)(c * scale[1]), (float)offset[1]}};
    memcpy(out->material.uv_transform[kind], rows, sizeof rows);
    out->uv_sets[kind] = member_size(transform, "texCoord", member_size(info, "texCoord", 0));
    return sound;
}

static bool read_map(Gltf *gltf, const json_t *info, UvKind kind, GltfMaterial *out) {
    ModelMaterial *const shading = &out->material.shading;
    ModelMap *const map = kind == UV_COLOR ? &shading->color_map : &shading->emissive_map;
    if (!info || (kind == UV_COLOR && gltf->import->options.skips_color_maps)) {
        return read_coordinates(gltf, info, kind, out);
    }
    const json_t *const texture = gltf_follow(gltf, "textures", member(info, "index"));
    const json_t *const webp = member(gltf_extension(texture, "EXT_texture_webp"), "source");
    const json_t *const source = member(texture, "source") ? member(texture, "source") : webp;
    read_sampler(gltf_follow(gltf, "samplers", member(texture, "sampler")), map);
    if (!source) {
        import_omit(gltf->import, "a texture that has no PNG, JPEG or WebP image", NULL);
    }
    return (texture || FAIL(gltf->import->error, "a texture is missing")) &&
           read_coordinates(gltf, info, kind, out) &&
           (!source ||
            read_image(gltf, source, kind == UV_EMISSIVE || gltf->optional_textures, map));
}

static bool read_base_color(Gltf *gltf, const json_t *entry, GltfMaterial *out) {
    const json_t *const older = gltf->converted ? NULL : gltf_extension(entry, SPECULAR_GLOSSINESS);
    const json_t *const holder = older ? older : member(entry, "pbrMetallicRoughness");
    double color[4] = {1, 1, 1, 1};
    const bool done =
        gltf_numbers(gltf, holder, older ? "diffuseFactor" : "baseColorFactor", color, 4) &&
        read_map(gltf, member(holder, older ? "diffuseTexture" : "baseColorTexture"), UV_COLOR,
                 out);
    for (size_t c = 0; c < 4; c++) {
        out->material.color[c] = (float)color[c];
    }
    return done;
}

static bool read_emission(Gltf *gltf, const json_t *entry, GltfMaterial *out) {
    ModelMaterial *const shading = &out->material.shading;
    const json_t *const info = member(entry, "emissiveTexture");
    const json_t *const extension = gltf_extension(entry, "KHR_materials_emissive_strength");
    const double strength = number_of(member(extension, "emissiveStrength"), 1);
    double color[3] = {0};
    if (!gltf_numbers(gltf, entry, "emissiveFactor", color, 3) ||
        (color[0] + color[1] + color[2] > 0 && !read_map(gltf, info, UV_EMISSIVE, out))) {
        return false;
    }
    // If its map is lost, the whole surface must not glow.
    for (size_t c = 0; c < 3 && (!info || shading->emissive_map.used); c++) {
        const double linear = gltf->converted ? pow(color[c], 2.2) : color[c];
        shading->emissive[c] = (float)fmin(fmax(linear * strength, 0), 1e6);
    }
    return true;
}

static bool is_drawn_or_harmless(const char *extension, const json_t *value) {
    static const char *const names[] = {
        "unlit",    "emissive_strength", "pbrSpecularGlossiness", "ior", "volume",
        "specular", "dispersion"};
    const char *const prefix = "KHR_materials_";
    if (strncmp(extension, prefix, strlen(prefix)) != 0) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(extension + strlen(prefix), names[i]) == 0) {
            return true;
        }
    }
    // These two are often written with a factor of zero, which turns them off.
    const char *const factor =
        strstr(extension, "_transmission") ? "transmissionFactor" : "clearcoatFactor";
    return number_of(member(value, factor), 1) == 0;
}

static void note_omissions(Gltf *gltf, const json_t *entry, const char *name) {
    const json_t *const holders[] = {entry, entry, member(entry, "pbrMetallicRoughness"),
                                     gltf_extension(entry, SPECULAR_GLOSSINESS)};
    static const char *const maps[] = {"normalTexture", "occlusionTexture",
                                       "metallicRoughnessTexture", "specularGlossinessTexture"};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        import_omit(gltf->import, member(holders[i], maps[i]) ? maps[i] : NULL, name);
    }
    json_t *const extensions = member(entry, "extensions");
    for (void *at = json_object_iter(extensions); at; at = json_object_iter_next(extensions, at)) {
        if (!is_drawn_or_harmless(json_object_iter_key(at), json_object_iter_value(at))) {
            import_omit(gltf->import,
                        arena_printf(&gltf->import->arena, "%s", json_object_iter_key(at)), name);
        }
    }
}

// Other formats have no alpha mode. Their exporters disagree on whether 0 is clear or opaque, and
// leave a black or grey colour beside a texture that replaces it.
static void adapt_converted(Gltf *gltf, const char *name, Material *material) {
    material->shading.alpha_mode = MODEL_ALPHA_BLEND;
    if (material->color[3] <= 0) {
        import_omit(gltf->import, "an opacity of 0", name);
        material->color[3] = 1;
    }
    if (material->shading.color_map.used) {
        material->color[0] = material->color[1] = material->color[2] = 1;
    }
}

static bool read_material(Gltf *gltf, const json_t *entry, const char *name, GltfMaterial *out) {
    *out = (GltfMaterial){MATERIAL_WHITE, .is_read = true};
    ModelMaterial *const shading = &out->material.shading;
    const char *const mode = member_text(entry, "alphaMode");
    shading->alpha_mode = strcmp(mode, "BLEND") == 0 ? MODEL_ALPHA_BLEND : MODEL_ALPHA_OPAQUE;
    const double cutoff = number_of(member(entry, "alphaCutoff"), 0.5);
    if (strcmp(mode, "MASK") == 0 && cutoff > 0) {
        shading->alpha_mode = MODEL_ALPHA_MASK;
        shading->alpha_cutoff = (float)cutoff;
    }
    shading->linear_colors = !gltf->converted;
    shading->one_sided = !gltf->converted && !json_is_true(member(entry, "doubleSided"));
    shading->unlit = gltf_extension(entry, "KHR_materials_unlit") != NULL;
    const bool done =
        read_base_color(gltf, entry, out) && (shading->unlit || read_emission(gltf, entry, out));
    if (gltf->converted) {
        adapt_converted(gltf, name, &out->material);
    }
    note_omissions(gltf, shading->unlit ? NULL : entry, name);
    return done;
}

bool gltf_material(Gltf *gltf, const json_t *reference, GltfMaterial *material) {
    if (!reference) {
        return read_material(gltf, NULL, "", material);
    }
    const json_t *const entry = gltf_follow(gltf, "materials", reference);
    GltfMaterial *const kept = gltf_state(gltf, entry, "a material", sizeof *kept);
    if (kept && !kept->is_read) {
        Arena *const arena = &gltf->import->arena;
        const char *const name = *member_text(entry, "name")
                                     ? arena_printf(arena, "%.80s", member_text(entry, "name"))
                                     : arena_printf(arena, "%zu", size_of(reference, 0));
        if (!read_material(gltf, entry, name, kept)) {
            return false;
        }
    }
    *material = kept ? *kept : (GltfMaterial){0};
    return kept != NULL;
}
