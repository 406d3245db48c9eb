#include "glsl/preprocess.h"

#include <stdlib.h>

#include "base/text.h"
#include "glsl/expression.h"
#include "glsl/macros.h"

// An #if that has not yet met its #endif.
typedef struct {
    GlslPlace place;
    bool is_live;    // the lines of the present branch count
    bool is_settled; // no later branch will
    bool has_else;
} Condition;

typedef struct {
    Lexer lexer;
    GlslPlace including;    // the #include that led on from this file
    size_t first_condition; // of those that this file opened
} OpenFile;

typedef struct {
    const PreprocessOptions *options;
    GlslFiles *files;
    Words *words;
    Preprocessed *out;
    Diagnostics *diagnostics;
    Macros macros;
    ARRAY(Condition) conditions;
    OpenFile stack[1 + GLSL_MAX_INCLUDE_DEPTH];
    size_t depth;
    size_t size;       // of all files so far, each as often as it was included
    HashMap read_once; // the identities of files with `#pragma once`
    Tokens unexpanded; // live code since the macros last changed
} Preprocessor;

// The tokens after the #.
typedef struct {
    const Token *name;
    const Token *arguments;
    size_t count; // of the arguments
} Directive;

// Each static function returns false if reading cannot go on, and has then reported why.

static bool is_live(const Preprocessor *pp) {
    return pp->conditions.count == 0 || pp->conditions.items[pp->conditions.count - 1].is_live;
}

static bool expand_code(Preprocessor *pp) {
    const size_t count = pp->unexpanded.count;
    pp->unexpanded.count = 0;
    return macros_expand(&pp->macros, pp->unexpanded.items, count, &pp->out->tokens);
}

static bool has_name(Preprocessor *pp, Directive directive) {
    return (directive.count > 0 && directive.arguments->kind == TOKEN_NAME) ||
           glsl_error(pp->diagnostics, directive.name->place, "#%s needs a name",
                      directive.name->text);
}

// As desktop compilers do, it takes a name that is no macro as 0.
static bool zero(const void *context, const char *name, int32_t *value) {
    (void)context;
    (void)name;
    *value = 0;
    return true;
}

// Replaces each `defined NAME` and `defined(NAME)`, which must happen before macros are expanded.
static bool resolve_defined(Preprocessor *pp, Directive directive, Tokens *out) {
    for (size_t i = 0; i < directive.count; i++) {
        Token token = directive.arguments[i];
        if (token_is(&token, "defined") && i + 1 < directive.count) {
            const size_t brackets = i + 3 < directive.count &&
                                    token_is(&directive.arguments[i + 1], "(") &&
                                    token_is(&directive.arguments[i + 3], ")");
            const char *const name = directive.arguments[i + 1 + brackets].text;
            token.text = macros_has(&pp->macros, name) ? "1" : "0";
            token.kind = TOKEN_NUMBER;
            i += 1 + 2 * brackets;
        }
        if (!ARRAY_PUSH(out, token)) {
            return glsl_out_of_memory(pp->diagnostics);
        }
    }
    return true;
}

static bool test_condition(Preprocessor *pp, Directive directive, bool *holds) {
    if (word_is_among(directive.name->text, "ifdef ifndef")) {
        *holds = directive.count > 0 && macros_has(&pp->macros, directive.arguments->text) ==
                                            token_is(directive.name, "ifdef");
        return has_name(pp, directive);
    }
    Tokens resolved = {0};
    Tokens tokens = {0};
    int32_t value = 0;
    const bool done =
        resolve_defined(pp, directive, &resolved) &&
        macros_expand(&pp->macros, resolved.items, resolved.count, &tokens) &&
        ((tokens.count > 0 &&
          expression_evaluate(tokens.items, tokens.items + tokens.count, zero, NULL, &value)) ||
         glsl_error(pp->diagnostics, directive.name->place,
                    "#%s needs an expression of whole numbers", directive.name->text));
    free(resolved.items);
    free(tokens.items);
    *holds = value != 0;
    return done;
}

static bool run_conditional(Preprocessor *pp, Directive directive) {
    const Token *const name = directive.name;
    if (word_is_among(name->text, "if ifdef ifndef")) {
        const Condition opened = {.place = name->place, .is_settled = !is_live(pp)};
        if (!ARRAY_PUSH(&pp->conditions, opened)) {
            return glsl_out_of_memory(pp->diagnostics);
        }
    } else if (pp->conditions.count == pp->stack[pp->depth - 1].first_condition) {
        return glsl_error(pp->diagnostics, name->place, "this #%s has no #if", name->text);
    }
    if (token_is(name, "endif")) {
        pp->conditions.count--;
        return true;
    }
    Condition *const condition = &pp->conditions.items[pp->conditions.count - 1];
    if (condition->has_else) {
        return glsl_error(pp->diagnostics, name->place, "this #%s follows an #else", name->text);
    }
    condition->has_else = token_is(name, "else");
    condition->is_live = !condition->is_settled;
    if (condition->is_live && !condition->has_else &&
        !test_condition(pp, directive, &condition->is_live)) {
        return false;
    }
    condition->is_settled |= condition->is_live;
    return true;
}

// Defines a macro from text, as if it followed a #define at `place`.
static bool define_text(Preprocessor *pp, const char *text, GlslPlace place) {
    Lexer lexer = {.at = text, .place = place, .words = pp->words};
    Tokens tokens = {0};
    bool done = (text && lexer_read_line(&lexer, &tokens)) || glsl_out_of_memory(pp->diagnostics);
    if (done && (tokens.count == 0 || tokens.items->kind != TOKEN_NAME)) {
        done = glsl_error(pp->diagnostics, place, "each of 'defines' is NAME or NAME=VALUE");
    } else if (done) {
        macros_undefine(&pp->macros, tokens.items->text);
        done = macros_define(&pp->macros, tokens.items, tokens.count);
    }
    free(tokens.items);
    return done;
}

// The macros of ES 1.00's extensions go with it, as ES 3.00 has all that they offer.
static bool define_version(Preprocessor *pp, unsigned version, GlslPlace place) {
    static const char *const extensions[] = {"GL_OES_standard_derivatives",
                                             "GL_EXT_shader_texture_lod", "GL_EXT_frag_depth"};
    Arena *const arena = &pp->words->arena;
    bool done = define_text(pp, arena_printf(arena, "__VERSION__ %u", version), place);
    for (size_t i = 0; done && i < COUNT_OF(extensions); i++) {
        macros_undefine(&pp->macros, extensions[i]);
        done = version != 100 || define_text(pp, arena_printf(arena, "%s 1", extensions[i]), place);
    }
    return done;
}

static bool define_options(Preprocessor *pp) {
    Arena *const arena = &pp->words->arena;
    const Location where = pp->options->defines_where;
    bool done = true;
    for (size_t i = 0; done && i < pp->options->define_count; i++) {
        const char *const text = pp->options->defines[i];
        const char *const equals = strchrnul(text, '=');
        const char *const definition =
            arena_printf(arena, "%.*s %s", (int)(equals - text), text, *equals ? equals + 1 : "1");
        const GlslFile scene = {.path = arena_text(arena, where.file, strlen(where.file))};
        const GlslPlace place = {arena_copy(arena, &scene, 1, sizeof scene), (uint32_t)where.line};
        done = define_text(pp, arena->failed ? NULL : definition, place);
    }
    return done;
}

static bool run_version(Preprocessor *pp, Directive directive) {
    const GlslPlace place = directive.name->place;
    const char *const number = directive.count > 0 ? directive.arguments[0].text : "";
    const bool says_es = directive.count > 1 && token_is(&directive.arguments[1], "es");
    pp->out->is_desktop =
        !says_es && word_is_among(number, "110 120 130 140 150 330 400 410 420 430 440 450 460");
    if (!pp->out->is_desktop && !word_is_among(number, says_es ? "300 310 320" : "100")) {
        return glsl_error(pp->diagnostics, place,
                          "the version is one of 100, '300 es', '310 es' and '320 es', or a "
                          "desktop one such as 330");
    }
    if (pp->out->version > 0 || pp->out->tokens.count + pp->unexpanded.count > 0) {
        return glsl_error(pp->diagnostics, place, "#version must come once, before any code");
    }
    pp->out->version = (unsigned)strtoul(number, NULL, 10);
    pp->out->version_place = place;
    return define_version(pp, pp->out->version, place);
}

static bool run_extension(Preprocessor *pp, Directive directive) {
    const Token *const words = directive.arguments;
    if (directive.count != 3 || !token_is(&words[1], ":")) {
        return glsl_error(pp->diagnostics, directive.name->place,
                          "write this as '#extension NAME : enable'");
    }
    return ARRAY_PUSH(&pp->out->extensions,
                      (GlslExtension){words[0].text, words[2].text, words[0].place}) ||
           glsl_out_of_memory(pp->diagnostics);
}

// The arguments as they were written. NULL if memory is short.
static char *arguments_text(Directive directive) {
    Buffer text = {0};
    for (size_t i = 0; i < directive.count; i++) {
        const Token *const token = &directive.arguments[i];
        buffer_printf(&text, "%s%s", i > 0 && token->follows_space ? " " : "", token->text);
    }
    return buffer_take(&text);
}

static bool same_file(const GlslFile *a, const GlslFile *b) {
    return hash_equal(a->facts.identity, b->facts.identity);
}

// A guard lets a file lead back to itself. It is a circle only once an #include is met again, and
// then the one before it has closed the circle.
static bool check_for_circle(Preprocessor *pp, GlslPlace place) {
    size_t first = 0;
    while (first + 1 < pp->depth && !(same_file(pp->stack[first].including.file, place.file) &&
                                      pp->stack[first].including.line == place.line)) {
        first++;
    }
    if (first + 1 == pp->depth) {
        return true;
    }
    Buffer chain = {0};
    for (size_t i = first; i < pp->depth; i++) {
        buffer_printf(&chain, "%s%s", i > first ? " -> " : "", pp->stack[i].lexer.place.file->path);
    }
    glsl_error(pp->diagnostics, pp->stack[pp->depth - 2].including,
               "circular include: %s; remove one, or begin the files with '#pragma once'",
               buffer_text(&chain));
    buffer_release(&chain);
    return false;
}

static bool open_file(Preprocessor *pp, const GlslFile *file, GlslPlace place) {
    pp->size += file->size;
    if (pp->size > GLSL_MAX_SIZE) {
        return glsl_error(pp->diagnostics, place,
                          "with its includes the shader is larger than the limit of %d MiB",
                          GLSL_MAX_SIZE >> 20);
    }
    if (pp->depth == COUNT_OF(pp->stack)) {
        return glsl_error(pp->diagnostics, place, "includes are nested past the limit of %d deep",
                          GLSL_MAX_INCLUDE_DEPTH);
    }
    pp->stack[pp->depth++] = (OpenFile){
        .lexer = {.at = file->text, .place = {file, 1}, .words = pp->words},
        .first_condition = pp->conditions.count,
    };
    return true;
}

// An include that cannot be read is reported and passed over, so that the others are heard of.
static bool include(Preprocessor *pp, const char *name, GlslPlace place) {
    Error error;
    const GlslFile *const file =
        glsl_files_include(pp->files, place.file, name, pp->options->include_folders,
                           pp->options->include_folder_count, &error);
    if (!file) {
        glsl_error(pp->diagnostics, place, "cannot include '%s': %s", name, error.message);
        return !error_is_out_of_memory(&error);
    }
    pp->stack[pp->depth - 1].including = place;
    return hash_map_get(&pp->read_once, file->facts.identity, NULL) ||
           (check_for_circle(pp, place) && open_file(pp, file, place));
}

static bool run_include(Preprocessor *pp, Directive directive) {
    const GlslPlace place = directive.name->place;
    char *const text = arguments_text(directive);
    if (!text) {
        return glsl_out_of_memory(pp->diagnostics);
    }
    char *const end = *text == '"' || *text == '<' ? strpbrk(text + 1, "\">") : NULL;
    if (end) {
        *end = '\0';
    }
    const bool done = end ? include(pp, text + 1, place)
                          : glsl_error(pp->diagnostics, place, "write this as #include \"FILE\"");
    free(text);
    return done;
}

static bool run_error(Preprocessor *pp, Directive directive) {
    char *const text = arguments_text(directive);
    glsl_error(pp->diagnostics, directive.name->place, "#error %s", text ? text : "");
    free(text);
    return false;
}

static bool run_define(Preprocessor *pp, Directive directive) {
    return has_name(pp, directive) && expand_code(pp) &&
           macros_define(&pp->macros, directive.arguments, directive.count);
}

static bool run_undef(Preprocessor *pp, Directive directive) {
    if (!has_name(pp, directive) || !expand_code(pp)) {
        return false;
    }
    macros_undefine(&pp->macros, directive.arguments->text);
    return true;
}

// Any other pragma is a hint to one compiler or another.
static bool run_pragma(Preprocessor *pp, Directive directive) {
    return directive.count == 0 || !token_is(directive.arguments, "once") ||
           hash_map_put(&pp->read_once, directive.name->place.file->facts.identity, 0) ||
           glsl_out_of_memory(pp->diagnostics);
}

static bool run_directive(Preprocessor *pp, Directive directive) {
    static const struct {
        const char *name;
        bool (*run)(Preprocessor *, Directive); // NULL: nothing to do
    } known[] = {
        {"define", run_define},       {"undef", run_undef},
        {"include", run_include},     {"version", run_version},
        {"extension", run_extension}, {"pragma", run_pragma},
        {"error", run_error},         {"line", NULL}, // messages give the true file and line
    };
    if (word_is_among(directive.name->text, "if ifdef ifndef elif else endif")) {
        return run_conditional(pp, directive);
    }
    Suggestion suggestion = {.word = directive.name->text};
    for (size_t i = 0; is_live(pp) && i < COUNT_OF(known); i++) {
        if (token_is(directive.name, known[i].name)) {
            return !known[i].run || known[i].run(pp, directive);
        }
        suggestion_consider(&suggestion, known[i].name);
    }
    return !is_live(pp) ||
           glsl_error(pp->diagnostics, directive.name->place, "unknown directive '#%s'%s",
                      directive.name->text, suggestion_phrase(&suggestion));
}

static bool take_code(Preprocessor *pp, const Tokens *line) {
    for (size_t i = 0; i < line->count; i++) {
        if (is_live(pp) ? !ARRAY_PUSH(&pp->unexpanded, line->items[i])
                        : !hash_map_put(&pp->words->left_out, word_hash(line->items[i].text), 0)) {
            return glsl_out_of_memory(pp->diagnostics);
        }
    }
    return true;
}

static bool close_file(Preprocessor *pp) {
    const OpenFile *const file = &pp->stack[--pp->depth];
    if (file->lexer.open_comment.file) {
        return glsl_error(pp->diagnostics, file->lexer.open_comment, "this comment has no '*/'");
    }
    return pp->conditions.count == file->first_condition ||
           glsl_error(pp->diagnostics, pp->conditions.items[pp->conditions.count - 1].place,
                      "this condition has no #endif");
}

static bool read_lines(Preprocessor *pp) {
    Tokens line = {0};
    bool done = true;
    while (done && pp->depth > 0) {
        Lexer *const lexer = &pp->stack[pp->depth - 1].lexer;
        lexer->comments_continue = pp->out->version >= 300;
        line.count = 0;
        if (*lexer->at == '\0') {
            done = close_file(pp);
        } else if (!lexer_read_line(lexer, &line)) {
            done = glsl_out_of_memory(pp->diagnostics);
        } else if (line.count == 0 || !token_is(line.items, "#")) {
            done = take_code(pp, &line);
        } else if (line.count > 1) {
            done = run_directive(pp, (Directive){line.items + 1, line.items + 2, line.count - 2});
        }
    }
    free(line.items);
    return done;
}

bool preprocess(const GlslFile *file, const PreprocessOptions *options, unsigned assumed_version,
                GlslFiles *files, Words *words, Preprocessed *out, Diagnostics *diagnostics) {
    const size_t errors_before = diagnostics->error_count;
    const GlslPlace whole = {file, 0};
    *out = (Preprocessed){.version_place = whole};
    Preprocessor pp = {.options = options,
                       .files = files,
                       .words = words,
                       .out = out,
                       .diagnostics = diagnostics,
                       .macros = {diagnostics, &words->arena}};
    if (define_text(&pp, "GL_ES 1", whole) && define_text(&pp, "__FILE__ 0", whole) &&
        define_text(&pp, "GL_FRAGMENT_PRECISION_HIGH 1", whole) &&
        define_version(&pp, assumed_version, whole) && define_options(&pp) &&
        open_file(&pp, file, whole) && read_lines(&pp) && expand_code(&pp) &&
        !ARRAY_PUSH(&out->tokens, (Token){.text = "", .place = whole})) {
        diagnostics_out_of_memory(diagnostics);
    }
    macros_release(&pp.macros);
    free(pp.conditions.items);
    free(pp.unexpanded.items);
    hash_map_release(&pp.read_once);
    return diagnostics->error_count == errors_before;
}

void preprocessed_release(Preprocessed *preprocessed) {
    free(preprocessed->tokens.items);
    free(preprocessed->extensions.items);
    *preprocessed = (Preprocessed){0};
}
