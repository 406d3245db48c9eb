// [shader] sections, and the keys that they name freely.
#include <string.h>

#include "reading.h"

#define SHADER "[shader s]\nfragment = a.frag\n"

static const ShaderInput *input(const Reading *reading, size_t shader, const char *name) {
    const Shader *const found = &reading->scene.shaders[shader];
    for (size_t i = 0; i < found->input_count; i++) {
        if (strcmp(found->inputs[i].name, name) == 0) {
            return &found->inputs[i];
        }
    }
    fail_msg("no input is called %s", name);
    return NULL;
}

static void a_shader_is_a_section_or_a_path(void **state) {
    (void)state;
    Reading reading = reading_of("[scene]\nshader = S\n[object a]\nshape = quad\nshader = b.frag\n"
                                 "[object b]\nshape = quad\nshader = b.frag\n" SHADER);
    assert_int_equal(reading.scene.shader_count, 2);
    assert_true(reading.scene.settings.shader.given);
    assert_int_equal(reading.scene.settings.shader.index, 0);
    assert_int_equal(reading.scene.objects[1].shader.index, 1);
    assert_string_equal(reading.scene.shaders[1].fragment, "b.frag");
    assert_int_equal(reading.scene.shaders[1].alpha, SHADER_ALPHA_AUTO);
    reading_release(&reading);
    assert_reports("[scene]\nshader = wavse\n[shader waves]\nfragment = a.frag",
                   "2: error: unknown shader 'wavse': no section or file has that name; did you "
                   "mean 'waves'?");
}

static void lists_of_text_split_at_commas_outside_brackets(void **state) {
    (void)state;
    write_text("lib/base.ini", SHADER "include_path = noise, \"a, b\"");
    Reading reading = reading_of(
        "[scene]\ninclude = lib/base.ini\n[shader s]\ndefines = A, TINT=vec3(1, 0, 0),N=2");
    const Shader *const shader = &reading.scene.shaders[0];
    assert_int_equal(shader->defines.count, 3);
    assert_string_equal(shader->defines.items[1], "TINT=vec3(1, 0, 0)");
    assert_int_equal(shader->include_path.count, 2);
    assert_string_equal(shader->include_path.items[1], "lib/a, b");
    reading_release(&reading);
}

static void an_input_has_every_reading_that_fits(void **state) {
    (void)state;
    Reading reading = reading_of(
        SHADER
        "a = red\nb = 1\nc = 0.5 0 1\nd = beam\ne = time\nf = 2.png\ng = on off\nh = pass.frag\n"
        "[texture red]\npattern = checker\n[projector beam]");
    assert_list(input(&reading, 0, "a")->colors, 1, 0, 0, 1);
    assert_true(input(&reading, 0, "a")->texture.given);
    assert_int_equal(input(&reading, 0, "a")->numbers.count, 0);
    assert_list(input(&reading, 0, "b")->numbers, 1);
    assert_list(input(&reading, 0, "b")->switches, 1);
    assert_list(input(&reading, 0, "c")->numbers, 0.5, 0, 1);
    assert_false(input(&reading, 0, "c")->texture.given);
    assert_true(input(&reading, 0, "d")->projector.given);
    assert_string_equal(input(&reading, 0, "e")->text, "time");
    assert_false(input(&reading, 0, "e")->texture.given);
    assert_string_equal(reading.scene.textures[input(&reading, 0, "f")->texture.index].file,
                        "2.png");
    assert_list(input(&reading, 0, "g")->switches, 1, 0);
    assert_string_equal(reading.scene.textures[input(&reading, 0, "h")->texture.index].scene,
                        "pass.frag");
    assert_int_equal(reading.scene.texture_count, 3);
    reading_release(&reading);
}

static void inputs_move_and_run_over_rows(void **state) {
    (void)state;
    Reading reading =
        reading_at("[scene]\nframes = 5\n" SHADER
                   "a = 0 -> 8\nb = black -> white\nc =\n#ff0000\n#0000ff\nd = 1,2,3 4,5,6",
                   1);
    assert_list(input(&reading, 0, "a")->numbers, 2);
    assert_true(input(&reading, 0, "a")->is_animated);
    assert_list(input(&reading, 0, "b")->colors, 0.25, 0.25, 0.25, 1);
    assert_list(input(&reading, 0, "c")->colors, 1, 0, 0, 1, 0, 0, 1, 1);
    assert_list(input(&reading, 0, "d")->numbers, 1, 2, 3, 4, 5, 6);
    reading_release(&reading);
}

static void names_keep_their_case_and_lose_their_prefix(void **state) {
    (void)state;
    Reading reading = reading_of(
        SHADER "k = 1\nK = 2\nalpha = opaque\nuniform.alpha = 3\nlights[0].color = 4\nu-x = 5");
    assert_list(input(&reading, 0, "k")->numbers, 1);
    assert_list(input(&reading, 0, "K")->numbers, 2);
    assert_list(input(&reading, 0, "alpha")->numbers, 3);
    assert_list(input(&reading, 0, "lights[0].color")->numbers, 4);
    assert_list(input(&reading, 0, "u_x")->numbers, 5);
    assert_int_equal(reading.scene.shaders[0].alpha, SHADER_ALPHA_OPAQUE);
    reading_release(&reading);
}

static void mistakes_in_inputs_are_reported(void **state) {
    (void)state;
    assert_reports(SHADER "a = 1\nuniform.a = 2",
                   "4: error: 'a' is given twice in [shader s]; the first is on line 3");
    assert_reports(SHADER "a[x] = 1", "3: error: 'a[x]' is no key of [shader], nor a GLSL variable "
                                      "such as u_speed or lights[0].color");
    assert_reports(SHADER "a = 1.0f", "3: error: 'a' takes numbers, not '1.0f'");
    assert_reports(SHADER "a = 1 -> 2 3",
                   "3: error: 'a' has 1 numbers before an arrow and 2 after it");
    assert_reports(SHADER "a = 0,5", "3: error: '0,5' in 'a' may be a decimal comma; write 0.5 for "
                                     "one number, or '0, 5' for two");
    assert_reports(SHADER "a = red -> bleu",
                   "3: error: unknown colour 'bleu' in 'a'; did you mean 'blue'?");
}

static void an_override_takes_the_longest_section_name(void **state) {
    (void)state;
    Reading reading =
        reading_with("[shader a]\nfragment = a.frag\nx = 1\n[shader a.b]\nfragment = b.frag",
                     DEFINES("shader.a.b.c=2", "shader.a.d.c=3", "shader.a.x=4",
                             "shader.a.uniform.vertex=5", "shader.new.one.fragment=c.frag"));
    assert_list(input(&reading, 1, "c")->numbers, 2);
    assert_list(input(&reading, 0, "d.c")->numbers, 3);
    assert_list(input(&reading, 0, "x")->numbers, 4);
    assert_list(input(&reading, 0, "vertex")->numbers, 5);
    assert_string_equal(section_name(reading.scene.shaders[2].section), "new.one");
    reading_release(&reading);
}

static bool hash_alike(const char *one_text, const char *other_text) {
    Reading one = reading_of(one_text);
    Reading other = reading_of(other_text);
    const bool alike = hash_equal(scene_file_hash(one.file), scene_file_hash(other.file));
    reading_release(&one);
    reading_release(&other);
    return alike;
}

static void the_hash_follows_inputs_and_defines(void **state) {
    (void)state;
    assert_true(hash_alike(SHADER "a = 1\nb = time", SHADER "b = time\na = 1.0"));
    assert_false(hash_alike(SHADER "a = 1", SHADER "a = 2"));
    assert_false(hash_alike(SHADER "a = time", SHADER "a = frame"));
    assert_false(hash_alike(SHADER "defines = A", SHADER "defines = B"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shader_is_a_section_or_a_path),
        cmocka_unit_test(lists_of_text_split_at_commas_outside_brackets),
        cmocka_unit_test(an_input_has_every_reading_that_fits),
        cmocka_unit_test(inputs_move_and_run_over_rows),
        cmocka_unit_test(names_keep_their_case_and_lose_their_prefix),
        cmocka_unit_test(mistakes_in_inputs_are_reported),
        cmocka_unit_test(an_override_takes_the_longest_section_name),
        cmocka_unit_test(the_hash_follows_inputs_and_defines),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
