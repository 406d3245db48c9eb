#include "reading.h"

static void tokens_end_where_glsl_says(void **state) {
    (void)state;
    assert_preprocessed("a<<=1.e-3+.5f- -0xE+1;b.x++", "a <<= 1.e-3 + .5f - - 0xE + 1 ; b . x ++");
    assert_preprocessed("a/**/b // c\nd /* e\n#error\n*/ f\u00a0g\\\nh", "a b d f g h");
}

static void a_backslash_continues_a_comment_only_in_es_3(void **state) {
    (void)state;
    assert_preprocessed("// a \\\nb", "b");
    assert_preprocessed("#version 300 es\n// a \\\nb\nc", "c");
}

static void macros_expand_as_in_c(void **state) {
    (void)state;
    assert_preprocessed("#define A B + 1\n#define B A * 2\nA; B", "A * 2 + 1 ; B + 1 * 2");
    assert_preprocessed("#define F(a, b) b - a\nF((1, 2), F(3,\n4)) F", "4 - 3 - ( 1 , 2 ) F");
    assert_preprocessed("#define F (x) x\n#define G() 1\n#define H G\nF H ( )", "( x ) x 1");
    assert_preprocessed("#version 300 es\n#ifndef GL_EXT_frag_depth\n__VERSION__\n#endif", "300");
    assert_preprocessed("A\n#define A 1\nA\n#undef A\nA __LINE__ GIVEN", "A 1 A 5 3");
    assert_preprocessed("#define F(a) [a]\nF(\n#ifdef GL_ES\n1\n#else\n2\n#endif\n)", "[ 1 ]");
}

static void tokens_are_pasted_as_in_c(void **state) {
    (void)state;
    assert_preprocessed("#define J(a, b) a ## b\nJ(vec, 3) J(x y, 1 2) J(+, =)", "vec3 x y1 2 +=");
    assert_preprocessed("#define J(a, b, c) [a##b##c]\nJ(x,,z) J(,y,) J(,,)", "[ xz ] [ y ] [ ]");
    assert_preprocessed("#define J(a, b) a##b\n#define K(a, b) J(a, b)\n#define v3 found\n"
                        "J(v, GIVEN) K(v, GIVEN)",
                        "vGIVEN found");
}

static void conditions_follow_the_rules_of_c(void **state) {
    (void)state;
    static const char *const truths[] = {
        "1 + 2 * 3 == 7",     "7 - 2 - 1 == 4",     "(1 << 4 | 3) == 19",
        "-7 / 2 == -3",       "7 % 4 == 3",         "(6 & 3 ^ 1) == 3",
        "~0 == -1 && !0",     "010 + 0x10u == 24",  "2 <= 2 && 3 > 2",
        "!(2 < 2 || 1 >= 2)", "64 >> 2 != 8",       "1 || 1 / 0",
        "defined GIVEN",      "!defined(ABSENT)",   "ABSENT == 0",
        "GIVEN * GIVEN == 9", "__VERSION__ == 100", "GL_OES_standard_derivatives",
    };
    for (size_t i = 0; i < COUNT_OF(truths); i++) {
        Buffer text = {0};
        buffer_printf(&text, "#if !(%s)\nno\n#elif %s\nyes\n#else\nnor\n#endif", truths[i],
                      truths[i]);
        assert_preprocessed(text.data, "yes");
        buffer_release(&text);
    }
    assert_preprocessed("#if 0\n#if it's (\n#else\n#nonsense\na\n#endif\n#else\nb\n#endif", "b");
}

static void mistakes_are_located_and_show_their_line(void **state) {
    (void)state;
    assert_refused("\n  #defin A 1", "main.frag:2: error: unknown directive '#defin'; did you mean "
                                     "'define'?\n    2 | #defin A 1\n");
    assert_refused("#if 1.5\n#endif", ":1: error: #if needs an expression of whole numbers");
    assert_refused("\n#ifdef A\n", ":2: error: this condition has no #endif");
    assert_refused("#endif", ":1: error: this #endif has no #if");
    assert_refused("#if 0\n#else\n#elif 1\n#endif", ":3: error: this #elif follows an #else");
    assert_refused("\n/* a\n", ":2: error: this comment has no '*/'");
    assert_refused("#define GIVEN 4", "'GIVEN' was defined otherwise at scene.ini:3");
    assert_refused("#define F(a) a\n\nF(1, 2)", ":3: error: the macro 'F' takes 1 argument, not 2");
    assert_refused("#define F(a) a\nF(1", ":2: error: the '(' after the macro 'F' is never closed");
    assert_refused("#error too old", ":1: error: #error too old");
    assert_refused("#version 300", ":1: error: the version is one of 100, '300 es'");
    assert_refused("float a;\n#version 300 es", ":2: error: #version must come once, before");
    assert_refused("void main() {\nf(g(1);\n}", ":2: error: a '(' on this line is never closed");
    assert_refused("void main() {\nf(1));\n}", ":2: error: a ')' on this line closes nothing");
    assert_refused("void main() {\nx = \u22121;\n}", ":2: error: GLSL has no \u2212 outside");
    assert_refused("void mian() {}", "main.frag: error: this shader has no 'void main()'");
}

static void macros_that_multiply_or_nest_are_stopped(void **state) {
    (void)state;
    Buffer text = {0};
    buffer_append_text(&text, "#define A0 a_long_name_so_that_the_limit_comes_soon\n");
    for (int i = 1; i < 40; i++) {
        buffer_printf(&text, "#define A%d A%d A%d\n", i, i - 1, i - 1);
    }
    buffer_append_text(&text, "A39");
    assert_refused(text.data, ":41: error: macros expand to more than the limit of 16 MiB");
    buffer_release(&text);

    buffer_append_text(&text, "#define F(a) a\n");
    for (int i = 0; i < 600; i++) {
        buffer_append_text(&text, i < 300 ? "F(" : ")");
    }
    assert_refused(text.data, "nested past the limit of 256 deep");
    buffer_release(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tokens_end_where_glsl_says),
        cmocka_unit_test(a_backslash_continues_a_comment_only_in_es_3),
        cmocka_unit_test(macros_expand_as_in_c),
        cmocka_unit_test(tokens_are_pasted_as_in_c),
        cmocka_unit_test(conditions_follow_the_rules_of_c),
        cmocka_unit_test(mistakes_are_located_and_show_their_line),
        cmocka_unit_test(macros_that_multiply_or_nest_are_stopped),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
