#include "base/text.h"

#include <ctype.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <wctype.h>

#include "base/encoding.h"

enum { LONGEST_SUGGESTION = 64 };

char *text_printf(const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return buffer_take(&text);
}

Hash span_hash_ignoring_case(Hash so_far, Span name) {
    locale_t unicode = NULL; // loaded only for the rare name that is not ASCII
    while (name.start < name.end) {
        uint32_t folded[32];
        size_t count = 0;
        for (; name.start < name.end && count < COUNT_OF(folded); count++) {
            uint32_t character = (uint8_t)*name.start;
            const size_t length = utf8_decode(name.start, &character);
            name.start += MAX(length, 1);
            if (character < 0x80) {
                folded[count] = (uint32_t)tolower((int)character);
                continue;
            }
            unicode = unicode ? unicode : newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
            folded[count] = unicode ? towlower_l(character, unicode) : character;
        }
        so_far = hash_bytes(so_far, folded, count * sizeof *folded);
    }
    if (unicode) {
        freelocale(unicode);
    }
    return so_far;
}

void text_append_shell_word(Buffer *text, const char *word) {
    bool plain = *word != '\0';
    for (const char *at = word; *at; at++) {
        plain = plain && (isalnum((unsigned char)*at) || strchr("%+,-./:=@_", *at));
    }
    if (plain) {
        buffer_append_text(text, word);
        return;
    }
    buffer_append_text(text, "'");
    for (const char *at = word; *at; at++) {
        if (*at == '\'') {
            buffer_append_text(text, "'\\''");
        } else if (iscntrl((unsigned char)*at) && *at != '\n') {
            // Spelt out, so that printing the word does not drive a terminal.
            buffer_printf(text, "'\"$(printf '\\%03o')\"'", (unsigned)*at);
        } else {
            buffer_append(text, at, 1);
        }
    }
    buffer_append_text(text, "'");
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

// Insertions, deletions, replacements and swaps of neighbours.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                best = MIN(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    const size_t length = strnlen(suggestion->word, LONGEST_SUGGESTION + 1);
    const size_t candidate_length = strnlen(candidate, LONGEST_SUGGESTION + 1);
    if (length > LONGEST_SUGGESTION || candidate_length > LONGEST_SUGGESTION) {
        return;
    }
    const size_t distance = edit_distance(suggestion->word, length, candidate, candidate_length);
    const bool abbreviates = length >= 3 && strncasecmp(suggestion->word, candidate, length) == 0;
    const bool near = distance <= (length + 2) / 3 && distance < MIN(length, candidate_length);
    if ((near || abbreviates) && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

const char *suggestion_phrase(Suggestion *suggestion) {
    if (!suggestion->best) {
        return "";
    }
    (void)snprintf(suggestion->phrase, sizeof suggestion->phrase, "; did you mean '%s'?",
                   suggestion->best);
    return suggestion->phrase;
}
