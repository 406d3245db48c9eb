#include <stdio.h>
#include <unistd.h>

#include "reading.h"

static void an_include_is_looked_for_beside_its_file_first(void **state) {
    (void)state;
    write_text("lib/both.glsl", "in_lib");
    write_text("lib/only.glsl", "only");
    write_text("near/both.glsl", "beside");
    write_text("near/part.glsl", "#include \"both.glsl\"\n#include <only.glsl> // a remark");
    assert_preprocessed("#include \"near/part.glsl\"\n# include \"both.glsl\"",
                        "beside only in_lib");
}

static void an_include_that_does_not_count_is_not_read(void **state) {
    (void)state;
    assert_preprocessed("// #include \"x\"\n/*\n#include \"x\"\n*/\n#if GIVEN < 3\n#include \"x\"\n"
                        "#endif\ndone",
                        "done");
}

static void guards_and_pragma_once_allow_a_way_back(void **state) {
    (void)state;
    write_text("a.glsl", "#ifndef A\n#define A\n#include \"b.glsl\"\na\n#endif");
    write_text("b.glsl", "#pragma once\n#include \"./a.glsl\"\nb");
    assert_int_equal(symlink("b.glsl", "link.glsl"), 0);
    assert_preprocessed("#include \"a.glsl\"\n#include \"link.glsl\"\n#include \"a.glsl\"", "b a");
    write_text("plain.glsl", "p");
    assert_preprocessed("#include \"plain.glsl\"\n#include \"plain.glsl\"", "p p");
}

static void a_circle_is_spelt_out(void **state) {
    (void)state;
    write_text("c.glsl", "#include \"lib/d.glsl\"");
    write_text("lib/d.glsl", "\n#include \"../c.glsl\"");
    assert_refused("#include \"c.glsl\"",
                   "lib/d.glsl:2: error: circular include: c.glsl -> lib/d.glsl -> lib/../c.glsl;");
    assert_refused("#include \"main.frag\"", ":1: error: circular include: main.frag -> main.frag");
}

static void each_missing_include_says_where_it_was_looked_for(void **state) {
    (void)state;
    static const char text[] = "#include \"x.glsl\"\n#include \"lib\"";
    assert_refused(text, "main.frag:1: error: cannot include 'x.glsl': there is no 'x.glsl' or "
                         "'lib/x.glsl'\n    1 | #include \"x.glsl\"\n");
    assert_refused(text, "main.frag:2: error: cannot include 'lib': it is a folder");
}

static void includes_go_32_deep(void **state) {
    (void)state;
    for (int i = 0; i <= 32; i++) {
        char name[32];
        char text[64];
        (void)snprintf(name, sizeof name, "%d.glsl", i);
        (void)snprintf(text, sizeof text, "#include \"%d.glsl\"", i + 1);
        write_text(name, i < 32 ? text : "bottom");
    }
    assert_preprocessed("#include \"1.glsl\"", "bottom");
    assert_refused("#include \"0.glsl\"",
                   "31.glsl:1: error: includes are nested past the limit of 32");
}

static void the_limit_on_size_counts_each_inclusion(void **state) {
    (void)state;
    Buffer text = {0};
    buffer_printf(&text, "//%*s", (1 << 20) - 100, "");
    write_text("large.glsl", text.data);
    buffer_release(&text);
    for (int i = 0; i < 16; i++) {
        buffer_append_text(&text, "#include \"large.glsl\"\n");
    }
    assert_preprocessed(text.data, "");
    buffer_append_text(&text, "#include \"large.glsl\"\n");
    assert_refused(text.data, ":17: error: with its includes the shader is larger than the limit");
    buffer_release(&text);
}

static void a_changed_or_newly_nearer_file_is_noticed(void **state) {
    (void)state;
    static const char text[] = "#include \"late.glsl\"\nvoid main() {}";
    write_text("lib/late.glsl", "// one");
    GlslProgram *const first = read_sound(text);
    assert_true(glsl_program_is_current(first));
    write_text("late.glsl", "// two");
    assert_false(glsl_program_is_current(first));

    // A comment changes the sources, but not what is compiled.
    GlslProgram *const second = read_sound(text);
    assert_false(hash_equal(first->content, second->content));
    assert_true(hash_equal(first->key, second->key));
    glsl_program_destroy(first);
    glsl_program_destroy(second);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_include_is_looked_for_beside_its_file_first),
        cmocka_unit_test(an_include_that_does_not_count_is_not_read),
        cmocka_unit_test(guards_and_pragma_once_allow_a_way_back),
        cmocka_unit_test(a_circle_is_spelt_out),
        cmocka_unit_test(each_missing_include_says_where_it_was_looked_for),
        cmocka_unit_test(includes_go_32_deep),
        cmocka_unit_test(the_limit_on_size_counts_each_inclusion),
        cmocka_unit_test(a_changed_or_newly_nearer_file_is_noticed),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
