#include "glsl/source.h"

#include <stdlib.h>

#include "base/span.h"

// Finding a line takes a pass over its file.
enum { MOST_LINES_SHOWN = 1000 };

void source_release(Source *source) {
    for (size_t i = 0; i < source->words.count; i++) {
        free(source->words.items[i]->members.items);
    }
    free(source->files.items);
    free(source->words.items);
    free(source->tokens.items);
    free(source->extensions.items);
    free(source->variables.items);
    free(source->lines.items);
    hash_map_release(&source->file_index);
    hash_map_release(&source->word_index);
    buffer_release(&source->text);
    arena_release(&source->arena);
    *source = (Source){.stage = source->stage, .diagnostics = source->diagnostics};
}

static GlslType type_named(const char *name) {
    static const char *const names[] = {
        [GLSL_FLOAT] = "float vec2 vec3 vec4 mat2 mat3 mat4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 "
                       "mat3x4 mat4x2 mat4x3 mat4x4",
        [GLSL_INT] = "int ivec2 ivec3 ivec4",
        [GLSL_UINT] = "uint uvec2 uvec3 uvec4",
        [GLSL_BOOL] = "bool bvec2 bvec3 bvec4",
        [GLSL_SAMPLER_2D] = "sampler2D",
        [GLSL_OTHER_SAMPLER] = "sampler3D samplerCube sampler2DArray sampler2DShadow "
                               "samplerCubeShadow sampler2DArrayShadow isampler2D isampler3D "
                               "isamplerCube isampler2DArray usampler2D usampler3D usamplerCube "
                               "usampler2DArray",
    };
    for (size_t kind = 0; kind < COUNT_OF(names); kind++) {
        if (text_is_among(name, names[kind])) {
            const char last = name[strlen(name) - 1];
            return (GlslType){.name = name,
                              .kind = (GlslKind)kind,
                              .columns = *name == 'm' ? (unsigned)(name[3] - '0') : 1,
                              .rows = strchr("234", last) ? (unsigned)(last - '0') : 1};
        }
    }
    return (GlslType){0};
}

Word *source_word(Source *source, const char *text, size_t length, WordKind kind) {
    const Hash key = hash_bytes((Hash){0}, text, length);
    size_t index = source->words.count;
    if (hash_map_get(&source->word_index, key, &index)) {
        return source->words.items[index];
    }
    const char *const copy = arena_text(&source->arena, text, length);
    Word *const word = arena_allocate(&source->arena, 1, sizeof *word);
    if (!copy || !word || !ARRAY_PUSH(&source->words, word) ||
        !hash_map_put(&source->word_index, key, index)) {
        source->arena.failed = true;
        return NULL;
    }
    *word = (Word){.text = copy, .kind = kind, .type = type_named(copy), .spelling = copy};
    return word;
}

Word *source_find_word(const Source *source, const char *text) {
    size_t index = 0;
    const bool found = hash_map_get(&source->word_index, hash_text((Hash){0}, text), &index);
    return found ? source->words.items[index] : NULL;
}

size_t source_uses(const Source *source, const char *text) {
    const Word *const word = source_find_word(source, text);
    return word ? word->uses : 0;
}

static Span line_at(GlslPlace place) {
    const char *start = place.file->text;
    for (uint32_t line = 1; line < place.line && *start; line++) {
        start = strchrnul(start, '\n');
        start += *start == '\n';
    }
    return span_trim((Span){start, strchrnul(start, '\n')});
}

bool glsl_error(Diagnostics *diagnostics, GlslPlace place, const char *format, ...) {
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if (place.file->text && place.line > 0 && diagnostics->error_count < MOST_LINES_SHOWN) {
        const Span line = line_at(place);
        buffer_printf(&message, "\n%5u | %.*s", place.line, SPAN_SHOWN(line));
    }
    if (message.failed) {
        diagnostics_out_of_memory(diagnostics);
    } else {
        diagnostics_error(diagnostics, (Location){place.file->path, place.line}, "%s",
                          message.data);
    }
    buffer_release(&message);
    return false;
}

bool source_out_of_memory(const Source *source) {
    diagnostics_out_of_memory(source->diagnostics);
    return false;
}

bool text_is_among(const char *text, const char *list) {
    const size_t length = strlen(text);
    for (const char *at = list; length > 0 && (at = strstr(at, text)); at++) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}
