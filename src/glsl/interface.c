#include <stdio.h>

#include "base/span.h"
#include "glsl/expression.h"
#include "glsl/steps.h"
#include "glsl/syntax.h"

// More variables than any driver holds, and what an array is taken to have where its size is
// beyond expression_evaluate().
enum { MAX_VARIABLES = 1 << 16, GUESSED_LENGTH = 256 };

typedef struct {
    Source *source;
    size_t count; // of the variables and of all structs' members
} Collector;

// What a dialect declares for its shaders.
typedef struct {
    bool is_three_js; // else it is Shadertoy's
    Storage storage;
    const char *type;
    const char *names;
    size_t channels; // the length of an array; else 0
} Implied;

static const Implied IMPLIED[] = {
    {false, STORAGE_UNIFORM, "vec3", "iResolution"},
    {false, STORAGE_UNIFORM, "float", "iTime iGlobalTime iTimeDelta iFrameRate iSampleRate"},
    {false, STORAGE_UNIFORM, "int", "iFrame"},
    {false, STORAGE_UNIFORM, "vec4", "iMouse iDate"},
    {false, STORAGE_UNIFORM, "sampler2D", "iChannel0 iChannel1 iChannel2 iChannel3"},
    {false, STORAGE_UNIFORM, "float", "iChannelTime", 4},
    {false, STORAGE_UNIFORM, "vec3", "iChannelResolution", 4},
    {true, STORAGE_UNIFORM, "mat4", "modelMatrix modelViewMatrix projectionMatrix viewMatrix"},
    {true, STORAGE_UNIFORM, "mat3", "normalMatrix"},
    {true, STORAGE_UNIFORM, "vec3", "cameraPosition"},
    {true, STORAGE_IN, "vec3", "position normal color"},
    {true, STORAGE_IN, "vec2", "uv"},
};

static bool add(Collector *collector, GlslVariables *list, GlslVariable variable) {
    if (++collector->count > MAX_VARIABLES) {
        return glsl_error(collector->source->diagnostics, variable.place,
                          "the shader's structs and uniforms have more than %d members",
                          MAX_VARIABLES);
    }
    return (!collector->source->arena.failed && ARRAY_PUSH(list, variable)) ||
           source_out_of_memory(collector->source);
}

// One member of one element of `whole`. A sampler is its own only member, and has no name as such.
static GlslVariable part_of(Arena *arena, GlslVariable whole, size_t element, GlslVariable member) {
    char index[32] = "";
    if (whole.is_array) {
        (void)snprintf(index, sizeof index, "[%zu]", element);
    }
    const char *const dot = *member.name ? "." : "";
    whole.name = arena_printf(arena, "%s%s%s%s", whole.name, index, dot, member.name);
    whole.gl_name = arena_printf(arena, "%s%s%s%s", whole.gl_name, index, dot, member.gl_name);
    whole.type = member.type;
    whole.length = member.length;
    whole.is_array = member.is_array;
    whole.length_is_guess = member.length_is_guess;
    return whole;
}

// A variable of an unknown type has no parts.
static bool add_parts(Collector *collector, GlslVariables *list, GlslVariable whole,
                      const Word *type) {
    whole.type = type->type;
    if (type->type.name && type->type.kind < GLSL_SAMPLER_2D) {
        return add(collector, list, whole);
    }
    const GlslVariable sampler = {.name = "", .gl_name = "", .type = type->type, .length = 1};
    const size_t count = type->type.name ? 1 : type->members.count;
    bool done = true;
    for (size_t i = 0; done && i < whole.length * count; i++) {
        const GlslVariable member = type->type.name ? sampler : type->members.items[i % count];
        done = add(collector, list, part_of(&collector->source->arena, whole, i / count, member));
    }
    return done;
}

static GlslVariable variable_of(const Source *source, const Declarator *declarator) {
    const Word *const name = declarator->name->word;
    const Token *const size = declarator->size;
    int32_t length = 1;
    const bool is_known =
        !size || (expression_evaluate(size + 1, size + size->span, false, &length) && length > 0 &&
                  length <= MAX_VARIABLES);
    return (GlslVariable){
        .name = name->text,
        .gl_name = name->spelling,
        .length = is_known ? (size_t)length : GUESSED_LENGTH,
        .is_array = size != NULL,
        .length_is_guess = !is_known,
        .is_used = name->uses > 1,
        .stage = source->stage,
        .place = declarator->name->place,
    };
}

// The qualifiers that an input shares with the output that feeds it.
static const char *shared_qualifiers(Arena *arena, const Declaration *declaration) {
    Buffer text = {0};
    for (const Token *at = declaration->start; at < declaration->type; at++) {
        if (!token_is(at, "in varying invariant highp mediump lowp")) {
            buffer_printf(&text, "%s ", at->word->text);
        }
    }
    return arena_adopt(arena, buffer_take(&text));
}

// The picture is the output at location 0, or else the first.
static void consider_output(Source *source, const Declaration *declaration, GlslVariable variable) {
    static const char *const padding[] = {"", ", 0, 0, 1", ", 0, 1", ", 1", ""};
    bool is_first = !source->color_output;
    for (const Token *at = declaration->start; at + 2 < declaration->type; at++) {
        is_first |= token_is(at, "location") && token_is(at + 2, "0");
    }
    if (is_first) {
        source->color_output = arena_printf(&source->arena, "vec4(%s%s%s)", variable.gl_name,
                                            variable.is_array ? "[0]" : "",
                                            padding[declaration_type(declaration)->type.rows]);
    }
}

static bool add_globals(Collector *collector, const Declaration *declaration, Storage storage) {
    Source *const source = collector->source;
    bool done = true;
    for (Declarator declarator = {0}; done && declaration_next(declaration, &declarator);) {
        Word *const name = declarator.name->word;
        GlslVariable variable = variable_of(source, &declarator);
        name->is_global = true;
        name->is_constant =
            storage == STORAGE_CONST && declarator.equals &&
            expression_evaluate(declarator.equals + 1, declarator.end, false, &name->value);
        if (storage == STORAGE_OUT && source->stage == GLSL_FRAGMENT) {
            consider_output(source, declaration, variable);
        } else if (storage == STORAGE_UNIFORM || storage == STORAGE_IN) {
            variable.storage = storage;
            variable.qualifiers = shared_qualifiers(&source->arena, declaration);
            done =
                add_parts(collector, &source->variables, variable, declaration_type(declaration));
        }
    }
    return done;
}

static bool add_members(Collector *collector, const Declaration *declaration) {
    GlslVariables *const members = &declaration_type(declaration)->members;
    const bool is_bare = declaration_is_bare_block(declaration);
    bool done = true;
    members->count = 0;
    for (const Token *at = declaration->members + 1; done && !token_is(at, "}");) {
        const Declaration line = declaration_read(at);
        done = !is_bare || add_globals(collector, &line, STORAGE_UNIFORM);
        for (Declarator member = {0}; done && declaration_next(&line, &member);) {
            done = add_parts(collector, members, variable_of(collector->source, &member),
                             declaration_type(&line));
        }
        at = declaration_end(&line);
    }
    return done;
}

// Declares them on the translation's first line. An attribute is a plain global there.
static bool add_implied(Collector *collector, const Implied *row) {
    Source *const source = collector->source;
    const Word *const type = source_word(source, row->type, strlen(row->type), WORD_NAME);
    bool done = true;
    for (Span rest = span_of(row->names); type && done && !span_is_empty(rest);) {
        const Span text = span_take_word(&rest);
        const Word *const name = source_word(source, text.start, span_length(text), WORD_NAME);
        if (!name || name->is_global) {
            continue;
        }
        const GlslVariable variable = {
            .name = name->text,
            .gl_name = name->text,
            .type = type->type,
            .length = MAX(row->channels, 1),
            .is_array = row->channels > 0,
            .is_used = name->uses > 0,
            .storage = row->storage,
            .stage = source->stage,
            .place = name->uses > 0 ? name->first_use : (GlslPlace){source->files.items[0], 0},
        };
        done = add(collector, &source->variables, variable);
        buffer_printf(&source->text, "%s%s %s%s; ",
                      row->storage == STORAGE_UNIFORM ? "uniform " : "", row->type, name->text,
                      variable.is_array ? "[4]" : "");
    }
    return done;
}

bool interface_collect(Source *source) {
    Collector collector = {.source = source};
    const bool is_vertex = source->stage == GLSL_VERTEX;
    bool done = true;
    for (const Token *at = source->tokens.items; done && at->word->kind != WORD_END;) {
        const Declaration declaration = declaration_read(at);
        declaration.names->word->is_global |= declaration_body(&declaration) != NULL;
        done = (!declaration.members || add_members(&collector, &declaration)) &&
               add_globals(&collector, &declaration,
                           declaration.is_varying && is_vertex ? STORAGE_OUT : declaration.storage);
        at = declaration_end(&declaration);
    }
    // A ShaderMaterial's vertex shader uses these two, and declares neither.
    const Word *const matrix = source_find_word(source, "projectionMatrix");
    const Word *const position = source_find_word(source, "position");
    source->follows_three_js |= is_vertex && matrix && matrix->uses > 0 && !matrix->is_global &&
                                !(position && position->is_global);
    for (const Implied *row = IMPLIED; done && row < IMPLIED + COUNT_OF(IMPLIED); row++) {
        if ((row->is_three_js ? source->follows_three_js : source->is_shadertoy) &&
            (is_vertex || row->storage == STORAGE_UNIFORM)) {
            done = add_implied(&collector, row);
        }
    }
    return done && (!source->arena.failed || source_out_of_memory(source));
}
