#include "../support.h"

#include "chance.h"
#include "geometry/camera.h"
#include "geometry/transform.h"

static const Pose USUAL = {{0, 0, 5}, {0, 0, 0}, {0, 1, 0}};
static const double ASPECT = 2;

static void assert_point(Vector point, double x, double y, double z) {
    assert_near(point.x / point.w, x, 1e-4);
    assert_near(point.y / point.w, y, 1e-4);
    assert_near(point.z / point.w, z, 1e-4);
}

static Vector seen(Camera camera, const Lens *lens, Vector point) {
    const Viewpoint viewpoint = camera_viewpoint(&camera, ASPECT, lens);
    return vector_transform(&viewpoint.clip_from_world, point);
}

static void each_camera_maps_the_corners_of_its_volume(void **state) {
    (void)state;
    Camera camera = {.pose = USUAL, .fov = 90, .height = 4, .near = 1, .far = 9};
    assert_point(seen(camera, NULL, (Vector){2, 1, 4, 1}), 1, 1, -1);
    assert_point(seen(camera, NULL, (Vector){-18, 9, -4, 1}), -1, 1, 1);
    camera.kind = CAMERA_ORTHOGRAPHIC;
    assert_point(seen(camera, NULL, (Vector){4, -2, -4, 1}), 1, -1, 1);
    camera.side_view = true;
    assert_point(seen(camera, NULL, (Vector){2, -2, 4, 1}), -1, -1, 0.5);

    camera = (Camera){.kind = CAMERA_PIXELS, .size = {200, 100}, .depth = 40, .fudge = 2};
    assert_point(seen(camera, NULL, (Vector){200, 0, 10, 1}), 0.5, 0.5, 0.25);

    camera = (Camera){.kind = CAMERA_OBSERVER, .zoom = 2, .distance = 3, .near = -1, .far = 3};
    assert_point(seen(camera, NULL, (Vector){1, 1, -0.5, 1}), 1.5, 3, -1);
    assert_point(seen(camera, NULL, (Vector){1, 1, 1.5, 1}), 0.5, 1, 1);
}

static void an_up_along_the_view_is_replaced(void **state) {
    (void)state;
    const struct {
        Pose pose;
        Vector up;
    } cases[] = {
        {{{0, 4, 0}, {0, 0, 0}, {0, 1, 0}}, {0, 0, -1, 1}},
        {{{0, -4, 0}, {0, 0, 0}, {0, 1, 0}}, {0, 0, 1, 1}},
        {{{4, 0, 0}, {0, 0, 0}, {-2, 0, 0}}, {0, 1, 0, 1}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const mat4s view = transform_look(&cases[i].pose);
        assert_point(vector_transform(&view, cases[i].up), 0, 1, -4);
    }
}

static void a_lens_throws_the_picture_of_its_data_sheet(void **state) {
    (void)state;
    const Projector projector = {
        .pose = USUAL, .throw_ratio = 1.25F, .shift = {0.25F, 0.5F}, .near = 1, .far = 9};
    Lens lens;
    assert_true(lens_make(&projector, 2, &lens));
    assert_point(lens_ray_meets(&lens, 0, 0, (Vector){.z = 1}), -1, 2, 0);
    assert_point(lens_ray_meets(&lens, 1, 1, (Vector){.z = 1}), 3, 0, 0);
}

static void a_camera_and_a_matrix_agree_with_the_lens_that_they_come_from(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < 200; round++) {
        Projector projector = {.kind = round % 2 ? PROJECT_ORTHOGRAPHIC : PROJECT_PERSPECTIVE,
                               .pose = USUAL,
                               .fov = chance_between(&seed, 20, 100),
                               .height = chance_between(&seed, 1, 5),
                               .shift = {chance_between(&seed, -1, 1), 0.3F},
                               .near = 1,
                               .far = 4};
        for (size_t axis = 0; axis < 3; axis++) {
            projector.pose.target[axis] = chance_between(&seed, -9, 9);
        }
        Lens lens;
        assert_true(lens_make(&projector, 2, &lens));
        const Camera camera = {.kind = CAMERA_FROM_PROJECTOR, .near = 1, .far = 4};
        const Vector corner = lens_ray_meets(&lens, 1, 0, lens.far);
        assert_point(seen(camera, &lens, corner), 1, 1, 1);

        Projector calibrated = {.kind = PROJECT_MATRIX, .matrix.order = MATRIX_BY_COLUMNS};
        const mat4s matrix = camera_viewpoint(&camera, ASPECT, &lens).clip_from_world;
        for (size_t i = 0; i < 16; i++) {
            calibrated.matrix.numbers[i] = matrix.raw[i / 4][i % 4];
        }
        Lens same;
        assert_true(lens_make(&calibrated, 1, &same));
        assert_point(lens_ray_meets(&same, 1, 0, same.far), corner.x, corner.y, corner.z);
        assert_near(same.eye.w, lens.eye.w, 1e-12);
        assert_near(vector_length_xyz(vector_add(same.eye, -1, lens.eye)), 0, 1e-4);
    }
}

static void a_matrix_that_flattens_the_picture_is_refused(void **state) {
    (void)state;
    const Projector projector = {.kind = PROJECT_MATRIX,
                                 .matrix = {{1, 0, 0, 0, 2, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}}};
    Lens lens;
    assert_false(lens_make(&projector, 1, &lens));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_camera_maps_the_corners_of_its_volume),
        cmocka_unit_test(an_up_along_the_view_is_replaced),
        cmocka_unit_test(a_lens_throws_the_picture_of_its_data_sheet),
        cmocka_unit_test(a_camera_and_a_matrix_agree_with_the_lens_that_they_come_from),
        cmocka_unit_test(a_matrix_that_flattens_the_picture_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
