// The translation is made of edits to single tokens, so that each keeps its place in the user's
// files. What was main() is called by render_run(), which the renderer's own main() calls.
#include <stdlib.h>

#include "glsl/expression.h"
#include "glsl/steps.h"
#include "glsl/syntax.h"

// In all of a shader's arrays. Each is written out, and llvmpipe takes minutes over 4,000.
enum { MOST_ZEROED_ELEMENTS = 256 };

typedef struct {
    Source *source;
    const char **edits; // for each token, what is written in place of its word; or NULL
    size_t initializer_count;
    int32_t zeroed_elements;
} Editor;

static const char *text_of(const Editor *editor, const Token *token) {
    const char *const edit = editor->edits[token - editor->source->tokens.items];
    return edit ? edit : token->word->spelling;
}

// Memory that runs short is marked on the arena, and reported once at the end.
PRINTF_LIKE(3, 4)
static void replace(Editor *editor, const Token *token, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    editor->edits[token - editor->source->tokens.items] =
        arena_adopt(&editor->source->arena, buffer_take(&text));
}

static void erase(Editor *editor, const Token *start, const Token *end) {
    for (const Token *at = start; at < end; at++) {
        editor->edits[at - editor->source->tokens.items] = "";
    }
}

// Leaves only the precision, and `storage`.
static void requalify(Editor *editor, const Declaration *declaration, const char *storage) {
    const char *precision = "";
    for (const Token *at = declaration->start; at < declaration->type; at++) {
        precision = token_is(at, "highp mediump lowp") ? text_of(editor, at) : precision;
    }
    erase(editor, declaration->start, declaration->type);
    replace(editor, declaration->type, "%s %s %s", storage, precision,
            text_of(editor, declaration->type));
}

// An expression for the variable's zero. NULL if its type or its length is not known.
static const char *zero_of(Editor *editor, const Declaration *declaration, const Token *size) {
    Arena *const arena = &editor->source->arena;
    const Word *const type = declaration_type(declaration);
    const bool is_plain = type->type.name && type->type.kind < GLSL_SAMPLER_2D;
    const char *const zero = is_plain ? arena_printf(arena, "%s(0)", type->text) : type->zero;
    int32_t length = 0;
    if (!zero || !size) {
        return zero;
    }
    if ((declaration->size && declaration->size != size) ||
        !expression_evaluate(size + 1, size + size->span, false, &length) || length < 1 ||
        length > (MOST_ZEROED_ELEMENTS - editor->zeroed_elements) / (1 + type->zeroed_elements)) {
        return NULL;
    }
    editor->zeroed_elements += length * (1 + type->zeroed_elements);
    Buffer text = {0};
    buffer_printf(&text, "%s[](", type->spelling);
    while (length-- > 0) {
        buffer_printf(&text, "%s%s", zero, length > 0 ? ", " : ")");
    }
    return arena_adopt(arena, buffer_take(&text));
}

// A call of the struct's constructor. NULL if it has no name, or a member has no zero.
static const char *zero_of_struct(Editor *editor, const Token *members) {
    Buffer text = {0};
    bool known = !token_is(members - 1, "struct");
    buffer_printf(&text, "%s", members[-1].word->spelling);
    const char *separator = "(";
    for (const Token *at = members + 1; known && !token_is(at, "}");) {
        const Declaration line = declaration_read(at);
        Declarator member = {0};
        for (; known && declaration_next(&line, &member); separator = ", ") {
            const char *const zero = zero_of(editor, &line, member.size);
            known = zero != NULL;
            buffer_printf(&text, "%s%s", separator, known ? zero : "");
        }
        known = known && member.name && token_is(member.end, ";");
        at = declaration_end(&line);
    }
    buffer_append_text(&text, ")");
    const char *const call = arena_adopt(&editor->source->arena, buffer_take(&text));
    return known ? call : NULL;
}

// WebGL starts every variable at zero, and many shaders count on it. A struct's zero becomes a
// constant beside it, so that the types of its members need not be in scope where it is used.
static void zero_variables(Editor *editor, const Declaration *declaration) {
    const bool is_struct = declaration->members && token_is(declaration->type, "struct");
    Word *const type = declaration_type(declaration);
    if (is_struct) {
        const int32_t before = editor->zeroed_elements;
        type->zero = zero_of_struct(editor, declaration->members);
        type->zeroed_elements = editor->zeroed_elements - before;
    }
    for (Declarator variable = {0}; declaration_next(declaration, &variable);) {
        const char *const zero =
            variable.equals ? NULL : zero_of(editor, declaration, variable.size);
        if (zero) {
            replace(editor, variable.end - 1, "%s = %s", text_of(editor, variable.end - 1), zero);
        }
    }
    if (is_struct && type->zero) {
        const Token *const last = declaration_end(declaration) - 1;
        const char *const name =
            arena_printf(&editor->source->arena, GLSL_PREFIX "zero%s", type->spelling);
        replace(editor, last, "%s const %s %s = %s;", text_of(editor, last), type->spelling,
                name ? name : "", type->zero);
        type->zero = name;
    }
}

// So do `out` parameters, at the beginning of the body.
static void zero_parameters(Editor *editor, const Token *body) {
    for (const Token *at = body - body[-1].span; at < body - 1; at = token_after(at)) {
        const Declaration parameter = declaration_read(at);
        if (token_is(at, "out") && token_is_name(parameter.names)) {
            const Token *const name = parameter.names;
            const char *const zero =
                zero_of(editor, &parameter, token_is(name + 1, "[") ? name + 1 : parameter.size);
            if (zero) {
                replace(editor, body, "%s %s = %s;", text_of(editor, body), name->word->spelling,
                        zero);
            }
        }
    }
}

// For the lengths of arrays. A constant that hides a global leaves the name with no known value.
static void note_constants(const Declaration *declaration) {
    for (Declarator variable = {0};
         declaration->storage == STORAGE_CONST && declaration_next(declaration, &variable);) {
        Word *const name = variable.name->word;
        name->is_constant =
            !name->is_global && variable.equals &&
            expression_evaluate(variable.equals + 1, variable.end, false, &name->value);
    }
}

// WebGL 1 lets a global begin with any value, and ES only with a constant. So `float a = x, b;`
// becomes `float a; void render_init0() { a = x; } float b;`.
static void move_initializers(Editor *editor, const Declaration *declaration) {
    const Token *const type = declaration->type;
    const char *const precision = type > declaration->start ? text_of(editor, type - 1) : "";
    for (Declarator variable = {0}; declaration_next(declaration, &variable);) {
        const bool goes_on = token_is(variable.end, ",");
        // An array with no size takes it from its initializer, and only a plain type can be
        // repeated.
        if (variable.equals && !(variable.size && variable.size->span == 1) &&
            !(goes_on && declaration->names > type + 1)) {
            replace(editor, variable.equals,
                    "; void render_init%zu() { %s =", editor->initializer_count++,
                    text_of(editor, variable.name));
            replace(editor, variable.end, "; } %s %s", goes_on ? precision : "",
                    goes_on ? text_of(editor, type) : "");
        }
    }
}

static void edit_function(Editor *editor, const Token *body) {
    zero_parameters(editor, body);
    // In ES 1.00 a function's body is a scope of its own, and may use its parameters' names again.
    if (editor->source->is_es1) {
        replace(editor, body, "%s {", text_of(editor, body));
        replace(editor, body + body->span, "}}");
    }
    for (const Token *at = body + 1; at < body + body->span; at++) {
        const bool starts_statement =
            token_is(at - 1, "{ } ; :") || (token_is(at - 1, "(") && token_is(at - 2, "for"));
        if (starts_statement && token_is_name(at)) {
            const Declaration declaration = declaration_read(at);
            note_constants(&declaration);
            zero_variables(editor, &declaration);
            at = token_is(declaration.type, "struct") ? declaration.names - 1 : at;
        }
    }
}

// A block would need a buffer, so its members become plain uniforms, which keys can set.
static void edit_uniform(Editor *editor, const Declaration *declaration) {
    const bool is_block = declaration->members && !token_is(declaration->type, "struct");
    const bool is_bare = declaration_is_bare_block(declaration);
    requalify(editor, declaration, is_block ? "uniform struct" : "uniform");
    if (is_bare) {
        erase(editor, declaration->start, declaration->members + 1);
        erase(editor, declaration->names - 1, declaration->names + 1);
    }
    for (const Token *at = declaration->members; is_block && !token_is(at, "}");) {
        const Declaration member = declaration_read(at == declaration->members ? at + 1 : at);
        requalify(editor, &member, is_bare ? "uniform" : "");
        at = declaration_end(&member);
    }
}

// A vertex shader's inputs and a fragment shader's outputs become plain globals, which
// render_run() fills and reads.
static void edit_global(Editor *editor, const Declaration *declaration) {
    const Storage outer = editor->source->stage == GLSL_VERTEX ? STORAGE_IN : STORAGE_OUT;
    const Token *const body = declaration_body(declaration);
    if (body) {
        edit_function(editor, body);
    } else if (token_is(declaration->type, "; gl_PerVertex") ||
               (token_is(declaration->start, "invariant") && token_is(declaration->names, ";"))) {
        erase(editor, declaration->start, declaration_end(declaration));
    } else if (declaration->storage == STORAGE_UNIFORM) {
        edit_uniform(editor, declaration);
    } else if (declaration->storage == outer && !declaration->is_varying) {
        requalify(editor, declaration, "");
        zero_variables(editor, declaration);
    } else if (declaration->storage == STORAGE_NONE) {
        move_initializers(editor, declaration);
        zero_variables(editor, declaration);
    }
}

static void write_tokens(const Editor *editor) {
    Source *const source = editor->source;
    const Token *const first = source->tokens.items;
    for (const Token *at = first; at->word->kind != WORD_END; at++) {
        if (at == first || at->place.file != at[-1].place.file ||
            at->place.line != at[-1].place.line) {
            buffer_append_text(&source->text, "\n");
            source->text.failed |= !ARRAY_PUSH(&source->lines, at);
        }
        buffer_append_text(&source->text, text_of(editor, at));
        buffer_append_text(&source->text, " ");
    }
}

static void write_run(const Editor *editor) {
    Source *const source = editor->source;
    Buffer *const text = &source->text;
    text->failed |= !ARRAY_PUSH(&source->lines, source->entry);
    buffer_append_text(text, "\nvoid render_run() { ");
    for (size_t i = 0; source->stage == GLSL_VERTEX && i < source->variables.count; i++) {
        const GlslVariable *const variable = &source->variables.items[i];
        if (variable->storage == STORAGE_IN && variable->is_used) {
            buffer_printf(text, "%s = %s(render_input%zu); ", variable->gl_name,
                          variable->type.name, i);
        }
    }
    for (size_t i = 0; i < editor->initializer_count; i++) {
        buffer_printf(text, "render_init%zu(); ", i);
    }
    const char *const color =
        source_uses(source, "gl_FragData") > 0 ? "render_gl_FragData[0]" : source->color_output;
    if (color && source_uses(source, "gl_FragColor") == 0) {
        buffer_printf(text, "render_main(); render_gl_FragColor = %s; }\n", color);
    } else {
        buffer_append_text(text, "render_main(); }\n");
    }
}

bool translate(Source *source) {
    Editor editor = {source, calloc(source->tokens.count, sizeof *editor.edits)};
    // What earlier steps have written is its first line, and stands for the file as a whole.
    if (!editor.edits ||
        !ARRAY_PUSH(&source->lines, &source->tokens.items[source->tokens.count - 1])) {
        free(editor.edits);
        return source_out_of_memory(source);
    }
    for (const Token *at = source->tokens.items; at->word->kind != WORD_END;) {
        const Declaration declaration = declaration_read(at);
        edit_global(&editor, &declaration);
        at = declaration_end(&declaration);
    }
    write_tokens(&editor);
    write_run(&editor);
    free(editor.edits);
    return (!source->arena.failed && !source->text.failed) || source_out_of_memory(source);
}
