#include "glsl/lexer.h"

#include <ctype.h>

#include "base/span.h"

#define DIGITS "0123456789"
#define NAME_CHARACTERS DIGITS "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// Where the space or the comment at `at` ends; `at` itself if there is none; NULL if it never does.
static const char *space_end(const Source *source, const char *at) {
    if (strncmp(at, "/*", 2) == 0) {
        const char *const end = strstr(at + 2, "*/");
        return end ? end + 2 : NULL;
    }
    if (strncmp(at, "//", 2) != 0) {
        return at + (strncmp(at, "\\\n", 2) == 0 ? 2 : space_length(at));
    }
    // From ES 3.00 on, a backslash carries a comment on to the next line.
    at = strchrnul(at, '\n');
    while (source->version >= 300 && *at && at[-1] == '\\') {
        at = strchrnul(at + 1, '\n');
    }
    return at;
}

static size_t number_length(const char *text) {
    size_t length = strspn(text, NAME_CHARACTERS ".");
    const bool has_sign = text[length] == '+' || text[length] == '-';
    if (has_sign && tolower(text[length - 1]) == 'e' && strncasecmp(text, "0x", 2) != 0) {
        length += 1 + strspn(text + length + 1, NAME_CHARACTERS);
    }
    return length;
}

static Word *read_word(Source *source, const char *text) {
    static const char *const long_operators[] = {
        "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&",
        "||",  "^^",  "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", NULL};
    if (strspn(text + (*text == '.'), DIGITS) > 0) {
        return source_word(source, text, number_length(text), WORD_NUMBER);
    }
    if (strchr(NAME_CHARACTERS, *text)) {
        return source_word(source, text, strspn(text, NAME_CHARACTERS), WORD_NAME);
    }
    if (strchr("()[]{}.,;:?~!%^&*-+=|<>/", *text)) {
        return source_word(source, text, MAX(mark_length(text, long_operators), 1), WORD_OPERATOR);
    }
    size_t length = *text == '"' ? 1 + strcspn(text + 1, "\"\n") : 1;
    length += *text == '"' && text[length] == '"';
    while ((text[length] & 0xc0) == 0x80) {
        length++;
    }
    return source_word(source, text, length, WORD_OTHER);
}

bool lexer_read_line(Source *source, Lexer *lexer, Tokens *tokens) {
    for (bool follows_space = false; *lexer->at != '\n' && *lexer->at != '\0';) {
        const char *const end = space_end(source, lexer->at);
        if (!end) {
            return glsl_error(source->diagnostics, lexer->place, "this comment has no '*/'");
        }
        const bool is_space = end > lexer->at;
        while (lexer->at < end) {
            lexer->place.line += *lexer->at++ == '\n';
        }
        if (!is_space) {
            const Token token = {read_word(source, end), lexer->place,
                                 .follows_space = follows_space};
            if (!token.word || !ARRAY_PUSH(tokens, token)) {
                return source_out_of_memory(source);
            }
            lexer->at += strlen(token.word->text);
        }
        follows_space = is_space;
    }
    lexer->at += *lexer->at == '\n';
    lexer->place.line++;
    return true;
}
