#include "stage/drawable.h"

size_t wrapped_texel(double coordinate, uint32_t size, Wrap wrap) {
    if (wrap == WRAP_REPEAT) {
        coordinate -= floor(coordinate);
    } else if (wrap == WRAP_MIRROR) {
        coordinate = fabs(remainder(coordinate, 2));
    }
    return (size_t)fmin(fmax(coordinate * size, 0), size - 1);
}

bool drawable_is_surface(const Drawable *drawable) {
    return drawable->mesh->primitive == PRIMITIVE_TRIANGLES && !drawable->object->wireframe;
}

bool drawable_is_translucent(const Drawable *drawable) {
    const TextureImage *const image = drawable->texture.image;
    const bool has_alpha = drawable->mesh->translucent || (image && !image->mipmap.opaque);
    return drawable->object->color[3] < 1 || (has_alpha && drawable->material.alpha_cutoff <= 0);
}

bool drawable_needs_normals(const Scene *scene, const Drawable *drawable) {
    bool needed = scene->light_count > 0;
    for (size_t i = 0; !needed && i < drawable->projector_count; i++) {
        needed = scene->projectors[drawable->projectors[i]].max_angle < 180;
    }
    return needed && !drawable->object->wireframe;
}

bool drawable_receives(const Drawable *drawable, size_t projector) {
    size_t low = 0;
    size_t high = drawable->projector_count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (drawable->projectors[middle] < projector) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < drawable->projector_count && drawable->projectors[low] == projector;
}
