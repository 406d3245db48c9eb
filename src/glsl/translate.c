// The translation is made of edits to single tokens, so that each keeps its place in the user's
// files. What was main() is called by render_run(), which the renderer's own main() calls.
#include "glsl/translate.h"

#include <stdlib.h>

#include "glsl/dialect.h"
#include "glsl/interface.h"

typedef struct {
    const Source *source;
    const Token *tokens;
    const char **texts; // what is written for each token
    size_t initializer_count;
} Editor;

static const char *text_of(const Editor *editor, const Token *token) {
    return editor->texts[token - editor->tokens];
}

// NULL stands for a text that there was no memory for, which the arena then tells.
static void replace(Editor *editor, const Token *token, const char *text) {
    editor->texts[token - editor->tokens] = text ? text : "";
}

static void erase(Editor *editor, const Token *start, const Token *end) {
    for (const Token *at = start; at < end; at++) {
        replace(editor, at, "");
    }
}

static bool is_precision(const Token *token) {
    return word_is_among(token->text, "highp mediump lowp");
}

// Leaves only the precision, and `storage`.
static void requalify(Editor *editor, const Declaration *declaration, const char *storage) {
    const char *precision = "";
    for (const Token *at = declaration->start; at < declaration->type; at++) {
        precision = is_precision(at) ? text_of(editor, at) : precision;
    }
    erase(editor, declaration->start, declaration->type);
    replace(editor, declaration->type,
            arena_printf(editor->source->arena, "%s %s %s", storage, precision,
                         text_of(editor, declaration->type)));
}

// WebGL starts every variable at zero, and many shaders count on it.
static void zero_variables(Editor *editor, const Declaration *declaration) {
    const char *zero = NULL;
    for (Declarator variable = {0}; declaration_next(declaration, &variable);) {
        if (!variable.equals && !variable.size) {
            zero = zero ? zero : interface_zero(editor->source, declaration->type->text);
            replace(editor, variable.name,
                    arena_printf(editor->source->arena, "%s%s%s", text_of(editor, variable.name),
                                 zero ? " = " : "", zero ? zero : ""));
        }
    }
}

// WebGL 1 lets a global begin with any value, and ES only with a constant. So `float a = x, b;`
// becomes `float a; void render_init0() { a = x; } float b;`.
static void move_initializers(Editor *editor, const Declaration *declaration) {
    Arena *const arena = editor->source->arena;
    const Token *const type = declaration->type;
    const char *const precision = type > declaration->start ? text_of(editor, type - 1) : "";
    for (Declarator variable = {0}; declaration_next(declaration, &variable);) {
        if (!variable.equals || (variable.size && variable.size->span == 1)) {
            continue; // an array with no size needs its initializer for one
        }
        const bool goes_on = token_is(variable.end, ",");
        if (goes_on && (declaration->members || declaration->size)) {
            continue; // the type cannot be repeated by its name alone
        }
        replace(editor, variable.equals,
                arena_printf(arena, "; void " GLSL_PREFIX "init%zu() { %s =",
                             editor->initializer_count++, text_of(editor, variable.name)));
        replace(editor, variable.end,
                goes_on ? arena_printf(arena, "; } %s %s", precision, text_of(editor, type))
                        : "; }");
    }
}

static void edit_function(Editor *editor, const Token *body) {
    // In ES 1.00 a function's body is a scope of its own, and may use its parameters' names again.
    if (editor->source->is_es1) {
        replace(editor, body, "{{");
        replace(editor, body + body->span, "}}");
    }
    for (const Token *at = body + 1; at < body + body->span; at++) {
        const bool starts_statement = word_is_among(at[-1].text, "{ } ;") ||
                                      (token_is(at - 1, "(") && token_is(at - 2, "for"));
        if (starts_statement && at->kind == TOKEN_NAME) {
            const Declaration declaration = declaration_read(at);
            if (token_is(declaration.type, "struct")) {
                at = declaration.names - 1;
            } else if (!declaration.members) {
                zero_variables(editor, &declaration);
            }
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
    } else if (word_is_among(declaration->type->text, "; gl_PerVertex") ||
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

static void edit_words(Editor *editor, bool all_highp) {
    for (const Token *at = editor->tokens; at->kind != TOKEN_END; at++) {
        const char *text = at->text;
        if (all_highp && is_precision(at)) {
            text = "highp";
        } else if (token_is(at, "invariant")) {
            text = ""; // ES 3 refuses it on an input, and gl_Position always has it
        } else if (token_is(at, "out") && at >= editor->tokens + 2 &&
                   token_is(at - 2, "mainImage")) {
            text = "inout"; // so that it starts at zero too
        } else if (at->kind == TOKEN_NAME) {
            text = dialect_spelling(editor->source, text);
        }
        replace(editor, at, text);
    }
}

static void begin_line(GlslTranslation *out, GlslLine line) {
    buffer_append_text(&out->text, out->lines.count > 0 ? "\n" : "");
    out->text.failed |= !ARRAY_PUSH(&out->lines, line);
}

static void write_declarations(const Source *source, GlslTranslation *out) {
    begin_line(out, (GlslLine){{source->entry->place.file, 0}});
    for (size_t i = 0; i < source->variables.count; i++) {
        const GlslVariable *const variable = &source->variables.items[i];
        if (variable->is_implied && variable->is_used) {
            buffer_printf(&out->text, "%s%s %s",
                          variable->storage == STORAGE_UNIFORM ? "uniform " : "",
                          variable->type.name, variable->gl_name);
            if (variable->is_array) {
                buffer_printf(&out->text, "[%zu]", variable->length);
            }
            buffer_append_text(&out->text, "; ");
        }
    }
    dialect_write_overloads(source, &out->text);
}

// Whether one statement seems to end with `last`, and another to begin just after it.
static bool lacks_semicolon(const Editor *editor, const Token *last) {
    if (last[1].kind != TOKEN_NAME && !token_is(last + 1, "}")) {
        return false;
    }
    if (token_is(last, ")")) {
        const Token *const opening = last - last->span;
        return opening > editor->tokens && !word_is_among(opening[-1].text, "if for while layout");
    }
    return last->kind == TOKEN_OPERATOR ? word_is_among(last->text, "] ++ --")
                                        : !word_is_among(last->text, "else do");
}

// Whether it is a name with another after it, and yet no type, qualifier or keyword.
static bool is_unknown_type(const Source *source, const Token *token) {
    GlslType type;
    return token->kind == TOKEN_NAME && token[1].kind == TOKEN_NAME &&
           token[1].place.line == token->place.line && !glsl_type_find(token->text, &type) &&
           !hash_map_get(&source->struct_index, word_hash(token->text), NULL) &&
           declaration_read(token).type == token &&
           !word_is_among(token->text, "void inout struct precision return else do case");
}

static void write_tokens(const Editor *editor, GlslTranslation *out) {
    GlslPlace place = {0};
    for (const Token *at = editor->tokens; at->kind != TOKEN_END; at++) {
        if (at->place.file != place.file || at->place.line != place.line) {
            place = at->place;
            begin_line(out,
                       (GlslLine){place, at > editor->tokens && lacks_semicolon(editor, at - 1)});
        }
        if (!out->text.failed && is_unknown_type(editor->source, at)) {
            out->lines.items[out->lines.count - 1].unknown_type = at->text;
        }
        buffer_append_text(&out->text, text_of(editor, at));
        buffer_append_text(&out->text, " ");
    }
}

static void write_run(const Editor *editor, GlslTranslation *out) {
    const Source *const source = editor->source;
    Buffer *const text = &out->text;
    begin_line(out, (GlslLine){source->entry->place});
    buffer_append_text(text, "void " GLSL_PREFIX "run() { ");
    for (size_t i = 0; source->stage == GLSL_VERTEX && i < source->variables.count; i++) {
        const GlslVariable *const variable = &source->variables.items[i];
        if (variable->storage == STORAGE_IN && variable->is_used) {
            buffer_printf(text, "%s = %s(" GLSL_PREFIX "input%zu); ", variable->gl_name,
                          variable->type.name, i);
        }
    }
    for (size_t i = 0; i < editor->initializer_count; i++) {
        buffer_printf(text, GLSL_PREFIX "init%zu(); ", i);
    }
    if (source_is_shadertoy(source)) {
        buffer_append_text(text, "mainImage(" GLSL_PREFIX "gl_FragColor, " GLSL_PREFIX
                                 "gl_FragCoord.xy); }\n");
        return;
    }
    const char *const color = source_uses(source, "gl_FragData") > 0 ? GLSL_PREFIX "gl_FragData[0]"
                                                                     : source->color_output;
    buffer_append_text(text, GLSL_PREFIX "main(); ");
    if (color && source_uses(source, "gl_FragColor") == 0) {
        buffer_printf(text, GLSL_PREFIX "gl_FragColor = %s; ", color);
    }
    buffer_append_text(text, "}\n");
}

bool translate(const Source *source, bool all_highp, GlslTranslation *out) {
    Editor editor = {.source = source,
                     .tokens = source->code.tokens.items,
                     .texts = calloc(source->code.tokens.count, sizeof *editor.texts)};
    if (!editor.texts) {
        return false;
    }
    edit_words(&editor, all_highp);
    for (const Token *at = editor.tokens; at->kind != TOKEN_END;) {
        const Declaration declaration = declaration_read(at);
        edit_global(&editor, &declaration);
        at = declaration_end(&declaration);
    }
    write_declarations(source, out);
    write_tokens(&editor, out);
    write_run(&editor, out);
    dialect_describe(source, out);
    free(editor.texts);
    return !source->arena->failed && !out->text.failed && !out->extensions.failed;
}
