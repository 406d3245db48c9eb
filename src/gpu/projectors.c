#include "gpu/projectors.h"

#include <string.h>

#include "geometry/sincos.h"

LensShape lens_shape(const Lens *lens) {
    if (!lens_is_round(lens)) {
        return LENS_PLANAR;
    }
    return lens->projector->kind == PROJECT_SPHERICAL ? LENS_SPHERICAL : LENS_CYLINDRICAL;
}

bool projector_is_feathered(const Projector *projector) {
    const float *const feather = projector->feather;
    return feather[0] + feather[1] + feather[2] + feather[3] > 0;
}

bool view_measures_light(View view) {
    return view == VIEW_LUX || view == VIEW_PIXEL_SIZE || view == VIEW_OVERLAP ||
           view == VIEW_WEIGHT;
}

// Whether the camera can see through or past a surface that stops a projector's rays.
static bool can_be_seen_past(const Drawable *drawable) {
    return drawable->cull != CULL_NONE || !drawable->object->depth_test;
}

// A plain wall or screen, the commonest thing to project on, cannot shade itself.
static bool is_one_flat_surface(const Stage *stage) {
    const Mesh *const mesh = stage->drawables.count == 1 ? stage->drawables.items[0].mesh : NULL;
    if (!mesh || mesh->unbounded) {
        return false;
    }
    const Vector size = vector_add(mesh->bounds.high, -1, mesh->bounds.low);
    return size.x == 0 || size.y == 0 || size.z == 0;
}

Projection projection_of(const Stage *stage, View view) {
    Projection projection = {stage, view, .feed_is_unshadowed = stage->feed != NULL,
                             .is_unshadowed = is_one_flat_surface(stage)};
    for (size_t i = 0; projection.feed_is_unshadowed && i < stage->drawables.count; i++) {
        projection.feed_is_unshadowed = !can_be_seen_past(&stage->drawables.items[i]);
    }
    return projection;
}

bool projection_includes(const Projection *projection, const Beam *beam) {
    const Stage *const stage = projection->stage;
    const View view = projection->view;
    if (view == VIEW_COLOR) {
        return beam->slide.image != NULL;
    }
    if (stage->feed_alone && (view == VIEW_LUX || view == VIEW_PIXEL_SIZE)) {
        return beam == stage->feed;
    }
    return view_measures_light(view) && projector_is_real(beam->lens.projector);
}

bool projection_shadows(const Projection *projection, const Beam *beam) {
    return beam->lens.projector->shadows && !projection->is_unshadowed &&
           projection_includes(projection, beam) &&
           !(beam == projection->stage->feed && projection->feed_is_unshadowed);
}

void projection_select(const Projection *projection, const Drawable *drawable, ProjectorSet *set) {
    *set = (ProjectorSet){0};
    for (size_t i = 0; i < drawable->projector_count; i++) {
        const uint16_t index = drawable->projectors[i];
        const Beam *const beam = &projection->stage->beams[index];
        if (!projection_includes(projection, beam)) {
            continue;
        }
        if (set->count < MAX_BOUND_PROJECTORS) {
            set->first[set->count] = index;
        }
        set->count++;
        set->bits[index / 32] |= 1U << index % 32;
        set->any_round |= lens_is_round(&beam->lens);
        set->any_shadows |= projection_shadows(projection, beam);
        set->any_max_angle |= beam->lens.projector->max_angle < 180;
    }
}

static void set_matrix(ProjectorRecord *record, const Vector rows[4]) {
    for (size_t row = 0; row < 4; row++) {
        const vec4s floats = vector_to_floats(rows[row]);
        for (size_t column = 0; column < 4; column++) {
            record->lens_from_world[column][row] = floats.raw[column];
        }
    }
}

static void describe_planar(const Lens *lens, ProjectorRecord *record) {
    const Projector *const projector = lens->projector;
    set_matrix(record, (const Vector[]){lens->u, lens->v, lens->near, lens->w});
    const vec4s eye = vector_to_floats(lens->eye);
    memcpy(record->eye, eye.raw, sizeof record->eye);
    record->eye_depth = (float)vector_dot(lens->near, lens->eye);
    // The near and far planes add up to 2w for a matrix, and to a constant for the others.
    if (projector->kind == PROJECT_MATRIX) {
        record->max_depth_per_w = 2;
    } else {
        record->max_depth = projector->far - projector->near;
    }
}

static void describe_round(const Lens *lens, ProjectorRecord *record) {
    const Projector *const projector = lens->projector;
    const mat4s *const view = &lens->view;
    set_matrix(record,
               (const Vector[]){matrix_row(view, 0), matrix_row(view, 1),
                                vector_scale(matrix_row(view, 2), -1), matrix_row(view, 3)});
    const double rise =
        projector->kind == PROJECT_SPHERICAL ? projector->span[1] / 360.0 : projector->height;
    record->inverse_span[0] = (float)(360.0 / projector->span[0]);
    record->inverse_span[1] = (float)(-1 / rise); // v runs down
    record->near = projector->near;
    record->far = projector->far;
}

// A face at just the angle is within it, whatever the rounding.
static float min_cosine(float max_angle) {
    return max_angle < 180 ? (float)(sincos_of_turns(max_angle / 360.0).cos - 1e-6) : -2;
}

ProjectorRecord projection_record(const Projection *projection, const Beam *beam) {
    const double unit = unit_in_metres(projection->stage->scene->settings.unit);
    const Lens *const lens = &beam->lens;
    const Projector *const projector = lens->projector;
    ProjectorRecord record = {
        .min_cosine = min_cosine(projector->max_angle),
        .shape = (float)lens_shape(lens),
        .blend = (float)projector->blend,
        .feathered = projector_is_feathered(projector),
        .shadows = projection_shadows(projection, beam),
        .intensity = projector->intensity,
        .nearest = (float)(beam->slide.filter == FILTER_NEAREST),
        .lumens = projector->lumens,
        .picture_area = (float)(4 * lens->half_width * lens->half_height * unit * unit),
        .pixel_count = (float)projector->resolution[0] * (float)projector->resolution[1],
        .is_feed = (float)(beam == projection->stage->feed),
    };
    memcpy(record.feather, projector->feather, sizeof record.feather);
    (lens_is_round(lens) ? describe_round : describe_planar)(lens, &record);
    return record;
}
