#include "reading.h"

// `expected` lists each uniform as "TYPE NAME[LENGTH];", with ? for a length that is a guess.
static void assert_uniforms(const char *declarations, const char *expected) {
    Buffer text = {0};
    buffer_printf(&text, "%s\nvoid main() {}", declarations);
    GlslProgram *const program = read_sound(text.data);
    buffer_release(&text);
    for (size_t i = 0; i < program->variables.count; i++) {
        const GlslVariable *const variable = &program->variables.items[i];
        buffer_printf(&text, "%s %s", variable->type.name, variable->name);
        if (variable->length_is_guess) {
            buffer_append_text(&text, "[?]");
        } else if (variable->is_array) {
            buffer_printf(&text, "[%zu]", variable->length);
        }
        buffer_append_text(&text, ";");
    }
    assert_string_equal(buffer_text(&text), expected);
    buffer_release(&text);
    glsl_program_destroy(program);
}

static void arrays_have_their_declared_lengths(void **state) {
    (void)state;
    assert_uniforms("const int N = GIVEN * 2; uniform lowp vec2 a, b[N - 1]; uniform int[2] c, d;",
                    "vec2 a;vec2 b[5];int c[2];int d[2];");
    assert_uniforms("uniform float a[int(2.5)];", "float a[?];");
}

static void structs_blocks_and_sampler_arrays_are_taken_apart(void **state) {
    (void)state;
    assert_uniforms(
        "struct In { float w[3]; }; struct Out { In inner; bool on; }; uniform Out o[2];",
        "float o[0].inner.w[3];bool o[0].on;float o[1].inner.w[3];bool o[1].on;");
    assert_uniforms("layout(std140) uniform A { mat3 m; }; uniform B { int i; } b;",
                    "mat3 m;int b.i;");
    assert_uniforms("uniform sampler2D maps[2];", "sampler2D maps[0];sampler2D maps[1];");
}

static void only_live_uniforms_count(void **state) {
    (void)state;
    assert_uniforms("#define U(name) uniform float name;\nU(a)\n#if 0\nU(b)\n#endif\n// U(c)\n"
                    "float d; void f(in float e) { float g; }",
                    "float a;");
}

static void structs_that_multiply_are_stopped(void **state) {
    (void)state;
    assert_refused(
        "struct A { float x; }; struct B { A a[999]; }; uniform B b[999]; void main() {}",
        "have more than 65536 members");
}

static void types_have_columns_and_rows(void **state) {
    (void)state;
    GlslProgram *const program =
        read_sound("uniform mat2x4 a; uniform mat3 b; uniform uvec2 c; void main() {}");
    const GlslVariable *const variables = program->variables.items;
    assert_true(variables[0].type.columns == 2 && variables[0].type.rows == 4);
    assert_true(variables[1].type.columns == 3 && variables[1].type.rows == 3);
    assert_true(variables[2].type.kind == GLSL_UINT && glsl_type_size(variables[2].type) == 2);
    glsl_program_destroy(program);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrays_have_their_declared_lengths),
        cmocka_unit_test(structs_blocks_and_sampler_arrays_are_taken_apart),
        cmocka_unit_test(only_live_uniforms_count),
        cmocka_unit_test(structs_that_multiply_are_stopped),
        cmocka_unit_test(types_have_columns_and_rows),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
