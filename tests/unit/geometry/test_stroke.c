#include "../support.h"

#include "chance.h"
#include "geometry/shapes.h"
#include "geometry/stroke.h"

enum { SIDE = 100 };

static Vector in_samples(const Vertex *vertex) {
    const float *const clip = vertex->position;
    assert_true(clip[3] > 0);
    return (Vector){((double)clip[0] / clip[3] + vertex->nudge[0]) * SIDE / 2,
                    ((double)clip[1] / clip[3] + vertex->nudge[1]) * SIDE / 2, 0, 1};
}

// In samples, of the strokes through points in clip space. What is drawn twice counts twice.
static double area_of(const double *xyzw, size_t count, DrawMode mode, float width) {
    const Shape shape = {.kind = SHAPE_MESH, .dimensions = 4, .vertices = {xyzw, 4 * count}};
    Mesh mesh = {0};
    assert_true(shape_build(&shape, mode, &mesh));
    const Object style = {.line_width = width, .point_size = width};
    const Stroke stroke = {
        &mesh, &style,   GLMS_MAT4_IDENTITY_INIT, GLMS_MAT4_IDENTITY_INIT, {SIDE, SIDE},
        1,     1.0 / 256};
    double area = 0;
    for (size_t primitive = 0; primitive < mesh_primitive_count(&mesh); primitive++) {
        Vertex out[STROKE_MAX_VERTICES];
        const size_t written = stroke_primitive(&stroke, primitive, out);
        assert_in_range(written, 0, STROKE_MAX_VERTICES);
        for (size_t i = 0; i < written; i += 3) {
            area += fabs(screen_winding(in_samples(&out[i]), in_samples(&out[i + 1]),
                                        in_samples(&out[i + 2])));
        }
    }
    mesh_release(&mesh);
    return area / 2;
}

static void size_does_not_depend_on_w(void **state) {
    (void)state;
    const double points[] = {0, 0, 0, 1, 3, 4, 0, 10};
    assert_near(area_of(points, 2, DRAW_POINTS, 3), 18, 1e-3);
    assert_near(area_of(points, 2, DRAW_LINES, 3), 75, 1e-3);
}

static void mitres_neither_overlap_nor_leave_gaps(void **state) {
    (void)state;
    const double corners[] = {0, 0, 0, 1, 0.8, 0, 0, 1, 0.66, 0.48, 0, 1, 0, 0.48, 0, 1};
    assert_near(area_of(corners, 4, DRAW_LINE_LOOP, 4), 4 * (40 + 25 + 33 + 24), 1e-3);
}

static void what_is_outside_near_and_far_is_cut_off(void **state) {
    (void)state;
    const double points[] = {-0.8, 0, -2, 1, 0.8, 0, 2, 1};
    assert_near(area_of(points, 2, DRAW_LINES, 2), 80, 1e-3);
    assert_near(area_of(points, 2, DRAW_POINTS, 2), 0, 0);
}

static void any_corners_give_strokes_of_bounded_size(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int round = 0; round < 5000; round++) {
        double corners[12];
        for (size_t i = 0; i < COUNT_OF(corners); i++) {
            const float number = chance_between(&seed, -2, 3);
            corners[i] = round % 2 ? number : floorf(number); // whole numbers make every tie
        }
        const float width = round % 3 ? 5 : 1;
        assert_true(area_of(corners, 3, DRAW_TRIANGLES, width) < 3 * 2 * SIDE * width);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(size_does_not_depend_on_w),
        cmocka_unit_test(mitres_neither_overlap_nor_leave_gaps),
        cmocka_unit_test(what_is_outside_near_and_far_is_cut_off),
        cmocka_unit_test(any_corners_give_strokes_of_bounded_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
