// Why a picture lacks an object, or all of them.
#include "image/compare.h"
#include "stage/explain.h"
#include "stage/shader_values.h"

enum { MOST_EXPLAINED = 100 };

// The tests that a primitive must pass to show, in order, each named for its failure. An object is
// explained by the primitive that gets furthest.
typedef enum {
    VISIBILITY_EMPTY,
    VISIBILITY_BEHIND,
    VISIBILITY_OFF_SCREEN,
    VISIBILITY_TOO_NEAR,
    VISIBILITY_TOO_FAR,
    VISIBILITY_EDGE_ON,
    VISIBILITY_CULLED,
    VISIBILITY_TRANSPARENT,
    VISIBILITY_IN_VIEW,
    VISIBILITY_UP_TO_SHADER,
} Visibility;

static const char *const reasons[] = {
    [VISIBILITY_EMPTY] = "it has too few vertices for its draw mode",
    [VISIBILITY_BEHIND] = "it is behind the camera",
    [VISIBILITY_TOO_NEAR] = "it is outside near and far: nearer than the camera's near plane",
    [VISIBILITY_TOO_FAR] = "it is outside near and far: beyond the camera's far plane",
    [VISIBILITY_OFF_SCREEN] = "it is off screen",
    [VISIBILITY_EDGE_ON] = "it is seen edge-on, or has no size",
    [VISIBILITY_CULLED] = "it is culled: each face in view is turned the way that 'cull' removes",
    [VISIBILITY_TRANSPARENT] = "it is transparent",
    [VISIBILITY_IN_VIEW] =
        "it is in view, but has the background's colour or covers no pixel's centre",
    [VISIBILITY_UP_TO_SHADER] = "its shader writes the background's colour, or nothing",
};

// In pixels: a point or a line shows from this far off screen.
static double overhang_of(const Drawable *drawable) {
    const bool points = drawable->mesh->primitive == PRIMITIVE_POINTS;
    const float width = points ? drawable->object->point_size : drawable->object->line_width;
    return drawable_is_surface(drawable) ? 0 : width / 2.0;
}

static Visibility visibility_of_volume(const Stage *stage, double overhang, Polygon *world) {
    const Viewpoint *const viewpoint = &stage->viewpoint;
    const mat4s *const clip = &viewpoint->clip_from_world;
    const Vector w = matrix_row(clip, 3);
    Polygon ahead = *world;
    const bool behind = viewpoint->has_rear && !polygon_clip(&ahead, viewpoint->ahead);
    const Vector near = clip_plane(clip, CLIP_NEAR);
    Polygon past_near = *world;
    if (!polygon_clip(world, w) || (behind && !polygon_clip(&past_near, near))) {
        return VISIBILITY_BEHIND;
    }
    for (size_t side = 0; side < CLIP_SIDE_COUNT; side++) {
        const size_t axis = side / 2;
        const double margin = 2 * overhang / stage->scene->settings.size[axis];
        if (!polygon_clip(world, vector_add(clip_plane(clip, side), margin, w))) {
            return VISIBILITY_OFF_SCREEN;
        }
    }
    if (!polygon_clip(world, near)) {
        return VISIBILITY_TOO_NEAR;
    }
    return polygon_clip(world, clip_plane(clip, CLIP_FAR)) ? VISIBILITY_IN_VIEW
                                                           : VISIBILITY_TOO_FAR;
}

static bool is_solid(const Drawable *drawable, float alpha) {
    return alpha > 0 && alpha >= drawable->material.alpha_cutoff;
}

static Visibility visibility_of_primitive(const Stage *stage, const Drawable *drawable,
                                          size_t primitive) {
    const Mesh *const mesh = drawable->mesh;
    Polygon world;
    mesh_polygon(mesh, primitive, &drawable->world_from_object, &world);
    Polygon clip = {.count = world.count};
    bool has_alpha = false;
    for (size_t i = 0; i < world.count; i++) {
        clip.points[i] = vector_transform(&stage->viewpoint.clip_from_world, world.points[i]);
        has_alpha = has_alpha || is_solid(drawable, mesh_corner(mesh, primitive, i)->color[3]);
    }
    const Visibility visibility = visibility_of_volume(stage, overhang_of(drawable), &world);
    if (visibility != VISIBILITY_IN_VIEW) {
        return visibility;
    }
    if (drawable_is_surface(drawable) &&
        screen_winding(clip.points[0], clip.points[1], clip.points[2]) == 0) {
        return VISIBILITY_EDGE_ON;
    }
    if (mesh->primitive == PRIMITIVE_TRIANGLES && triangle_is_culled(&clip, drawable->cull)) {
        return VISIBILITY_CULLED;
    }
    return has_alpha ? VISIBILITY_IN_VIEW : VISIBILITY_TRANSPARENT;
}

// No primitive gets further than this.
static Visibility best_possible(const Drawable *drawable) {
    const TextureImage *const image = drawable->texture.image;
    const bool clear = drawable->object->color[3] <= 0 || (image && image->clear);
    return clear ? VISIBILITY_TRANSPARENT : VISIBILITY_IN_VIEW;
}

// Of the drawables from `first` up to `end`.
static Visibility visibility_of(const Stage *stage, size_t first, size_t end) {
    Visibility best = VISIBILITY_EMPTY;
    for (size_t index = first; index < end; index++) {
        const Drawable *const drawable = &stage->drawables.items[index];
        const Visibility most = best_possible(drawable);
        for (size_t i = 0; i < mesh_primitive_count(drawable->mesh) && best < most; i++) {
            const Visibility visibility = visibility_of_primitive(stage, drawable, i);
            best = MAX(best, MIN(visibility, most));
        }
    }
    return best;
}

static bool is_background(const Stage *stage, const Image *picture) {
    const Pixel background = pixel_from_floats(stage->scene->settings.background);
    return compare_pixels(picture->pixels[0], background) <= 1 && image_is_uniform(picture);
}

bool visibility_shows_nothing(const Stage *stage, const Image *picture) {
    bool objects_alone = !stage->backdrop.image;
    for (size_t i = 0; i < stage->drawables.count; i++) {
        if (stage->drawables.items[i].shading) { // so geometry tells nothing
            return picture && is_background(stage, picture);
        }
        objects_alone = objects_alone && drawable_is_of_object(&stage->drawables.items[i]);
    }
    if (picture && is_background(stage, picture)) {
        return true;
    }
    if (picture && objects_alone) {
        return false;
    }
    for (size_t i = 0; i < stage->drawables.count; i++) {
        if (drawable_is_of_object(&stage->drawables.items[i]) &&
            visibility_of(stage, i, i + 1) == VISIBILITY_IN_VIEW) {
            return false;
        }
    }
    return true;
}

static const char *remedy(const Stage *stage, const Drawable *drawable, Visibility visibility) {
    const Camera *const camera = &stage->scene->camera;
    const bool posed = camera->kind == CAMERA_PERSPECTIVE || camera->kind == CAMERA_ORTHOGRAPHIC;
    if (posed && visibility == VISIBILITY_TOO_NEAR) {
        return "; try near = auto";
    }
    if (posed && visibility == VISIBILITY_TOO_FAR) {
        return "; try far = auto";
    }
    if (visibility == VISIBILITY_UP_TO_SHADER && drawable->shading->alpha != SHADER_ALPHA_OPAQUE) {
        return "; if it writes an alpha of 0, try 'alpha = opaque'";
    }
    return visibility == VISIBILITY_CULLED && drawable->cull != drawable->object->cull
               ? "; its material is one-sided, so try cull = none"
               : "";
}

static void explain_object(const Stage *stage, size_t first, Visibility visibility,
                           Diagnostics *diagnostics) {
    const Section *const section = stage->drawables.items[first].object->section;
    diagnostics_warn(diagnostics, section_where(section, NULL), "[%s] does not show: %s%s",
                     section_title(section), reasons[visibility],
                     remedy(stage, &stage->drawables.items[first], visibility));
}

static void explain_blank_picture(const Stage *stage, Diagnostics *diagnostics) {
    size_t explained = 0;
    for (size_t first = 0, end = 0; first < stage->drawables.count; first = end) {
        end = stage_object_end(stage, first);
        const Drawable *const drawable = &stage->drawables.items[first];
        if (drawable->is_outline) {
            continue;
        }
        if (explained == MOST_EXPLAINED) {
            diagnostics_warn(diagnostics, section_where(drawable->object->section, NULL),
                             "nor do the %zu objects from here on",
                             stage->scene->object_count - explained);
            return;
        }
        Visibility visibility = visibility_of(stage, first, end);
        if (drawable->shading && (drawable->is_picture || visibility >= VISIBILITY_TRANSPARENT ||
                                  glsl_program_has_vertex_shader(drawable->shading->program))) {
            visibility = VISIBILITY_UP_TO_SHADER;
        }
        explain_object(stage, first, visibility, diagnostics);
        explained += !drawable->is_picture;
    }
}

// Whether the near or the far plane takes a whole primitive that would be in view.
static bool loses_primitive(const Stage *stage, const Drawable *drawable, Visibility cause) {
    const Mesh *const mesh = drawable->mesh;
    const mat4s clip = glms_mat4_mul(stage->viewpoint.clip_from_world, drawable->world_from_object);
    const Vector outward =
        vector_scale(clip_plane(&clip, cause == VISIBILITY_TOO_FAR ? CLIP_FAR : CLIP_NEAR), -1);
    if (!(bounds_greatest(&mesh->bounds, outward) > 0)) {
        return false;
    }
    for (size_t i = 0; i < mesh_primitive_count(mesh); i++) {
        if (vector_dot(outward, vector_of(mesh_corner(mesh, i, 0)->position)) > 0 &&
            visibility_of_primitive(stage, drawable, i) == cause) {
            return true;
        }
    }
    return false;
}

// What takes away some of a drawable though no key of the scene asks for that; else IN_VIEW.
static Visibility unasked_loss(const Stage *stage, size_t index) {
    const Drawable *const drawable = &stage->drawables.items[index];
    const Section *const camera = stage->scene->camera.section;
    const bool has_planes = stage->viewpoint.has_rear && !stage->scene->camera.side_view;
    if (has_planes && !section_has(camera, "far") &&
        loses_primitive(stage, drawable, VISIBILITY_TOO_FAR)) {
        return VISIBILITY_TOO_FAR;
    }
    if (has_planes && !section_has(camera, "near") &&
        loses_primitive(stage, drawable, VISIBILITY_TOO_NEAR)) {
        return VISIBILITY_TOO_NEAR;
    }
    if (mesh_primitive_count(drawable->mesh) == 0) {
        return VISIBILITY_EMPTY;
    }
    const TextureImage *const image = drawable->texture.image;
    const bool from_file = drawable->object->shape.kind == SHAPE_MODEL;
    const bool clear =
        (image && image->clear) || (from_file && !is_solid(drawable, drawable->mesh->max_alpha));
    return clear ? VISIBILITY_TRANSPARENT : VISIBILITY_IN_VIEW;
}

static void explain_losses(const Stage *stage, size_t first, size_t end, Diagnostics *diagnostics) {
    const Drawable *const drawable = &stage->drawables.items[first];
    const Section *const section = drawable->object->section;
    Visibility loss = VISIBILITY_IN_VIEW;
    for (size_t i = first; i < end && loss == VISIBILITY_IN_VIEW; i++) {
        loss = unasked_loss(stage, i);
    }
    const bool one_sided = drawable->cull != drawable->object->cull;
    if (loss == VISIBILITY_IN_VIEW && !one_sided) {
        return;
    }
    const Visibility whole = visibility_of(stage, first, end);
    if (whole == loss ? loss != VISIBILITY_IN_VIEW : one_sided && whole == VISIBILITY_CULLED) {
        explain_object(stage, first, whole, diagnostics);
    } else if (loss != VISIBILITY_IN_VIEW && whole == VISIBILITY_IN_VIEW) {
        diagnostics_warn(diagnostics, section_where(section, NULL),
                         "a part of [%s] does not show: %s%s", section_title(section),
                         reasons[loss], remedy(stage, drawable, loss));
    }
}

void visibility_explain(const Stage *stage, const Image *picture, Diagnostics *diagnostics) {
    if (stage->drawables.count == 0 && stage->scene->shader_count > 0 && !stage->feed) {
        const Section *const section = stage->scene->shaders[0].section;
        diagnostics_warn(diagnostics, section_where(section, NULL),
                         "nothing uses [%s]; name it as the 'shader' of [scene] or of an object",
                         section_title(section));
    }
    if (visibility_shows_nothing(stage, picture)) {
        explain_blank_picture(stage, diagnostics);
        return;
    }
    // In an animation things come and go.
    const size_t count = stage->scene->settings.frames > 1 ? 0 : stage->drawables.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        end = stage_object_end(stage, first);
        const Drawable *const drawable = &stage->drawables.items[first];
        if (drawable_is_of_object(drawable) && !drawable->shading) {
            explain_losses(stage, first, end, diagnostics);
        }
    }
}
