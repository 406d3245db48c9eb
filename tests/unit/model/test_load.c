#include <sys/stat.h>

#include "checks.h"

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n"

static const char OFF_TRIANGLE[] = "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n";

static void other_formats_are_refused_under_any_name(void **state) {
    (void)state;
    assert_text_refused("a.off", OFF_TRIANGLE, "OBJ, glTF, GLB, PLY or STL");
    assert_text_refused("obj", TRIANGLE, "OBJ, glTF, GLB, PLY or STL");
    assert_text_refused("a.obj", OFF_TRIANGLE, "no vertices");
    assert_text_refused("a.gltf", OFF_TRIANGLE, "not a glTF");
    assert_text_refused("a.glb", OFF_TRIANGLE, "not a glTF");
    assert_text_refused("a.ply", OFF_TRIANGLE, "not a PLY");
    assert_text_refused("a.stl", OFF_TRIANGLE, "not an STL");
}

// This is not JSON, and "mtllib" is the signature of OBJ.
static void a_rejected_gltf_reaches_no_other_importer(void **state) {
    (void)state;
    assert_text_refused("a.gltf", "{\"x\":\" mtllib \",\"y\":01,\"asset\":{\"version\":\"2.0\"}}",
                        "its JSON is cut off or not valid");
}

static void only_regular_files_are_read(void **state) {
    (void)state;
    assert_refused("absent.obj", "No such file");
    assert_text_refused("empty.stl", "", "empty");
    assert_int_equal(mkdir("folder.obj", 0700), 0);
    assert_refused("folder.obj", "a folder");
    assert_int_equal(mkfifo("pipe.mtl", 0600), 0);
    assert_text_refused("a.obj", "mtllib pipe.mtl\n" TRIANGLE, "'pipe.mtl': it is a pipe");
    write_text("look.mtl", "newmtl m\nmap_Kd /dev/null\n");
    assert_text_refused("a.obj", "mtllib look.mtl\n" TRIANGLE, "'/dev/null': it is a device");
    write_text("look.mtl", "newmtl m\nmap_Kd gone.png\n");
    assert_refused("a.obj", "texture 'gone.png': No such file");
}

static void the_vertex_limit_is_exact(void **state) {
    (void)state;
    write_text("a.obj", TRIANGLE "vn 0 0 1\nf 3//1 2//1 1//1\n");
    assert_refused_past("a.obj", 5, "limit of 5 vertices");
    Error error;
    Model *const model = model_read("a.obj", (ModelOptions){6}, &error);
    assert_non_null(model);
    model_destroy(model);
}

static Hash hash_with_texture(const char *content) {
    write_text("skin.png", content);
    write_text("look.mtl", "newmtl m\nmap_Kd skin.png\n");
    Model *const model = load_text("a.obj", "mtllib look.mtl\n" TRIANGLE);
    const Hash hash = model->content;
    model_destroy(model);
    return hash;
}

static void the_hash_follows_every_file(void **state) {
    (void)state;
    const Hash first = hash_with_texture("one");
    assert_false(hash_equal(first, hash_with_texture("two")));
    assert_true(hash_equal(first, hash_with_texture("one")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(other_formats_are_refused_under_any_name),
        cmocka_unit_test(a_rejected_gltf_reaches_no_other_importer),
        cmocka_unit_test(only_regular_files_are_read),
        cmocka_unit_test(the_vertex_limit_is_exact),
        cmocka_unit_test(the_hash_follows_every_file),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
