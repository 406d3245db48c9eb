#include "glsl/log.h"

#include <ctype.h>
#include <regex.h>
#include <stdlib.h>

#include "base/span.h"
#include "base/text.h"
#include "glsl/syntax.h"

// What comes before a message's words. Group 3 is the line.
//     0:12(5): error:              Mesa
//     ERROR: 0:12:                 ANGLE, Apple, Adreno and PowerVR
//     ERROR: 0:12: error(#143)     AMD
//     0(12) : error C1008:         NVIDIA
//     0:12: L0002:                 Mali
static const char HEADING[] =
    "^(error: )?([0-9]+[:(]([0-9]+)(\\([0-9]+)?\\)? ?: *)?(preprocessor )?"
    "(error ?(:|C[0-9]+:|\\(#[0-9]+\\))|[LSP][0-9]+:)? *";

enum { GROUP_COUNT = 4, MOST_ERRORS = 50 };

// Ignores letter case. `groups` may be NULL.
static bool matches(const char *text, const char *pattern, regmatch_t groups[GROUP_COUNT]) {
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE) != 0) {
        return false;
    }
    const bool found = regexec(&compiled, text, groups ? GROUP_COUNT : 0, groups, 0) == 0;
    regfree(&compiled);
    return found;
}

// Takes the next line of a log, and appends its message with the user's own words in it; nothing
// for a warning, or for the indented lines on which Mesa lists overloads. Returns the line that it
// names, or 0.
static size_t take_message(const char **log, Buffer *message) {
    const Span line = span_trim((Span){*log, strchrnul(*log, '\n')});
    *log = strchrnul(*log, '\n');
    *log += **log == '\n';
    char *const text = strndup(line.start, span_length(line));
    regmatch_t groups[GROUP_COUNT];
    size_t number = 0;
    message->failed |= !text;
    if (text && !strstr(text, "error:    ") && matches(text, HEADING, groups) &&
        strncasecmp(text + groups[0].rm_eo, "warning", 7) != 0) {
        number = groups[3].rm_so >= 0 ? strtoul(text + groups[3].rm_so, NULL, 10) : 0;
        const char *const list = strstr(text, "; candidates are:");
        for (const char *at = text + groups[0].rm_eo; *at && at != list; at++) {
            const bool starts_word =
                at == text || !(isalnum((unsigned char)at[-1]) || at[-1] == '_');
            if (starts_word && strncmp(at, GLSL_PREFIX, strlen(GLSL_PREFIX)) == 0 &&
                at[strlen(GLSL_PREFIX)]) {
                at += strlen(GLSL_PREFIX);
            }
            buffer_append(message, *at == '`' ? "'" : at, 1);
        }
    }
    free(text);
    return number;
}

// The source's word for the first name in quotation marks; NULL if there is none.
static const Word *quoted_word(const Source *source, const char *message) {
    regmatch_t groups[GROUP_COUNT];
    char *const name =
        matches(message, "['\"]([a-z0-9_]+)['\"]", groups)
            ? strndup(message + groups[1].rm_so, (size_t)(groups[1].rm_eo - groups[1].rm_so))
            : NULL;
    const Word *const word = name ? source_find_word(source, name) : NULL;
    free(name);
    return word;
}

static void suggest_name(const Source *source, const Word *name, Buffer *message) {
    static const char *const conventional[][2] = {
        {"u_time iTime time u_delta iTimeDelta", "float"},
        {"u_resolution resolution u_mouse mouse", "vec2"},
        {"iResolution", "vec3"},
        {"iMouse", "vec4"},
    };
    static const char *const built_in[] = {
        "gl_FragColor", "gl_FragCoord", "gl_Position", "texture2D", "smoothstep", "normalize",
        "length",       "distance",     "fract",       "clamp",     "floor",      "float"};
    for (size_t i = 0; i < COUNT_OF(conventional); i++) {
        if (text_is_among(name->text, conventional[i][0])) {
            buffer_printf(message, "; add 'uniform %s %s;'", conventional[i][1], name->text);
            return;
        }
    }
    if (source->stage == GLSL_VERTEX &&
        text_is_among(name->text, "position normal uv a_position a_normal a_texcoord")) {
        buffer_printf(message, "; add '%s %s %s;'", source->is_es1 ? "attribute" : "in",
                      text_is_among(name->text, "uv a_texcoord") ? "vec2" : "vec3", name->text);
        return;
    }
    Suggestion suggestion = {.word = name->text};
    const size_t count = source->words.count;
    for (size_t i = 0; i < count + COUNT_OF(built_in); i++) {
        const char *const candidate =
            i < count ? source->words.items[i]->text : built_in[i - count];
        if (strcmp(candidate, name->text) != 0) {
            suggestion_consider(&suggestion, candidate);
        }
    }
    buffer_append_text(message, suggestion_phrase(&suggestion));
}

// Whether a statement seems to end just before `first`, and another to begin with it.
static bool lacks_semicolon(const Source *source, const Token *first) {
    if (first == source->tokens.items || first == source->entry ||
        !(token_is_name(first) || token_is(first, "}"))) {
        return false;
    }
    const Token *const last = first - 1;
    if (token_is(last, ")")) {
        const Token *const opening = last - last->span;
        return opening > source->tokens.items && !token_is(opening - 1, "if for while layout");
    }
    return last->word->kind == WORD_OPERATOR ? token_is(last, "] ++ --")
                                             : !token_is(last, "else do");
}

// A name on the line that has another after it, and yet is no type, qualifier or keyword; or NULL.
static const Word *find_unknown_type(const Token *first) {
    for (const Token *at = first;
         at->word->kind != WORD_END && at[1].place.line == first->place.line; at++) {
        if (token_is_name(at) && token_is_name(at + 1) && !at->word->type.name &&
            at->word->members.count == 0 && declaration_read(at).type == at &&
            !token_is(at, "void inout struct precision return else do case")) {
            return at->word;
        }
    }
    return NULL;
}

// Adds what a learner would need to hear about the line that begins with `first`.
static void append_advice(const Source *source, const Token *first, Buffer *message) {
    const char *const text = buffer_text(message);
    const bool is_syntax = matches(text, "syntax error|expected", NULL);
    const Word *const name = quoted_word(source, text);
    const Word *const type = find_unknown_type(first);
    if (name && matches(text, "undeclared|undefined variable|no function with name", NULL)) {
        suggest_name(source, name, message);
    } else if (is_syntax && lacks_semicolon(source, first)) {
        buffer_printf(message, "; is a ';' missing at the end of line %u?", first[-1].place.line);
    } else if (is_syntax && type) {
        buffer_printf(message, "; '%s' is no type", type->text);
        suggest_name(source, type, message);
    } else if (token_is(first, "uniform") && matches(text, "initiali[sz]e", NULL)) {
        buffer_append_text(message, "; GLSL ES gives a uniform no first value: set it with a key");
    } else if (matches(text, "implicitly convert|type int cannot|const int|[( ]int[,)]", NULL)) {
        buffer_append_text(message, "; GLSL ES turns no int into a float: write 2.0 or float(n)");
    }
}

static void report(Diagnostics *diagnostics, GlslPlace place, const Buffer *message) {
    if (message->failed) {
        diagnostics_out_of_memory(diagnostics);
    } else {
        glsl_error(diagnostics, place, "%s", buffer_text(message));
    }
}

// Reports the whole log after `message`, which it releases. A global that it names is its place.
static void report_whole(const Source *source, Buffer *message, const char *log,
                         Diagnostics *diagnostics) {
    const size_t start = message->length;
    while (*log) {
        Buffer one = {0};
        take_message(&log, &one);
        if (one.length > 0) {
            buffer_printf(message, "%s%s", message->length > start ? "; " : ": ", one.data);
        }
        buffer_release(&one);
    }
    const Word *const name = message->failed ? NULL : quoted_word(source, message->data + start);
    report(diagnostics,
           name && name->is_global ? name->first_use : (GlslPlace){source->files.items[0], 0},
           message);
    buffer_release(message);
}

// The first token of what the driver counts as line `number`; NULL if that is not the user's.
static const Token *find_line(const Source *source, size_t lines_before, size_t number) {
    if (number > lines_before && source->lines.count > 0) {
        return source->lines.items[MIN(number - lines_before, source->lines.count) - 1];
    }
    const size_t extension = number - 2; // they follow #version
    return extension < source->extensions.count / 2 ? &source->extensions.items[2 * extension]
                                                    : NULL;
}

void glsl_report_compile_log(const GlslProgram *program, GlslStage stage, size_t lines_before,
                             const char *log, Diagnostics *diagnostics) {
    const Source *const source = &program->sources[stage];
    const Token *reported = NULL;
    const size_t most = diagnostics->error_count + MOST_ERRORS;
    for (const char *rest = log; *rest && diagnostics->error_count < most;) {
        Buffer message = {0};
        const size_t number = take_message(&rest, &message);
        const Token *const first = find_line(source, lines_before, number);
        // Only the first error on a line is worth reading, and none about an earlier one's result.
        if (first && first != reported &&
            !(reported && matches(buffer_text(&message), "type mismatch|[( ]error[,)]", NULL))) {
            if (number > lines_before) {
                append_advice(source, first, &message);
            }
            report(diagnostics, first->place, &message);
            reported = first;
        }
        buffer_release(&message);
    }
    if (!reported) {
        Buffer message = {0};
        buffer_append_text(&message, "the driver refused this shader");
        report_whole(source->files.count > 0 ? source : &program->sources[GLSL_FRAGMENT], &message,
                     log, diagnostics);
    }
}

void glsl_report_link_log(const GlslProgram *program, const char *log, Diagnostics *diagnostics) {
    const Source *const fragment = &program->sources[GLSL_FRAGMENT];
    Buffer message = {0};
    buffer_printf(&message, "cannot link %s with %s", fragment->files.items[0]->path,
                  glsl_program_has_vertex_shader(program)
                      ? program->sources[GLSL_VERTEX].files.items[0]->path
                      : "the built-in vertex shader");
    report_whole(fragment, &message, log, diagnostics);
}
