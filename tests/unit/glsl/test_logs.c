#include "glsl/log.h"
#include "reading.h"

// With ten lines before it and one of its own, the translation has lib/noise.glsl:3 on line 13.
enum { LINES_BEFORE = 10 };

static void assert_reported(const char *log, const char *expected) {
    write_text("lib/noise.glsl", "// Noise.\nfloat noise(float speed) {\n    return sped;\n}");
    GlslProgram *const program = read_sound("#include \"noise.glsl\"\nvoid main() {\n"
                                            "    float a = 1.0\n    a++;\n}");
    Diagnostics diagnostics = {0};
    glsl_report_compile_log(program, GLSL_FRAGMENT, LINES_BEFORE, log, &diagnostics);
    Buffer messages = {0};
    diagnostics_describe(&diagnostics, SEVERITY_WARNING, &messages);
    assert_string_equal(buffer_text(&messages), expected);
    buffer_release(&messages);
    diagnostics_release(&diagnostics);
    glsl_program_destroy(program);
}

#define AT_SPED(words)                                                                             \
    "lib/noise.glsl:3: error: " words "; did you mean 'speed'?\n    3 | return sped;\n"

static void each_drivers_numbering_is_read(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"0:12(1): warning: unused\n0:13(8): error: `sped' undeclared\n0:13(1): error: bad "
         "return\n",
         AT_SPED("'sped' undeclared")}, // Mesa
        {"0:13(8): error: `sped' undeclared\n0:16(1): error: no matching function for call to "
         "`abs(error)'; candidates are:\n0:16(1): error:    float abs(float)\n",
         AT_SPED("'sped' undeclared")}, // Mesa, where the call began on another line
        {"WARNING: 0:12: unused\nERROR: 0:13: 'sped' : undeclared identifier\n",
         AT_SPED("'sped' : undeclared identifier")}, // ANGLE
        {"0(12) : warning C7050: unused\n0(13) : error C1008: undefined variable \"sped\"\n",
         AT_SPED("undefined variable \"sped\"")}, // NVIDIA
        {"Fragment shader failed to compile with the following errors:\n"
         "ERROR: 0:13: error(#143) Undeclared identifier: sped\n"
         "ERROR: error(#273) 1 compilation errors.  No code generated\n",
         "lib/noise.glsl:3: error: Undeclared identifier: sped\n    3 | return sped;\n"}, // AMD
        {"0:13: L0002: Undeclared variable 'sped'\n",
         AT_SPED("Undeclared variable 'sped'")}, // Mali
        {"ERROR: 0:13: 'sped' : undeclared identifier \r\nERROR: 1 compilation errors.\r\n",
         AT_SPED("'sped' : undeclared identifier")}, // Adreno
        {"ERROR: 0:13: Use of undeclared identifier 'sped'",
         AT_SPED("Use of undeclared identifier 'sped'")}, // Apple
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_reported(cases[i][0], cases[i][1]);
    }
}

static void a_missing_semicolon_is_traced_to_the_line_before(void **state) {
    (void)state;
    assert_reported("0:17(1): error: syntax error, unexpected IDENTIFIER",
                    "main.frag:4: error: syntax error, unexpected IDENTIFIER; is a ';' missing at "
                    "the end of line 3?\n    4 | a++;\n");
}

static void added_prefixes_are_taken_off(void **state) {
    (void)state;
    assert_reported("0:15(1): error: `render_main' hides `pre_render_x' and `render_render_y'",
                    "main.frag:2: error: 'main' hides 'pre_render_x' and 'render_y'\n"
                    "    2 | void main() {\n");
}

static void a_log_that_names_no_line_is_given_whole(void **state) {
    (void)state;
    assert_reported("Out of registers.\n0:2(1): error: no such extension\n",
                    "main.frag: error: the driver refused this shader: Out of registers.; no such "
                    "extension\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_drivers_numbering_is_read),
        cmocka_unit_test(a_missing_semicolon_is_traced_to_the_line_before),
        cmocka_unit_test(added_prefixes_are_taken_off),
        cmocka_unit_test(a_log_that_names_no_line_is_given_whole),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
