#include <stdlib.h>

#include "base/text.h"
#include "glsl/expression.h"
#include "glsl/includes.h"
#include "glsl/lexer.h"
#include "glsl/macros.h"
#include "glsl/steps.h"

enum { MOST_UNEXPANDED = 1 << 16 };

#define ES1_EXTENSIONS "GL_OES_standard_derivatives GL_EXT_shader_texture_lod GL_EXT_frag_depth"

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
    Source *source;
    const GlslOptions *options;
    ARRAY(Condition) conditions;
    OpenFile stack[1 + GLSL_MAX_INCLUDE_DEPTH];
    size_t depth;
    size_t size; // of all files so far, each as often as it was included
    size_t expanded_size;
    HashMap read_once; // the identities of files with `#pragma once`
    Tokens unexpanded; // live code since the macros last changed
} Preprocessor;

// The tokens after the #.
typedef struct {
    const Token *name;
    const Token *arguments;
    size_t count; // of the arguments
} Directive;

#define REFUSE(pp, directive, ...)                                                                 \
    glsl_error((pp)->source->diagnostics, (directive).name->place, __VA_ARGS__)

// Each static function returns false if reading cannot go on, and has then reported why.

static bool is_live(const Preprocessor *pp) {
    return pp->conditions.count == 0 || pp->conditions.items[pp->conditions.count - 1].is_live;
}

static bool expand_code(Preprocessor *pp) {
    const bool done =
        macros_expand(pp->source, &pp->unexpanded, &pp->expanded_size, &pp->source->tokens);
    pp->unexpanded.count = 0;
    return done;
}

static bool has_name(Preprocessor *pp, Directive directive) {
    return (directive.count > 0 && token_is_name(directive.arguments)) ||
           REFUSE(pp, directive, "#%s needs a name", directive.name->word->text);
}

// Replaces each `defined NAME` and `defined(NAME)`, which must happen before macros are expanded.
static bool resolve_defined(Source *source, Directive directive, Tokens *out) {
    bool done = true;
    for (size_t i = 0; done && i < directive.count; i++) {
        const Token *const at = &directive.arguments[i];
        Token token = *at;
        if (token_is(at, "defined") && i + 1 < directive.count) {
            const size_t brackets =
                i + 3 < directive.count && token_is(at + 1, "(") && token_is(at + 3, ")");
            token.word =
                source_word(source, at[1 + brackets].word->macro ? "1" : "0", 1, WORD_NUMBER);
            i += 1 + 2 * brackets;
        }
        done = (token.word && ARRAY_PUSH(out, token)) || source_out_of_memory(source);
    }
    return done;
}

// As desktop compilers do, it takes a name that is no macro as 0.
static bool test_condition(Preprocessor *pp, Directive directive, bool *holds) {
    if (token_is(directive.name, "ifdef ifndef")) {
        const bool is_defined = directive.count > 0 && directive.arguments->word->macro;
        *holds = is_defined == token_is(directive.name, "ifdef");
        return has_name(pp, directive);
    }
    Tokens resolved = {0};
    Tokens tokens = {0};
    int32_t value = 0;
    const bool done =
        resolve_defined(pp->source, directive, &resolved) &&
        macros_expand(pp->source, &resolved, &pp->expanded_size, &tokens) &&
        ((tokens.count > 0 &&
          expression_evaluate(tokens.items, tokens.items + tokens.count, true, &value)) ||
         REFUSE(pp, directive, "#%s needs an expression of whole numbers",
                directive.name->word->text));
    free(resolved.items);
    free(tokens.items);
    *holds = value != 0;
    return done;
}

static bool run_conditional(Preprocessor *pp, Directive directive) {
    const Token *const name = directive.name;
    if (token_is(name, "if ifdef ifndef")) {
        const Condition opened = {.place = name->place, .is_settled = !is_live(pp)};
        if (!ARRAY_PUSH(&pp->conditions, opened)) {
            return source_out_of_memory(pp->source);
        }
    } else if (pp->conditions.count == pp->stack[pp->depth - 1].first_condition) {
        return REFUSE(pp, directive, "this #%s has no #if", name->word->text);
    }
    if (token_is(name, "endif")) {
        pp->conditions.count--;
        return true;
    }
    Condition *const condition = &pp->conditions.items[pp->conditions.count - 1];
    if (condition->has_else) {
        return REFUSE(pp, directive, "this #%s follows an #else", name->word->text);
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

// Defines a macro for each line of `text`, as if it followed a #define at `place`. Frees the text.
static bool define_lines(Source *source, char *text, GlslPlace place) {
    Tokens line = {0};
    bool done = text || source_out_of_memory(source);
    for (Lexer lexer = {text ? text : ""}; done && *lexer.at; line.count = 0) {
        lexer.place = place;
        done = lexer_read_line(source, &lexer, &line) &&
               ((line.count > 0 && token_is_name(line.items)) ||
                glsl_error(source->diagnostics, place, "each of 'defines' is NAME or NAME=VALUE"));
        if (done) {
            line.items->word->macro = NULL;
            done = macro_define(source, line.items, line.count);
        }
    }
    free(line.items);
    free(text);
    return done;
}

// ES 3 has no extensions for what ES 1.00 had to ask for.
static bool define_version(Source *source, unsigned version) {
    for (size_t i = 0; version != 100 && i < source->words.count; i++) {
        Word *const word = source->words.items[i];
        word->macro = text_is_among(word->text, ES1_EXTENSIONS) ? NULL : word->macro;
    }
    return define_lines(source, text_printf("__VERSION__ %u", version), source->version_place);
}

static bool define_initial_macros(Source *source, const GlslOptions *options, unsigned version) {
    static const char built_in[] =
        "GL_ES 1\nGL_FRAGMENT_PRECISION_HIGH 1\n__FILE__ 0\n"
        "GL_OES_standard_derivatives 1\nGL_EXT_shader_texture_lod 1\nGL_EXT_frag_depth 1";
    const Location where = options->defines_where;
    const GlslFile scene = {.path = arena_printf(&source->arena, "%s", where.file)};
    const GlslPlace place = {arena_copy(&source->arena, &scene, 1, sizeof scene),
                             (uint32_t)where.line};
    bool done = (!source->arena.failed || source_out_of_memory(source)) &&
                define_lines(source, strdup(built_in), source->version_place) &&
                define_version(source, version);
    for (size_t i = 0; done && i < options->define_count; i++) {
        const char *const text = options->defines[i];
        const int name = (int)strcspn(text, "=");
        done = define_lines(
            source, text_printf("%.*s %s", name, text, text[name] ? text + name + 1 : "1"), place);
    }
    return done;
}

static bool run_version(Preprocessor *pp, Directive directive) {
    Source *const source = pp->source;
    const char *const number = directive.count > 0 ? directive.arguments->word->text : "";
    const bool says_es = directive.count > 1 && token_is(directive.arguments + 1, "es");
    source->is_desktop =
        !says_es && text_is_among(number, "110 120 130 140 150 330 400 410 420 430 440 450 460");
    if (!source->is_desktop && !text_is_among(number, says_es ? "300 310 320" : "100")) {
        return REFUSE(pp, directive,
                      "the version is one of 100, '300 es', '310 es' and '320 es', or a "
                      "desktop one such as 330");
    }
    if (source->version > 0 || source->tokens.count + pp->unexpanded.count > 0) {
        return REFUSE(pp, directive, "#version must come once, before any code");
    }
    source->version = (unsigned)strtoul(number, NULL, 10);
    source->version_place = directive.name->place;
    return define_version(source, source->version);
}

// One that ES 3.00 has no need of is dropped.
static bool run_extension(Preprocessor *pp, Directive directive) {
    const Token *const name = directive.arguments;
    if (directive.count != 3 || !token_is(name + 1, ":")) {
        return REFUSE(pp, directive, "write this as '#extension NAME : enable'");
    }
    return token_is(name, ES1_EXTENSIONS " all GL_EXT_draw_buffers GL_GOOGLE_include_directive") ||
           strncmp(name->word->text, "GL_ARB_", strlen("GL_ARB_")) == 0 ||
           (SOURCE_PUSH(pp->source, &pp->source->extensions, name[0]) &&
            SOURCE_PUSH(pp->source, &pp->source->extensions, name[2]));
}

// The arguments as they were written. NULL if memory is short.
static char *arguments_text(Directive directive) {
    Buffer text = {0};
    for (size_t i = 0; i < directive.count; i++) {
        const Token *const token = &directive.arguments[i];
        buffer_printf(&text, "%s%s", i > 0 && token->follows_space ? " " : "", token->word->text);
    }
    return buffer_take(&text);
}

static bool is_same_line(GlslPlace a, GlslPlace b) {
    return a.line == b.line && hash_equal(a.file->facts.identity, b.file->facts.identity);
}

// A guard lets a file lead back to itself. It is a circle only once an #include is met again, and
// then the one before it has closed the circle.
static bool check_for_circle(Preprocessor *pp, GlslPlace place) {
    size_t first = 0;
    while (first + 1 < pp->depth && !is_same_line(pp->stack[first].including, place)) {
        first++;
    }
    if (first + 1 == pp->depth) {
        return true;
    }
    Buffer chain = {0};
    for (size_t i = first; i < pp->depth; i++) {
        buffer_printf(&chain, "%s%s", i > first ? " -> " : "", pp->stack[i].lexer.place.file->path);
    }
    glsl_error(pp->source->diagnostics, pp->stack[pp->depth - 2].including,
               "circular include: %s; remove one, or begin the files with '#pragma once'",
               buffer_text(&chain));
    buffer_release(&chain);
    return false;
}

static bool open_file(Preprocessor *pp, const GlslFile *file, GlslPlace place) {
    pp->size += file->size;
    if (pp->size > GLSL_MAX_SIZE) {
        return glsl_error(pp->source->diagnostics, place,
                          "with its includes the shader is larger than the limit of %d MiB",
                          GLSL_MAX_SIZE >> 20);
    }
    if (pp->depth == COUNT_OF(pp->stack)) {
        return glsl_error(pp->source->diagnostics, place,
                          "includes are nested past the limit of %d deep", GLSL_MAX_INCLUDE_DEPTH);
    }
    pp->stack[pp->depth++] =
        (OpenFile){{file->text, {file, 1}}, .first_condition = pp->conditions.count};
    return true;
}

// An include that cannot be read is reported and passed over, so that the others are heard of.
static bool include(Preprocessor *pp, const char *name, GlslPlace place) {
    Error error;
    const GlslFile *const file =
        source_read_include(pp->source, place.file, name, pp->options->include_folders,
                            pp->options->include_folder_count, &error);
    if (!file) {
        glsl_error(pp->source->diagnostics, place, "cannot include '%s': %s", name, error.message);
        return !error_is_out_of_memory(&error);
    }
    pp->stack[pp->depth - 1].including = place;
    return hash_map_get(&pp->read_once, file->facts.identity, NULL) ||
           (check_for_circle(pp, place) && open_file(pp, file, place));
}

static bool run_include(Preprocessor *pp, Directive directive) {
    char *const text = arguments_text(directive);
    if (!text) {
        return source_out_of_memory(pp->source);
    }
    char *const end = *text == '"' || *text == '<' ? strpbrk(text + 1, "\">") : NULL;
    if (end) {
        *end = '\0';
    }
    const bool done = end ? include(pp, text + 1, directive.name->place)
                          : REFUSE(pp, directive, "write this as #include \"FILE\"");
    free(text);
    return done;
}

static bool run_error(Preprocessor *pp, Directive directive) {
    char *const text = arguments_text(directive);
    REFUSE(pp, directive, "#error %s", text ? text : "");
    free(text);
    return false;
}

static bool run_define(Preprocessor *pp, Directive directive) {
    return has_name(pp, directive) && expand_code(pp) &&
           macro_define(pp->source, directive.arguments, directive.count);
}

static bool run_undef(Preprocessor *pp, Directive directive) {
    if (!has_name(pp, directive) || !expand_code(pp)) {
        return false;
    }
    directive.arguments->word->macro = NULL;
    return true;
}

// Any other pragma is a hint to one compiler or another.
static bool run_pragma(Preprocessor *pp, Directive directive) {
    return directive.count == 0 || !token_is(directive.arguments, "once") ||
           hash_map_put(&pp->read_once, directive.name->place.file->facts.identity, 0) ||
           source_out_of_memory(pp->source);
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
    if (token_is(directive.name, "if ifdef ifndef elif else endif")) {
        return run_conditional(pp, directive);
    }
    Suggestion suggestion = {.word = directive.name->word->text};
    for (size_t i = 0; is_live(pp) && i < COUNT_OF(known); i++) {
        if (token_is(directive.name, known[i].name)) {
            return !known[i].run || known[i].run(pp, directive);
        }
        suggestion_consider(&suggestion, known[i].name);
    }
    return !is_live(pp) || REFUSE(pp, directive, "unknown directive '#%s'%s",
                                  directive.name->word->text, suggestion_phrase(&suggestion));
}

static bool take_code(Preprocessor *pp, const Tokens *line) {
    bool done = true;
    for (size_t i = 0; done && i < line->count; i++) {
        line->items[i].word->is_left_out |= !is_live(pp);
        done = !is_live(pp) || SOURCE_PUSH(pp->source, &pp->unexpanded, line->items[i]);
    }
    // A macro's arguments can run over many lines, but hardly over so many statements.
    const bool is_due = pp->unexpanded.count > MOST_UNEXPANDED && line->count > 0 &&
                        token_is(&line->items[line->count - 1], ";");
    return done && (!is_due || expand_code(pp));
}

static bool close_file(Preprocessor *pp) {
    return pp->conditions.count == pp->stack[--pp->depth].first_condition ||
           glsl_error(pp->source->diagnostics, pp->conditions.items[pp->conditions.count - 1].place,
                      "this condition has no #endif");
}

static bool read_lines(Preprocessor *pp) {
    Tokens line = {0};
    bool done = true;
    for (; done && pp->depth > 0; line.count = 0) {
        Lexer *const lexer = &pp->stack[pp->depth - 1].lexer;
        if (*lexer->at == '\0') {
            done = close_file(pp);
        } else if (!lexer_read_line(pp->source, lexer, &line)) {
            done = false;
        } else if (line.count == 0 || !token_is(line.items, "#")) {
            done = take_code(pp, &line);
        } else if (line.count > 1) {
            done = run_directive(pp, (Directive){line.items + 1, line.items + 2, line.count - 2});
        }
    }
    free(line.items);
    return done;
}

// Shadertoy's form gets its main() here, since mainImage may be a macro.
static bool add_shadertoy_main(Preprocessor *pp) {
    Source *const source = pp->source;
    const Word *const image = source_find_word(source, "mainImage");
    Lexer lexer = {
        "out vec4 shadertoy_color; void main() { mainImage(shadertoy_color, gl_FragCoord.xy); }",
        {source->files.items[0], 0}};
    bool has_main = false;
    for (size_t i = source->tokens.count; i-- > 0;) {
        const Token *const token = &source->tokens.items[i];
        has_main |= i > 0 && token_is(token - 1, "void") && token_is(token, "main");
        lexer.place = token->word == image ? token->place : lexer.place;
    }
    source->is_shadertoy = source->stage == GLSL_FRAGMENT && !has_main && image &&
                           (image->macro || lexer.place.line > 0);
    return !source->is_shadertoy ||
           (lexer_read_line(source, &lexer, &pp->unexpanded) && expand_code(pp));
}

bool preprocess(Source *source, const GlslOptions *options, unsigned assumed_version) {
    const size_t errors_before = source->diagnostics->error_count;
    const Token end = {source_word(source, "", 0, WORD_END), {source->files.items[0], 0}};
    source->version_place = end.place;
    Preprocessor pp = {.source = source, .options = options};
    const bool done = define_initial_macros(source, options, assumed_version) &&
                      open_file(&pp, end.place.file, end.place) && read_lines(&pp) &&
                      expand_code(&pp) && add_shadertoy_main(&pp) &&
                      SOURCE_PUSH(source, &source->tokens, end);
    free(pp.conditions.items);
    free(pp.unexpanded.items);
    hash_map_release(&pp.read_once);
    return done && source->diagnostics->error_count == errors_before;
}
