#include "gpu/projectors.h"

#include <string.h>

#include "geometry/sincos.h"

LensShape lens_shape(const Lens *lens) {
    if (!lens_is_round(lens)) {
        return LENS_PLANAR;
    }
    return lens->projector->kind == PROJECT_SPHERICAL ? LENS_SPHERICAL : LENS_CYLINDRICAL;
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

ProjectorRecord projector_record(const Lens *lens) {
    const Projector *const projector = lens->projector;
    ProjectorRecord record = {
        .min_cosine = min_cosine(projector->max_angle),
        .intensity = projector->intensity,
        .shape = (float)lens_shape(lens),
        .blend = (float)projector->blend,
        .shadows = projector->shadows,
    };
    memcpy(record.feather, projector->feather, sizeof record.feather);
    (lens_is_round(lens) ? describe_round : describe_planar)(lens, &record);
    return record;
}
