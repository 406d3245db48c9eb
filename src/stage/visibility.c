#include "stage/visibility.h"

#include "image/compare.h"

enum { MOST_EXPLAINED = 100 };

// How far a primitive gets on its way to the screen. An object gets as far as its best one.
typedef enum {
    SIGHT_EMPTY,
    SIGHT_BEHIND,
    SIGHT_OFF_SCREEN,
    SIGHT_TOO_NEAR,
    SIGHT_TOO_FAR,
    SIGHT_EDGE_ON,
    SIGHT_CULLED,
    SIGHT_TRANSPARENT,
    SIGHT_IN_VIEW,
} Sight;

static const char *const reasons[] = {
    [SIGHT_EMPTY] = "it has too few vertices for its draw mode",
    [SIGHT_BEHIND] = "it is behind the camera",
    [SIGHT_TOO_NEAR] = "it is outside near and far: nearer than the camera's near plane",
    [SIGHT_TOO_FAR] = "it is outside near and far: beyond the camera's far plane",
    [SIGHT_OFF_SCREEN] = "it is off screen",
    [SIGHT_EDGE_ON] = "it is seen edge-on, or has no size",
    [SIGHT_CULLED] = "it is culled: each face in view is turned the way that 'cull' removes",
    [SIGHT_TRANSPARENT] = "it is transparent",
    [SIGHT_IN_VIEW] = "it is in view, but has the background's colour or covers no pixel's centre",
};

// In pixels: a point or a line shows from this far off screen.
static double overhang_of(const Drawable *drawable) {
    const bool points = drawable->mesh->primitive == PRIMITIVE_POINTS;
    const float width = points ? drawable->object->point_size : drawable->object->line_width;
    return drawable_is_surface(drawable) ? 0 : width / 2.0;
}

static Sight sight_of_volume(const Stage *stage, double overhang, Polygon *world) {
    const Viewpoint *const viewpoint = &stage->viewpoint;
    const mat4s *const clip = &viewpoint->clip_from_world;
    const Vector w = matrix_row(clip, 3);
    Polygon ahead = *world;
    const bool behind = viewpoint->has_rear && !polygon_clip(&ahead, viewpoint->ahead);
    const Vector near = vector_add(w, 1, matrix_row(clip, 2));
    Polygon past_near = *world;
    if (!polygon_clip(world, w) || (behind && !polygon_clip(&past_near, near))) {
        return SIGHT_BEHIND;
    }
    for (size_t side = 0; side < 4; side++) {
        const uint32_t pixels = stage->scene->settings.size[side / 2];
        const Vector edge = vector_scale(w, 1 + 2 * overhang / pixels);
        if (!polygon_clip(world,
                          vector_add(edge, side % 2 == 0 ? 1 : -1, matrix_row(clip, side / 2)))) {
            return SIGHT_OFF_SCREEN;
        }
    }
    if (!polygon_clip(world, near)) {
        return SIGHT_TOO_NEAR;
    }
    return polygon_clip(world, vector_add(w, -1, matrix_row(clip, 2))) ? SIGHT_IN_VIEW
                                                                       : SIGHT_TOO_FAR;
}

static Sight sight_of_primitive(const Stage *stage, const Drawable *drawable, size_t primitive) {
    const Mesh *const mesh = drawable->mesh;
    Polygon world;
    mesh_polygon(mesh, primitive, &drawable->world_from_object, &world);
    Polygon clip = {.count = world.count};
    bool has_alpha = false;
    for (size_t i = 0; i < world.count; i++) {
        clip.points[i] = vector_transform(&stage->viewpoint.clip_from_world, world.points[i]);
        has_alpha = has_alpha || mesh_corner(mesh, primitive, i)->color[3] > 0;
    }
    const Sight sight = sight_of_volume(stage, overhang_of(drawable), &world);
    if (sight != SIGHT_IN_VIEW) {
        return sight;
    }
    if (drawable_is_surface(drawable) &&
        screen_winding(clip.points[0], clip.points[1], clip.points[2]) == 0) {
        return SIGHT_EDGE_ON;
    }
    if (mesh->primitive == PRIMITIVE_TRIANGLES && triangle_is_culled(&clip, drawable->cull)) {
        return SIGHT_CULLED;
    }
    return has_alpha ? SIGHT_IN_VIEW : SIGHT_TRANSPARENT;
}

// Steps `next` past the drawables of one object.
static Sight sight_of_object(const Stage *stage, size_t *next) {
    const Object *const object = stage->drawables.items[*next].object;
    Sight best = SIGHT_EMPTY;
    for (; *next < stage->drawables.count && stage->drawables.items[*next].object == object;
         ++*next) {
        const Drawable *const drawable = &stage->drawables.items[*next];
        const TextureImage *const picture = drawable->texture.picture;
        const bool clear = object->color[3] <= 0 || (picture && picture->clear);
        const Sight most = clear ? SIGHT_TRANSPARENT : SIGHT_IN_VIEW;
        for (size_t i = 0; i < mesh_primitive_count(drawable->mesh) && best < most; i++) {
            const Sight sight = sight_of_primitive(stage, drawable, i);
            best = MAX(best, MIN(sight, most));
        }
    }
    return best;
}

static bool is_object(const Stage *stage, size_t index) {
    return index < stage->drawables.count && !stage->drawables.items[index].is_outline;
}

static bool is_background(const Stage *stage, const Image *picture) {
    const Pixel background = pixel_from_floats(stage->scene->settings.background);
    return compare_pixels(picture->pixels[0], background) <= 1 && image_is_uniform(picture);
}

static bool shows_nothing(const Stage *stage, const Image *picture) {
    if (picture && is_background(stage, picture)) {
        return true;
    }
    // Otherwise only an outline can be what the picture shows.
    const size_t count = stage->drawables.count;
    if (picture && (count == 0 || is_object(stage, count - 1))) {
        return false;
    }
    for (size_t next = 0; is_object(stage, next);) {
        if (sight_of_object(stage, &next) == SIGHT_IN_VIEW) {
            return false;
        }
    }
    return true;
}

void visibility_explain(const Stage *stage, const Image *picture, Diagnostics *diagnostics) {
    if (!shows_nothing(stage, picture)) {
        return;
    }
    size_t explained = 0;
    for (size_t next = 0; is_object(stage, next); explained++) {
        const Section *const section = stage->drawables.items[next].object->section;
        if (explained == MOST_EXPLAINED) {
            diagnostics_warn(diagnostics, section_where(section, NULL),
                             "nor do the %zu objects from here on",
                             stage->scene->object_count - explained);
            return;
        }
        diagnostics_warn(diagnostics, section_where(section, NULL), "[%s] does not show: %s",
                         section_title(section), reasons[sight_of_object(stage, &next)]);
    }
}
