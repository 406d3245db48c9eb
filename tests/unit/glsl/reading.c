#include "reading.h"

#include "glsl/includes.h"

static const char *const DEFINES[] = {"GIVEN=3"};
static const char *const FOLDERS[] = {"lib"};

static const GlslRequest REQUEST = {
    .paths = {[GLSL_FRAGMENT] = "main.frag"},
    .path_wheres = {[GLSL_FRAGMENT] = {"scene.ini", 2}},
    .options = {DEFINES, 1, {"scene.ini", 3}, FOLDERS, 1},
};

static void assert_silent(Diagnostics *diagnostics) {
    Buffer messages = {0};
    diagnostics_describe(diagnostics, SEVERITY_WARNING, &messages);
    assert_string_equal(buffer_text(&messages), "");
    diagnostics_release(diagnostics);
}

GlslProgram *read_sound(const char *text) {
    write_text("main.frag", text);
    Diagnostics diagnostics = {0};
    GlslProgram *const program = glsl_program_read(&REQUEST, &diagnostics);
    assert_silent(&diagnostics);
    assert_true(program->is_sound);
    return program;
}

void assert_preprocessed(const char *text, const char *expected) {
    write_text("main.frag", text);
    Diagnostics diagnostics = {0};
    Source source = {.stage = GLSL_FRAGMENT, .diagnostics = &diagnostics};
    Error error;
    assert_non_null(source_read_file(&source, "main.frag", &error));
    preprocess(&source, &REQUEST.options, 100);
    assert_silent(&diagnostics);
    Buffer actual = {0};
    for (size_t i = 0; i + 1 < source.tokens.count; i++) {
        buffer_printf(&actual, "%s%s", i > 0 ? " " : "", source.tokens.items[i].word->text);
    }
    assert_string_equal(buffer_text(&actual), expected);
    buffer_release(&actual);
    source_release(&source);
}

void assert_refused(const char *text, const char *expected) {
    write_text("main.frag", text);
    Diagnostics diagnostics = {0};
    GlslProgram *const program = glsl_program_read(&REQUEST, &diagnostics);
    assert_false(program->is_sound);
    Buffer messages = {0};
    diagnostics_describe(&diagnostics, SEVERITY_ERROR, &messages);
    assert_contains(buffer_text(&messages), expected);
    buffer_release(&messages);
    glsl_program_destroy(program);
    diagnostics_release(&diagnostics);
}
