#include "stage/sampling.h"

Sampling sampling_of_texture(const Texture *texture) {
    return (Sampling){.filter = texture->filter,
                      .min_filter = texture->filter,
                      .wrap = {texture->wrap, texture->wrap},
                      .where = section_where(texture->section, "file")};
}

Sampling sampling_of_map(const ModelMap *map, Location where) {
    static const Wrap wraps[] = {[MODEL_WRAP_AUTO] = WRAP_AUTO,
                                 [MODEL_WRAP_REPEAT] = WRAP_REPEAT,
                                 [MODEL_WRAP_CLAMP] = WRAP_CLAMP,
                                 [MODEL_WRAP_MIRROR] = WRAP_MIRROR};
    static const MipFilter mip_filters[] = {[MODEL_MIPMAP_LINEAR] = MIP_LINEAR,
                                            [MODEL_MIPMAP_NEAREST] = MIP_NEAREST,
                                            [MODEL_MIPMAP_NONE] = MIP_NONE};
    return (Sampling){.filter = map->mag_nearest ? FILTER_NEAREST : FILTER_LINEAR,
                      .min_filter = map->min_nearest ? FILTER_NEAREST : FILTER_LINEAR,
                      .mip_filter = mip_filters[map->mipmap],
                      .wrap = {wraps[map->wrap[0]], wraps[map->wrap[1]]},
                      .where = where};
}

Sampling sampling_clamped(Sampling sampling) {
    sampling.wrap[0] = sampling.wrap[1] = WRAP_CLAMP;
    return sampling;
}
