// Users' goldens depend on these values, so they are written out here a second time.
#include "reading.h"

static void of_the_scene_the_camera_and_the_test(void **state) {
    (void)state;
    Reading reading = reading_of("");
    const Settings *const settings = &reading.scene.settings;
    assert_true(settings->size[0] == 512 && settings->size[1] == 512);
    assert_true(settings->antialias == 1 && settings->frames == 1 && !settings->loop);
    assert_int_equal(settings->interpolation, INTERPOLATE_PERSPECTIVE);
    assert_floats(settings->ambient, 1, 1, 1);
    assert_floats(&settings->fps, 30);
    const Camera *const camera = &reading.scene.camera;
    assert_true(camera->kind == CAMERA_PERSPECTIVE && !camera->side_view && !camera->from.given);
    assert_doubles(camera->pose.position, 0, 0, 5);
    assert_doubles(camera->pose.target, 0, 0, 0);
    assert_floats(camera->pose.up, 0, 1, 0);
    assert_floats(((float[]){camera->fov, camera->near, camera->far}), 60, 0.1, 1000);
    const Test *const test = &reading.scene.test;
    assert_true(test->tolerance == 2 && test->outliers.amount == 0 && test->edges == EDGES_STRICT);
    reading_release(&reading);
}

static Camera camera_of(const char *text) {
    Reading reading = reading_of(text);
    const Camera camera = reading.scene.camera;
    reading_release(&reading);
    return camera;
}

static void of_the_other_cameras(void **state) {
    (void)state;
    Camera camera = camera_of("[camera]\nprojection = orthographic");
    assert_floats(((float[]){camera.height, camera.near, camera.far}), 2, 0.1, 1000);
    camera = camera_of("[camera]\nprojection = pixels");
    assert_floats(((float[]){camera.depth, camera.fudge}), 400, 0);
    camera = camera_of("[camera]\nprojection = observer");
    assert_floats(((float[]){camera.zoom, camera.distance, camera.near, camera.far}), 1, 0, -1, 1);
    camera = camera_of("[camera]\nprojection = matrix\nmatrix = 1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1");
    assert_int_equal(camera.matrix.order, MATRIX_BY_ROWS);
}

static void of_shapes(void **state) {
    (void)state;
    static const struct {
        const char *name;
        Shape shape;
    } cases[] = {
        {"quad", {SHAPE_QUAD, .size = {1, 1}}},
        {"plane", {SHAPE_PLANE, .size = {1, 1}, .segments = {1, 1}}},
        {"cube", {SHAPE_CUBE, .size = {1, 1, 1}}},
        {"sphere", {SHAPE_SPHERE, .segments = {24, 12}, .radius = 1}},
        {"torus", {SHAPE_TORUS, .segments = {32, 16}, .radius = 0.7F, .tube = 0.3F}},
        {"ribbon",
         {SHAPE_RIBBON, .segments = {32, 16}, .radius = 0.7F, .tube = 0.3F, .fill = 0.5F}},
        {"cylinder", {SHAPE_CYLINDER, .segments = {32}, .radius = 0.5F, .height = 1}},
        {"cone", {SHAPE_CONE, .segments = {32}, .radius = 0.5F, .height = 1}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer text = {0};
        buffer_printf(&text, "[object]\nshape = %s", cases[i].name);
        Reading reading = reading_of(text.data);
        const Shape *const shape = &reading.scene.objects[0].shape;
        const Shape *const wanted = &cases[i].shape;
        assert_int_equal(shape->kind, wanted->kind);
        assert_floats(shape->size, wanted->size[0], wanted->size[1], wanted->size[2]);
        assert_memory_equal(shape->segments, wanted->segments, sizeof shape->segments);
        assert_floats(((float[]){shape->radius, shape->tube, shape->fill, shape->height}),
                      wanted->radius, wanted->tube, wanted->fill, wanted->height);
        assert_int_equal(reading.scene.objects[0].draw,
                         wanted->kind == SHAPE_RIBBON ? DRAW_TRIANGLE_STRIP : DRAW_TRIANGLES);
        reading_release(&reading);
        buffer_release(&text);
    }
}

static void of_objects_whose_keys_tell_their_shape(void **state) {
    (void)state;
    Reading reading = reading_of("[object a]\nvertices = 0 0 0 1 0 0 0 1 0\n"
                                 "[object b]\ncorners = 0 1 1 1 1 0 0 0\n[object c]\nfile = c.obj");
    const Object *const object = reading.scene.objects;
    assert_true(object[0].shape.kind == SHAPE_MESH && object[0].shape.dimensions == 3);
    assert_true(object[1].shape.kind == SHAPE_QUAD && object[2].shape.kind == SHAPE_MODEL);
    assert_floats(object->scale, 1, 1, 1);
    assert_floats(object->color, 1, 1, 1, 1);
    assert_floats(object->tile, 1, 1);
    assert_floats(((float[]){object->point_size, object->line_width}), 1, 1);
    assert_true(!object->texture.given && object->bands == 0 && object->cull == CULL_NONE);
    assert_true(object->depth_test && !object->overlay && !object->wireframe);
    reading_release(&reading);
}

static void of_textures(void **state) {
    (void)state;
    Reading reading = reading_of("[texture a]\npattern = checker\n[texture b]\npattern = testcard\n"
                                 "[texture c]\nfile = c.png");
    const Texture *const texture = reading.scene.textures;
    assert_true(texture->size[0] == 8 && texture->size[1] == 8);
    assert_list(texture->colors, 1, 1, 1, 1, 0.8, 0.8, 0.8, 1);
    assert_true(texture->mipmap && texture->wrap == WRAP_AUTO && texture->flip == FLIP_NONE);
    assert_int_equal(texture[0].filter, FILTER_NEAREST);
    assert_true(texture[1].filter == FILTER_LINEAR && texture[2].filter == FILTER_LINEAR);
    reading_release(&reading);
}

static void of_projectors(void **state) {
    (void)state;
    Reading reading = reading_of("[projector a]\ntexture = checker\n"
                                 "[projector b]\nfrustum = on\nprojection = cylindrical\n"
                                 "[projector c]\nfrustum = on\nprojection = spherical\n");
    const Projector *const p = reading.scene.projectors;
    assert_doubles(p->pose.position, 0, 0, 5);
    assert_floats(((float[]){p->fov, p->near, p->far, p->intensity, p->max_angle}), 45, 0.1, 200, 1,
                  180);
    assert_true(p->blend == BLEND_REPLACE && p->objects.is_word && !p->shadows);
    assert_floats(p->feather, 0, 0, 0, 0);
    assert_floats(&p->frustum[3], 0);
    assert_floats(p[1].frustum, 1, 1, 1, 1);
    assert_floats(((float[]){p[1].span[0], p[1].height}), 360, 2);
    assert_floats(p[2].span, 360, 180);
    reading_release(&reading);
}

static void that_follow_other_sections(void **state) {
    (void)state;
    Reading reading = reading_of("[scene]\ninterpolation = affine\n[test]\ntolerance = 9\n[light]\n"
                                 "[object a]\nshape = cube\n"
                                 "[object b]\nshape = cube\ninterpolation = perspective\n"
                                 "[probe]\nat = 0 0\ncolor = red");
    assert_floats(reading.scene.settings.ambient, 0.2, 0.2, 0.2);
    assert_floats(reading.scene.lights[0].direction, 0, 0, -1);
    assert_int_equal(reading.scene.objects[0].interpolation, INTERPOLATE_AFFINE);
    assert_int_equal(reading.scene.objects[1].interpolation, INTERPOLATE_PERSPECTIVE);
    assert_int_equal(reading.scene.probes[0].tolerance, 9);
    reading_release(&reading);
    reading = reading_of("[scene]\nambient = 1\n[light]");
    assert_floats(reading.scene.settings.ambient, 1, 1, 1);
    reading_release(&reading);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(of_the_scene_the_camera_and_the_test),
        cmocka_unit_test(of_the_other_cameras),
        cmocka_unit_test(of_shapes),
        cmocka_unit_test(of_objects_whose_keys_tell_their_shape),
        cmocka_unit_test(of_textures),
        cmocka_unit_test(of_projectors),
        cmocka_unit_test(that_follow_other_sections),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
