#include "glsl/token.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/span.h"

void words_release(Words *words) {
    free(words->list.items);
    hash_map_release(&words->index);
    hash_map_release(&words->left_out);
    arena_release(&words->arena);
    *words = (Words){0};
}

// NULL if memory is short.
static const char *intern(Words *words, const char *start, size_t length) {
    const Hash key = hash_bytes((Hash){0}, start, length);
    size_t index = words->list.count;
    if (hash_map_get(&words->index, key, &index)) {
        return words->list.items[index];
    }
    const char *const text = arena_text(&words->arena, start, length);
    const bool kept =
        text && ARRAY_PUSH(&words->list, text) && hash_map_put(&words->index, key, index);
    return kept ? text : NULL;
}

static void skip_line_comment(Lexer *lexer) {
    lexer->at = strchrnul(lexer->at, '\n');
    // In Shift-JIS the byte of a backslash is also the second half of some characters.
    while (lexer->comments_continue && *lexer->at && lexer->at[-1] == '\\' &&
           isascii(lexer->at[-2])) {
        lexer->at = strchrnul(lexer->at + 1, '\n');
        lexer->place.line++;
    }
}

static void skip_block_comment(Lexer *lexer) {
    const GlslPlace start = lexer->place;
    for (lexer->at += 2; *lexer->at; lexer->at++) {
        if (lexer->at[0] == '*' && lexer->at[1] == '/') {
            lexer->at += 2;
            return;
        }
        lexer->place.line += *lexer->at == '\n';
    }
    lexer->open_comment = start;
}

// Stops at a token or at the end of the line.
static void skip_space(Lexer *lexer) {
    while (*lexer->at != '\n') {
        if (strncmp(lexer->at, "//", 2) == 0) {
            skip_line_comment(lexer);
        } else if (strncmp(lexer->at, "/*", 2) == 0) {
            skip_block_comment(lexer);
        } else if (strncmp(lexer->at, "\\\n", 2) == 0) {
            lexer->at += 2;
            lexer->place.line++;
        } else if (space_length(lexer->at) > 0) {
            lexer->at += space_length(lexer->at);
        } else {
            return;
        }
    }
}

static bool is_name_character(char character) {
    return isascii(character) && (isalnum(character) || character == '_');
}

static size_t number_length(const char *text) {
    const bool is_hex = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    size_t length = 1;
    while (is_name_character(text[length]) || text[length] == '.' ||
           (!is_hex && (text[length] == '+' || text[length] == '-') &&
            (text[length - 1] == 'e' || text[length - 1] == 'E'))) {
        length++;
    }
    return length;
}

static TokenKind measure_token(const char *text, size_t *length) {
    static const char *const long_operators[] = {
        "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||",
        "^^",  "+=",  "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", NULL};
    *length = 1;
    if (isdigit((unsigned char)text[*text == '.'])) {
        *length = number_length(text);
        return TOKEN_NUMBER;
    }
    if (is_name_character(*text)) {
        while (is_name_character(text[*length])) {
            ++*length;
        }
        return TOKEN_NAME;
    }
    if (strchr("()[]{}.,;:?~!%^&*-+=|<>/#", *text)) {
        *length = MAX(mark_length(text, long_operators), 1);
        return TOKEN_OPERATOR;
    }
    if (*text == '"') {
        *length += strcspn(text + 1, "\"\n");
        *length += text[*length] == '"';
    }
    while ((text[*length] & 0xc0) == 0x80) {
        ++*length;
    }
    return TOKEN_OTHER;
}

bool lexer_read_line(Lexer *lexer, Tokens *tokens) {
    for (;;) {
        const char *const previous_end = lexer->at;
        skip_space(lexer);
        if (*lexer->at == '\n' || *lexer->at == '\0') {
            lexer->at += *lexer->at == '\n';
            lexer->place.line++;
            return true;
        }
        size_t length = 0;
        Token token = {.place = lexer->place, .follows_space = lexer->at > previous_end};
        token.kind = (uint8_t)measure_token(lexer->at, &length);
        token.text = intern(lexer->words, lexer->at, length);
        if (!token.text || !ARRAY_PUSH(tokens, token)) {
            return false;
        }
        lexer->at += length;
    }
}

bool word_is_among(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at, word)); at++) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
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
    if (place.file->text && place.line > 0) {
        const Span line = line_at(place);
        buffer_printf(&message, "\n%5u | %.*s", place.line, SPAN_SHOWN(line));
    }
    if (message.failed) {
        diagnostics_out_of_memory(diagnostics);
    } else {
        diagnostics_error(diagnostics, glsl_location(place), "%s", message.data);
    }
    buffer_release(&message);
    return false;
}
