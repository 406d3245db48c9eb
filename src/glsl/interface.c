#include "glsl/interface.h"

#include <stdlib.h>

#include "base/span.h"
#include "glsl/dialect.h"
#include "glsl/expression.h"

// More variables than any driver holds; what an array is taken to have where its size is beyond
// expression_evaluate(); and the longest text worth writing for a struct's zero.
enum { MAX_VARIABLES = 1 << 16, GUESSED_LENGTH = 256, LONGEST_ZERO = 1024 };

typedef struct {
    Source *source;
    GlslVariables members; // of all structs
    HashMap globals;       // every name that is declared outside functions
    HashMap constants;     // the bits of each `const int`
} Collector;

typedef struct {
    Storage storage;
    const char *type;
    const char *names;
    size_t length;
} Implied;

static const Implied SHADERTOY[] = {
    {STORAGE_UNIFORM, "vec3", "iResolution"},
    {STORAGE_UNIFORM, "float", "iTime iGlobalTime iTimeDelta iFrameRate iSampleRate"},
    {STORAGE_UNIFORM, "int", "iFrame"},
    {STORAGE_UNIFORM, "vec4", "iMouse iDate"},
    {STORAGE_UNIFORM, "sampler2D", "iChannel0 iChannel1 iChannel2 iChannel3"},
    {STORAGE_UNIFORM, "float", "iChannelTime", 4},
    {STORAGE_UNIFORM, "vec3", "iChannelResolution", 4},
    {0},
};

static const Implied THREE_JS[] = {
    {STORAGE_UNIFORM, "mat4", "modelMatrix modelViewMatrix projectionMatrix viewMatrix"},
    {STORAGE_UNIFORM, "mat3", "normalMatrix"},
    {STORAGE_UNIFORM, "vec3", "cameraPosition"},
    {STORAGE_IN, "vec3", "position normal color"},
    {STORAGE_IN, "vec2", "uv"},
    {0},
};

static const GlslStruct *find_struct(const Source *source, const char *name) {
    size_t index = 0;
    return hash_map_get(&source->struct_index, word_hash(name), &index)
               ? &source->structs.items[index]
               : NULL;
}

const char *interface_zero(const Source *source, const char *type_name) {
    const GlslStruct *const structure = find_struct(source, type_name);
    GlslType type;
    if (structure || !glsl_type_find(type_name, &type) || glsl_type_is_sampler(type)) {
        return structure ? structure->zero : NULL;
    }
    return arena_printf(source->arena, "%s(0)", type_name);
}

static bool constant_value(const void *context, const char *name, int32_t *value) {
    size_t bits = 0;
    const bool known =
        hash_map_get(&((const Collector *)context)->constants, word_hash(name), &bits);
    *value = (int32_t)(uint32_t)bits;
    return known;
}

// Memory that runs short is marked on the arena, and reported once at the end.
static void remember(Collector *collector, HashMap *map, const char *name, size_t value) {
    collector->source->arena->failed |= !hash_map_put(map, word_hash(name), value);
}

static bool add(Collector *collector, GlslVariables *list, GlslVariable variable) {
    Source *const source = collector->source;
    if (collector->members.count + source->variables.count == MAX_VARIABLES) {
        return glsl_error(source->diagnostics, variable.place,
                          "the shader's structs and uniforms have more than %d members",
                          MAX_VARIABLES);
    }
    return (!source->arena->failed && ARRAY_PUSH(list, variable)) ||
           glsl_out_of_memory(source->diagnostics);
}

// One element of `whole`, or with `member` one member of that element.
static GlslVariable part_of(Arena *arena, GlslVariable whole, size_t element,
                            const GlslVariable *member) {
    const char *const index = whole.is_array ? arena_printf(arena, "[%zu]", element) : "";
    const char *const dot = member ? "." : "";
    GlslVariable part = whole;
    part.name = arena_printf(arena, "%s%s%s%s", whole.name, index ? index : "", dot,
                             member ? member->name : "");
    part.gl_name = arena_printf(arena, "%s%s%s%s", whole.gl_name, index ? index : "", dot,
                                member ? member->gl_name : "");
    part.type = member ? member->type : whole.type;
    part.length = member ? member->length : 1;
    part.is_array = member && member->is_array;
    part.length_is_guess = member && member->length_is_guess;
    return part;
}

// A variable of an unknown type is left out.
static bool add_parts(Collector *collector, GlslVariables *list, GlslVariable whole,
                      const char *type_name) {
    Arena *const arena = collector->source->arena;
    const GlslStruct *const structure = find_struct(collector->source, type_name);
    if (!whole.gl_name || (!structure && !glsl_type_find(type_name, &whole.type))) {
        return true;
    }
    if (!structure && !glsl_type_is_sampler(whole.type)) {
        return add(collector, list, whole);
    }
    const size_t count = structure ? structure->member_count : 1;
    bool done = true;
    for (size_t i = 0; done && i < whole.length * count; i++) {
        const GlslVariable *const member =
            structure ? &collector->members.items[structure->first_member + i % count] : NULL;
        done = add(collector, list, part_of(arena, whole, i / count, member));
    }
    return done;
}

static GlslVariable variable_of(const Collector *collector, const Declarator *declarator) {
    const Source *const source = collector->source;
    const Token *const size = declarator->size;
    int32_t length = 1;
    const bool is_known = !size || (expression_evaluate(size + 1, size + size->span, constant_value,
                                                        collector, &length) &&
                                    length > 0 && length <= MAX_VARIABLES);
    return (GlslVariable){
        .name = declarator->name->text,
        .gl_name = dialect_spelling(source, declarator->name->text),
        .length = is_known ? (size_t)length : GUESSED_LENGTH,
        .is_array = size != NULL,
        .length_is_guess = !is_known,
        .stage = source->stage,
        .place = declarator->name->place,
        .is_used = source_uses(source, declarator->name->text) > 1,
    };
}

// For a struct with no name it is "struct".
static const char *type_name_of(const Declaration *declaration) {
    return declaration->members ? declaration->members[-1].text : declaration->type->text;
}

static bool add_struct(Collector *collector, const Declaration *declaration) {
    Source *const source = collector->source;
    GlslStruct structure = {.name = type_name_of(declaration),
                            .first_member = collector->members.count};
    Buffer zeros = {0};
    bool has_zero = true;
    bool done = true;
    for (const Token *at = declaration->members + 1; done && !token_is(at, "}");) {
        const Declaration line = declaration_read(at);
        for (Declarator member = {0}; done && declaration_next(&line, &member);) {
            const char *const zero = member.size ? NULL : interface_zero(source, line.type->text);
            has_zero = has_zero && zero && zeros.length < LONGEST_ZERO;
            buffer_printf(&zeros, "%s%s", zeros.length > 0 ? ", " : "", has_zero ? zero : "");
            done = add_parts(collector, &collector->members, variable_of(collector, &member),
                             line.type->text);
        }
        at = declaration_end(&line);
    }
    const char *const name = dialect_spelling(source, structure.name);
    if (has_zero && name) {
        structure.zero = arena_printf(source->arena, "%s(%s)", name, buffer_text(&zeros));
    }
    structure.member_count = collector->members.count - structure.first_member;
    source->arena->failed |= zeros.failed || !ARRAY_PUSH(&source->structs, structure);
    buffer_release(&zeros);
    if (!source->arena->failed) {
        remember(collector, &source->struct_index, structure.name, source->structs.count - 1);
    }
    return done;
}

// The qualifiers that an input shares with the output that feeds it.
static const char *shared_qualifiers(Arena *arena, const Declaration *declaration) {
    Buffer text = {0};
    for (const Token *at = declaration->start; at < declaration->type; at++) {
        if (!word_is_among(at->text, "in varying invariant highp mediump lowp")) {
            buffer_printf(&text, "%s ", at->text);
        }
    }
    return arena_adopt(arena, buffer_take(&text));
}

// The picture is the output at location 0, or else the first.
static void consider_output(Collector *collector, const Declaration *declaration,
                            const GlslVariable *variable) {
    static const char *const padding[] = {"", ", 0, 0, 1", ", 0, 1", ", 1", ""};
    Source *const source = collector->source;
    bool is_first = false;
    for (const Token *at = declaration->start; at + 2 < declaration->type; at++) {
        is_first |= token_is(at, "location") && token_is(at + 2, "0");
    }
    GlslType type;
    if (variable->gl_name && glsl_type_find(declaration->type->text, &type) &&
        (is_first || !source->color_output)) {
        source->color_output = arena_printf(source->arena, "vec4(%s%s%s)", variable->gl_name,
                                            variable->is_array ? "[0]" : "", padding[type.rows]);
    }
}

static bool add_variables(Collector *collector, const Declaration *declaration, Storage storage) {
    Source *const source = collector->source;
    bool done = true;
    for (Declarator declarator = {0}; done && declaration_next(declaration, &declarator);) {
        const char *const name = declarator.name->text;
        GlslVariable variable = variable_of(collector, &declarator);
        variable.storage = storage;
        remember(collector, &collector->globals, name, 0);
        int32_t value = 0;
        if (storage == STORAGE_CONST && declarator.equals &&
            expression_evaluate(declarator.equals + 1, declarator.end, constant_value, collector,
                                &value)) {
            remember(collector, &collector->constants, name, (uint32_t)value);
        } else if (storage == STORAGE_OUT && source->stage == GLSL_FRAGMENT) {
            consider_output(collector, declaration, &variable);
        } else if (storage == STORAGE_UNIFORM || storage == STORAGE_IN) {
            variable.qualifiers = shared_qualifiers(source->arena, declaration);
            done = add_parts(collector, &source->variables, variable, type_name_of(declaration));
        }
    }
    return done;
}

static bool add_declaration(Collector *collector, const Declaration *declaration) {
    const bool is_output = declaration->is_varying && collector->source->stage == GLSL_VERTEX;
    if (declaration_body(declaration)) {
        remember(collector, &collector->globals, declaration->names->text, 0);
        return true;
    }
    if (!declaration_is_bare_block(declaration)) {
        return (!declaration->members || add_struct(collector, declaration)) &&
               add_variables(collector, declaration,
                             is_output ? STORAGE_OUT : declaration->storage);
    }
    bool done = true;
    for (const Token *at = declaration->members + 1; done && !token_is(at, "}");) {
        const Declaration line = declaration_read(at);
        done = add_variables(collector, &line, STORAGE_UNIFORM);
        at = declaration_end(&line);
    }
    return done;
}

static bool is_undeclared(const Collector *collector, const char *name) {
    return !hash_map_get(&collector->globals, word_hash(name), NULL);
}

static GlslPlace first_use(const Source *source, const char *name) {
    const Token *at = source->code.tokens.items;
    while (at->kind != TOKEN_END && !token_is(at, name)) {
        at++;
    }
    return at->place;
}

static bool add_implied(Collector *collector, const Implied *rows) {
    Source *const source = collector->source;
    bool done = true;
    for (const Implied *row = rows; row->names; row++) {
        const bool applies = row->storage == STORAGE_UNIFORM || source->stage == GLSL_VERTEX;
        for (Span rest = span_of(row->names); done && applies && !span_is_empty(rest);) {
            const Span word = span_take_word(&rest);
            const char *const name = arena_text(source->arena, word.start, span_length(word));
            if (name && is_undeclared(collector, name)) {
                const GlslVariable variable = {
                    .name = name,
                    .gl_name = name,
                    .length = MAX(row->length, 1),
                    .is_array = row->length > 0,
                    .storage = row->storage,
                    .stage = source->stage,
                    .place = first_use(source, name),
                    .is_implied = true,
                    .is_used = source_uses(source, name) > 0,
                };
                done = add_parts(collector, &source->variables, variable, row->type);
            }
        }
    }
    return done;
}

bool interface_collect(Source *source, bool *follows_three_js) {
    Collector collector = {.source = source};
    bool done = true;
    for (const Token *at = source->code.tokens.items; done && at->kind != TOKEN_END;) {
        const Declaration declaration = declaration_read(at);
        done = add_declaration(&collector, &declaration);
        at = declaration_end(&declaration);
    }
    if (source->stage == GLSL_VERTEX) {
        *follows_three_js = source_uses(source, "projectionMatrix") > 0 &&
                            is_undeclared(&collector, "projectionMatrix") &&
                            is_undeclared(&collector, "position");
    }
    done = done && (!source_is_shadertoy(source) || add_implied(&collector, SHADERTOY)) &&
           (!*follows_three_js || add_implied(&collector, THREE_JS));
    free(collector.members.items);
    hash_map_release(&collector.globals);
    hash_map_release(&collector.constants);
    return done && (!source->arena->failed || glsl_out_of_memory(source->diagnostics));
}
