#include "glsl/log.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/span.h"
#include "base/text.h"

// How each driver begins a message. # is the line, % any other number, and a space any spaces.
static const char *const FORMATS[] = {
    "%:#(%): ",     // Mesa
    "ERROR: %:#: ", // ANGLE, Apple, AMD, Adreno and PowerVR
    "%(#) : ",      // NVIDIA
    "%:#: ",        // Mali
    "(#:%) : ",     // Vivante
};

// What may stand between that and the words: a severity, and the vendor's number for the message.
static const char *const LABELS[] = {
    "preprocessor ", "error: ", "error : ", "error C%: ", "error(\\#%) ",
    "ERROR: ",       "L%: ",    "S%: ",     "P%: ",
};

// Moves `text` past the format if it begins so.
static bool take(Span *text, const char *format, size_t *line) {
    const char *at = text->start;
    for (; *format; format++) {
        if (*format == ' ') {
            at += strspn(at, " ");
        } else if ((*format == '#' || *format == '%') && isdigit((unsigned char)*at)) {
            *line = *format == '#' ? strtoul(at, NULL, 10) : *line;
            at += strspn(at, "0123456789");
        } else {
            format += *format == '\\';
            if (*at++ != *format) {
                return false;
            }
        }
    }
    text->start = MIN(at, text->end);
    return true;
}

// Takes the next line of a log. `line` is 0 if it names none.
static Span take_message(const char **log, size_t *line) {
    const Span whole = {*log, strchrnul(*log, '\n')};
    Span text = span_trim(whole);
    *log = whole.end + (*whole.end == '\n');
    bool is_located = false;
    for (size_t i = 0; !is_located && i < COUNT_OF(FORMATS); i++) {
        is_located = take(&text, FORMATS[i], line);
    }
    *line = is_located ? *line : 0;
    for (size_t i = 0; i < COUNT_OF(LABELS); i++) {
        take(&text, LABELS[i], line);
    }
    return text;
}

static bool is_warning(Span message) {
    return strncasecmp(message.start, "warning", strlen("warning")) == 0;
}

// Appends a message with the user's own words in it, and one kind of quotation mark.
static void append_message(Buffer *text, Span message) {
    static const char MESA_LIST[] = "; candidates are:";
    const size_t prefix = strlen(GLSL_PREFIX);
    for (const char *at = message.start;
         at < message.end && strncmp(at, MESA_LIST, strlen(MESA_LIST)) != 0; at++) {
        const bool starts_word =
            at == message.start || !(isalnum((unsigned char)at[-1]) || at[-1] == '_');
        if (starts_word && at + prefix < message.end && strncmp(at, GLSL_PREFIX, prefix) == 0) {
            at += prefix;
        }
        buffer_append(text, *at == '`' ? "'" : at, 1);
    }
}

// The first name in quotation marks, to be passed to free(). NULL if there is none.
static char *quoted_name(const char *message) {
    const char *const quote = strpbrk(message, "'\"");
    size_t length = 0;
    while (quote && (isalnum((unsigned char)quote[1 + length]) || quote[1 + length] == '_')) {
        length++;
    }
    return length > 0 ? strndup(quote + 1, length) : NULL;
}

static bool says(const Buffer *message, const char *const *phrases) {
    while (*phrases && !strcasestr(buffer_text(message), *phrases)) {
        phrases++;
    }
    return *phrases != NULL;
}

static void consider(Suggestion *suggestion, const char *candidate) {
    if (strcmp(candidate, suggestion->word) != 0) {
        suggestion_consider(suggestion, candidate);
    }
}

static void suggest_name(const GlslProgram *program, const char *name, Buffer *message) {
    static const char *const conventional[][2] = {
        {"u_time iTime time u_delta iTimeDelta", "uniform float"},
        {"u_resolution resolution u_mouse mouse", "uniform vec2"},
        {"iResolution", "uniform vec3"},
        {"iMouse", "uniform vec4"},
        {"iChannel0 iChannel1 iChannel2 iChannel3", "uniform sampler2D"},
    };
    static const char *const built_in[] = {
        "gl_FragColor", "gl_FragCoord", "gl_Position", "texture",  "texture2D",
        "smoothstep",   "normalize",    "length",      "distance", "fract",
        "clamp",        "floor",        "sqrt",        "float",
    };
    for (size_t i = 0; i < COUNT_OF(conventional); i++) {
        if (word_is_among(name, conventional[i][0])) {
            buffer_printf(message, "; add '%s %s;'", conventional[i][1], name);
            return;
        }
    }
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < program->variables.count; i++) {
        consider(&suggestion, program->variables.items[i].name);
    }
    for (size_t i = 0; i < COUNT_OF(built_in); i++) {
        consider(&suggestion, built_in[i]);
    }
    for (size_t i = 0; i < program->words.list.count; i++) {
        consider(&suggestion, program->words.list.items[i]);
    }
    buffer_append_text(message, suggestion_phrase(&suggestion));
}

// Adds what a learner would need to hear.
static void append_advice(const GlslProgram *program, const GlslLine *line, Buffer *message) {
    static const char *const undeclared[] = {"undeclared", "undefined variable",
                                             "no function with name", NULL};
    static const char *const syntax[] = {"syntax error", "expected", NULL};
    static const char *const conversion[] = {
        "implicitly convert", "type int cannot", "const int", "int)", "(int,", " int,", NULL};
    char *const name = quoted_name(buffer_text(message));
    if (name && says(message, undeclared)) {
        suggest_name(program, name, message);
    } else if (line->may_follow_statement && says(message, syntax)) {
        buffer_printf(message, "; is a ';' missing at the end of line %u?", line[-1].place.line);
    } else if (line->unknown_type && says(message, syntax)) {
        buffer_printf(message, "; '%s' is no type", line->unknown_type);
        suggest_name(program, line->unknown_type, message);
    } else if (says(message, conversion)) {
        buffer_append_text(message, "; GLSL ES turns no int into a float: write 2.0 or float(n)");
    }
    free(name);
}

static void report(Diagnostics *diagnostics, GlslPlace place, Buffer *message) {
    if (message->failed) {
        diagnostics_out_of_memory(diagnostics);
    } else {
        glsl_error(diagnostics, place, "%s", buffer_text(message));
    }
    buffer_release(message);
}

// Appends every message but the warnings.
static void append_log(Buffer *text, const char *log) {
    const char *separator = ": ";
    for (size_t line = 0; *log;) {
        const Span message = take_message(&log, &line);
        if (!span_is_empty(message) && !is_warning(message)) {
            buffer_append_text(text, separator);
            append_message(text, message);
            separator = "; ";
        }
    }
}

// NULL for a line that does not come from the user's files.
static const GlslLine *find_line(const GlslTranslation *text, size_t lines_before, size_t number) {
    if (number > lines_before && text->lines.count > 0) {
        return &text->lines.items[MIN(number - lines_before, text->lines.count) - 1];
    }
    const size_t extension = number - 2; // they follow #version
    return extension < text->extension_lines.count ? &text->extension_lines.items[extension] : NULL;
}

void glsl_report_compile_log(const GlslProgram *program, GlslStage stage, size_t lines_before,
                             const char *log, Diagnostics *diagnostics) {
    // Only the first error on a line is worth reading, and none about an earlier error's result.
    static const char *const consequences[] = {"type mismatch", "(error", ", error", NULL};
    const GlslTranslation *const text = &program->translations[stage];
    const GlslLine *reported = NULL;
    for (const char *rest = log; *rest;) {
        size_t number = 0;
        const Span words = take_message(&rest, &number);
        const GlslLine *const line = find_line(text, lines_before, number);
        Buffer message = {0};
        append_message(&message, words);
        if (line && line != reported && !is_warning(words) &&
            !(reported && says(&message, consequences))) {
            append_advice(program, line, &message);
            report(diagnostics, line->place, &message);
            reported = line;
        }
        buffer_release(&message);
    }
    if (!reported) {
        Buffer message = {0};
        buffer_append_text(&message, "the driver refused this shader");
        append_log(&message, log);
        const GlslFile *const file =
            text->file ? text->file : program->translations[GLSL_FRAGMENT].file;
        report(diagnostics, (GlslPlace){file, 0}, &message);
    }
}

void glsl_report_link_log(const GlslProgram *program, const char *log, Diagnostics *diagnostics) {
    const GlslFile *const vertex = program->translations[GLSL_VERTEX].file;
    GlslPlace place = {program->translations[GLSL_FRAGMENT].file, 0};
    Buffer message = {0};
    buffer_printf(&message, "cannot link %s with %s", place.file->path,
                  vertex ? vertex->path : "the built-in vertex shader");
    const size_t start = message.length;
    append_log(&message, log);
    char *const name = message.failed ? NULL : quoted_name(message.data + start);
    for (size_t i = 0; name && i < program->varyings.count; i++) {
        if (strcmp(program->varyings.items[i].name, name) == 0) {
            place = program->varyings.items[i].place;
        }
    }
    free(name);
    report(diagnostics, place, &message);
}
