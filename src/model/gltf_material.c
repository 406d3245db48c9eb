// A glTF material as a viewer shows it unlit: base colour, emission, alpha and sidedness.
#include "base/path.h"
#include "model/gltf.h"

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

static void read_image(Gltf *gltf, const json_t *reference, bool optional, ModelMap *map) {
    Import *const import = gltf->import;
    const json_t *const image = gltf_follow(gltf, "images", reference);
    const char *const uri = member_text(image, "uri");
    if (*uri && !uri_is_data(uri)) {
        import_image(import, import_locate(import, import->path, uri), NULL, optional, map);
        return;
    }
    const Span bytes =
        *uri ? gltf_read_uri(gltf, uri) : gltf_view(gltf, member(image, "bufferView"));
    const char *const name = IMPORT_PRINTF(import, "embedded image %zu", size_of(reference, 0) + 1);
    import_image(import, name, &bytes, optional, map);
}

static void read_coordinates(Gltf *gltf, const json_t *info, UvKind kind, GltfMaterial *out) {
    const json_t *const transform = gltf_extension(info, "KHR_texture_transform");
    double offset[2] = {0, 0};
    double scale[2] = {1, 1};
    gltf_numbers(gltf, transform, "offset", offset, 2);
    gltf_numbers(gltf, transform, "scale", scale, 2);
    const double c = cos(number_of(member(transform, "rotation"), 0));
    const double s = sin(number_of(member(transform, "rotation"), 0));
    const float rows[2][3] = {{(float)(c * scale[0]), (float)(s * scale[1]), (float)offset[0]},
                              {(float)(-s * scale[0]), (float)(c * scale[1]), (float)offset[1]}};
    memcpy(out->material.uv_transform[kind], rows, sizeof rows);
    const size_t set = member_size(transform, "texCoord", member_size(info, "texCoord", 0));
    out->uv_attributes[kind] =
        set == 0 ? "TEXCOORD_0" : IMPORT_PRINTF(gltf->import, "TEXCOORD_%zu", set);
}

static void read_map(Gltf *gltf, const json_t *info, bool optional, ModelMap *map) {
    const json_t *const texture = gltf_follow(gltf, "textures", member(info, "index"));
    const json_t *const webp = member(gltf_extension(texture, "EXT_texture_webp"), "source");
    const json_t *const source = member(texture, "source") ? member(texture, "source") : webp;
    read_sampler(gltf_follow(gltf, "samplers", member(texture, "sampler")), map);
    if (source) {
        read_image(gltf, source, optional, map);
    } else if (texture) {
        import_omit(gltf->import, "a texture that has no PNG, JPEG or WebP image", NULL);
    } else if (info) {
        import_fail(gltf->import, "a texture is missing");
    }
}

static void read_base_color(Gltf *gltf, const json_t *entry, GltfMaterial *out) {
    const json_t *const older =
        gltf->import->converted ? NULL : gltf_extension(entry, SPECULAR_GLOSSINESS);
    const json_t *const holder = older ? older : member(entry, "pbrMetallicRoughness");
    const json_t *const info = member(holder, older ? "diffuseTexture" : "baseColorTexture");
    double color[4] = {1, 1, 1, 1};
    gltf_numbers(gltf, holder, older ? "diffuseFactor" : "baseColorFactor", color, 4);
    for (size_t c = 0; c < 4; c++) {
        out->material.shading.base_color[c] = (float)color[c];
    }
    read_coordinates(gltf, info, UV_COLOR, out);
    if (!gltf->import->options.skips_color_maps) {
        // FBX and the like often name textures that were left on the author's computer.
        read_map(gltf, info, !gltf->import->names_are_uris, &out->material.shading.color_map);
    }
}

static void read_emission(Gltf *gltf, const json_t *entry, GltfMaterial *out) {
    ModelMaterial *const shading = &out->material.shading;
    const json_t *const info = member(entry, "emissiveTexture");
    const json_t *const extension = gltf_extension(entry, "KHR_materials_emissive_strength");
    const double strength = number_of(member(extension, "emissiveStrength"), 1);
    double color[3] = {0};
    gltf_numbers(gltf, entry, "emissiveFactor", color, 3);
    if (color[0] + color[1] + color[2] > 0) {
        read_coordinates(gltf, info, UV_EMISSIVE, out);
        read_map(gltf, info, true, &shading->emissive_map);
    }
    // If its map is lost, the whole surface must not glow.
    for (size_t c = 0; c < 3 && (!info || shading->emissive_map.used); c++) {
        const double linear = gltf->import->converted ? pow(color[c], 2.2) : color[c];
        shading->emissive[c] = (float)fmin(fmax(linear * strength, 0), 1e6);
    }
}

void gltf_omit_extensions(Import *import, const json_t *entry, const char *material) {
    // These are drawn, or only tune highlights and transmission. A factor of 0 turns others off.
    static const char *const quiet[] = {
        SPECULAR_GLOSSINESS,          "KHR_materials_emissive_strength",
        "KHR_materials_ior",          "KHR_materials_specular",
        "KHR_materials_volume",       "KHR_materials_dispersion",
        "EXT_mesh_gpu_instancing",    "KHR_node_visibility",
        "KHR_draco_mesh_compression", "FB_ngon_encoding"};
    FOR_EACH_MEMBER(at, member(entry, "extensions")) {
        const char *const key = json_object_iter_key(at);
        const char *const factor =
            strstr(key, "clearcoat") ? "clearcoatFactor" : "transmissionFactor";
        if (span_find(span_of(key), quiet, COUNT_OF(quiet)) == SIZE_MAX && !strstr(key, "_xmp") &&
            number_of(member(json_object_iter_value(at), factor), 1) != 0) {
            import_omit(import, key, material);
        }
    }
}

static void note_omissions(Import *import, const json_t *entry, const char *name) {
    const json_t *const holders[] = {entry, entry, member(entry, "pbrMetallicRoughness"),
                                     gltf_extension(entry, SPECULAR_GLOSSINESS)};
    static const char *const maps[] = {"normalTexture", "occlusionTexture",
                                       "metallicRoughnessTexture", "specularGlossinessTexture"};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        if (member(holders[i], maps[i])) {
            import_omit(import, maps[i], name);
        }
    }
    gltf_omit_extensions(import, entry, name);
}

// Other formats have no alpha mode. Their exporters disagree on whether 0 is clear or opaque, and
// leave a black or grey colour beside a texture that replaces it.
static void adapt_converted(Gltf *gltf, const char *name, ModelMaterial *material) {
    material->alpha_mode = MODEL_ALPHA_BLEND;
    // Assimp gives 0 for a 3MF colour that has no alpha.
    if (material->base_color[3] <= 0 && !path_has_extension(gltf->import->path, ".3mf")) {
        import_omit(gltf->import, "an opacity of 0", name);
    }
    material->base_color[3] = material->base_color[3] > 0 ? material->base_color[3] : 1;
    if (material->color_map.used) {
        material->base_color[0] = material->base_color[1] = material->base_color[2] = 1;
    }
}

GltfMaterial gltf_material(Gltf *gltf, const json_t *reference) {
    const json_t *const entry = gltf_follow(gltf, "materials", reference);
    // The document itself stands for the default material.
    GltfMaterial *const out =
        gltf_state(gltf, reference ? entry : gltf->root, "a material", sizeof *out);
    if (!out || out->uv_attributes[UV_COLOR]) {
        return out ? *out : (GltfMaterial){0};
    }
    out->material = MATERIAL_WHITE;
    ModelMaterial *const shading = &out->material.shading;
    const char *name = member_text(entry, "name");
    name = *name ? name : IMPORT_PRINTF(gltf->import, "%zu", size_of(reference, 0));
    const char *const mode = member_text(entry, "alphaMode");
    const double cutoff = number_of(member(entry, "alphaCutoff"), 0.5);
    shading->alpha_mode = strcmp(mode, "BLEND") == 0 ? MODEL_ALPHA_BLEND : MODEL_ALPHA_OPAQUE;
    if (strcmp(mode, "MASK") == 0 && cutoff > 0) {
        shading->alpha_mode = MODEL_ALPHA_MASK;
        shading->alpha_cutoff = (float)cutoff;
    }
    shading->linear_colors = !gltf->import->converted;
    shading->one_sided = !gltf->import->converted && !json_is_true(member(entry, "doubleSided"));
    shading->unlit = gltf_extension(entry, "KHR_materials_unlit") != NULL;
    read_base_color(gltf, entry, out);
    if (!shading->unlit) {
        read_emission(gltf, entry, out);
        note_omissions(gltf->import, entry, name);
    }
    if (gltf->import->converted) {
        adapt_converted(gltf, name, shading);
    }
    return *out;
}
