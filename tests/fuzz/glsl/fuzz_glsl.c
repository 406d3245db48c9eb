// Takes any bytes through the include reader and the translation. An @ separates the files below,
// and what follows the last of them is read as a driver's log.
#include "fuzz_glsl.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/output_file.h"
#include "base/path.h"
#include "glsl/log.h"

static const char *const NAMES[] = {"main.frag", "main.vert", "a.glsl", "b.glsl"};

#define REQUIRE(condition) require(condition, #condition)

static void require(bool condition, const char *text) {
    if (!condition) {
        (void)fprintf(stderr, "not true: %s\n", text);
        abort();
    }
}

// Every include goes through path_beside(), and the linker sends those calls here. With its
// folders dropped, a path cannot lead out of the scratch folder.
char *confined_path(const char *naming_file, const char *name) __asm__("__wrap_path_beside");
char *confined_path(const char *naming_file, const char *name) {
    char *const folder = strndup(naming_file, path_folder_length(naming_file));
    char *const path = folder ? path_join(folder, path_file_name(name)) : NULL;
    free(folder);
    return path;
}

// Each line of a translation has its place, and none is a directive.
static void check_translation(const Source *source) {
    size_t count = 0;
    for (const char *at = buffer_text(&source->text); *at; at++) {
        REQUIRE(*at != '#');
        count += *at == '\n';
    }
    REQUIRE(source->files.count == 0 || count == source->lines.count);
}

static void exercise(char *const paths[], bool has_vertex_shader, const char *log) {
    static const char *const defines[] = {"ONE", "TWICE(x)=x+x"};
    const Location scene = {"scene.ini", 1};
    const GlslRequest request = {
        .paths = {[GLSL_VERTEX] = has_vertex_shader ? paths[1] : NULL, [GLSL_FRAGMENT] = paths[0]},
        .path_wheres = {scene, scene},
        .options = {.defines = defines,
                    .define_count = COUNT_OF(defines),
                    .defines_where = scene,
                    .all_highp = has_vertex_shader},
    };
    Diagnostics diagnostics = {0};
    GlslProgram *const program = glsl_program_read(&request, &diagnostics);
    REQUIRE(program && program->is_sound == (diagnostics.error_count == 0));
    for (size_t stage = 0; program->is_sound && stage < 2; stage++) {
        check_translation(&program->sources[stage]);
        const size_t errors_before = diagnostics.error_count;
        glsl_report_compile_log(program, (GlslStage)stage, 1, log, &diagnostics);
        REQUIRE(diagnostics.error_count > errors_before);
        glsl_report_link_log(program, log, &diagnostics);
    }
    REQUIRE(!diagnostics.out_of_memory);
    glsl_program_destroy(program);
    diagnostics_release(&diagnostics);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *const temporary = getenv("TMPDIR");
    char *const folder = path_join(temporary ? temporary : P_tmpdir, "render-fuzz-XXXXXX");
    REQUIRE(folder && mkdtemp(folder));
    char *paths[COUNT_OF(NAMES)];
    size_t lengths[COUNT_OF(NAMES)];
    size_t at = 0;
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        for (lengths[i] = 0; at + lengths[i] < size && data[at + lengths[i]] != '@';) {
            lengths[i]++;
        }
        paths[i] = path_join(folder, NAMES[i]);
        Error error;
        REQUIRE(paths[i] &&
                output_write_whole(paths[i], data + at, lengths[i], OUTPUT_PLAIN, &error));
        at = MIN(at + lengths[i] + 1, size);
    }
    char *const log = strndup((const char *)data + at, size - at);
    REQUIRE(log != NULL);
    exercise(paths, lengths[1] > 0, log);
    free(log);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        REQUIRE(unlink(paths[i]) == 0);
        free(paths[i]);
    }
    REQUIRE(rmdir(folder) == 0);
    free(folder);
    return 0;
}
