#include "glsl/macros.h"

#include <stdlib.h>

enum { MAX_NESTING = 256, MAX_PARAMETERS = 64 };

typedef struct Macro {
    const Token *tokens; // its whole definition: the name, any parameters in brackets, the body
    size_t count;
    size_t body; // where that begins; past 1 if there are brackets
    size_t parameter_count;
    bool is_expanding;
} Macro;

typedef struct {
    Source *source;
    size_t *size;
    size_t nesting;  // of arguments
    bool is_literal; // an argument beside ## is not expanded
    Tokens stack;    // what is still to be read, with the next token on top
} Expander;

// Argument i ends in `tokens` where argument i + 1 begins.
typedef struct {
    Tokens tokens;
    size_t starts[MAX_PARAMETERS + 1];
} Arguments;

// False if they are malformed.
static bool read_parameters(Macro *macro) {
    const Token *const tokens = macro->tokens;
    if (macro->count == 1 || !token_is(&tokens[1], "(") || tokens[1].follows_space) {
        return true;
    }
    size_t at = 2;
    while (at + 1 < macro->count && token_is_name(&tokens[at]) &&
           token_is(&tokens[at + 1], ", )") && !token_is(&tokens[at - 1], ")")) {
        macro->parameter_count++;
        at += 2;
    }
    macro->body = at == 2 ? 3 : at;
    return macro->body <= macro->count && token_is(&tokens[macro->body - 1], ")") &&
           macro->parameter_count <= MAX_PARAMETERS;
}

bool macro_define(Source *source, const Token *tokens, size_t count) {
    Word *const name = tokens->word;
    const Macro *const earlier = name->macro;
    for (size_t i = 0; earlier && i < count; i++) {
        if (earlier->count != count || earlier->tokens[i].word != tokens[i].word) {
            const GlslPlace place = earlier->tokens->place;
            // A precision of 0 prints no digit for line 0.
            return glsl_error(
                source->diagnostics, tokens->place,
                "'%s' was defined otherwise at %s%s%.0u; put this inside '#ifndef %s', "
                "or after an #undef",
                name->text, place.file->path, place.line > 0 ? ":" : "", place.line, name->text);
        }
    }
    Macro macro = {arena_copy(&source->arena, tokens, count, sizeof *tokens), count, .body = 1};
    if (macro.tokens && !read_parameters(&macro)) {
        return glsl_error(source->diagnostics, tokens->place,
                          "a macro's parameters are up to %d names, with commas between them",
                          MAX_PARAMETERS);
    }
    name->macro = arena_copy(&source->arena, &macro, 1, sizeof macro);
    return !source->arena.failed || source_out_of_memory(source);
}

// NULL at the end.
static const Token *peek(Expander *expander) {
    Tokens *const stack = &expander->stack;
    while (stack->count > 0 && stack->items[stack->count - 1].ends_macro) {
        stack->items[--stack->count].word->macro->is_expanding = false;
    }
    return stack->count > 0 ? &stack->items[stack->count - 1] : NULL;
}

// Puts tokens before what is still to be read. What comes from macros counts toward the limit, so
// that those which multiply come to an end.
static bool unread(Expander *expander, const Token *tokens, size_t count, bool is_counted) {
    bool done = true;
    while (done && count-- > 0) {
        *expander->size += is_counted ? strlen(tokens[count].word->text) + 1 : 0;
        done =
            *expander->size <= GLSL_MAX_SIZE
                ? SOURCE_PUSH(expander->source, &expander->stack, tokens[count])
                : glsl_error(expander->source->diagnostics, tokens[count].place,
                             "macros expand to more than the limit of %d MiB", GLSL_MAX_SIZE >> 20);
    }
    return done;
}

// The opening bracket is next.
static bool read_arguments(Expander *expander, const Token *name, Arguments *arguments) {
    Diagnostics *const diagnostics = expander->source->diagnostics;
    size_t count = 0;
    expander->stack.count--;
    for (size_t depth = 1; depth > 0;) {
        if (!peek(expander)) {
            return glsl_error(diagnostics, name->place,
                              "the '(' after the macro '%s' is never closed", name->word->text);
        }
        const Token token = expander->stack.items[--expander->stack.count];
        depth = depth + token_is(&token, "(") - token_is(&token, ")");
        if (depth == 0 || (depth == 1 && token_is(&token, ","))) {
            count++;
            arguments->starts[MIN(count, MAX_PARAMETERS)] = arguments->tokens.count;
        } else if (!SOURCE_PUSH(expander->source, &arguments->tokens, token)) {
            return false;
        }
    }
    const size_t wanted = name->word->macro->parameter_count;
    return count == wanted || (count == 1 && wanted == 0 && arguments->tokens.count == 0) ||
           glsl_error(diagnostics, name->place, "the macro '%s' takes %zu argument%s, not %zu",
                      name->word->text, wanted, PLURAL(wanted), count);
}

static bool expand(Expander expander, const Token *tokens, size_t count, Tokens *out);

// Appends what a token of the macro's body stands for.
// NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it
static bool substitute(const Expander *outer, const Token *name, const Arguments *arguments,
                       Token token, bool is_literal, Tokens *out) {
    const Macro *const macro = name->word->macro;
    for (size_t i = 0; i < macro->parameter_count; i++) {
        const size_t count = arguments->starts[i + 1] - arguments->starts[i];
        if (token.word == macro->tokens[2 + 2 * i].word) {
            const Expander inner = {outer->source, outer->size, outer->nesting + 1, is_literal};
            return count == 0 ||
                   expand(inner, arguments->tokens.items + arguments->starts[i], count, out);
        }
    }
    token.place = name->place;
    return SOURCE_PUSH(outer->source, out, token);
}

static bool is_paste(const Macro *macro, size_t at) {
    return at + 2 < macro->count && token_is(&macro->tokens[at], "#") &&
           token_is(&macro->tokens[at + 1], "#");
}

// Joins the token at `at` to the one before it. Past the limit, unread() will refuse them anyway.
static bool paste(Expander *expander, Tokens *tokens, size_t at) {
    Token *const right = &tokens->items[at];
    const Word *const left = right[-1].word;
    *expander->size += strlen(left->text) + strlen(right->word->text);
    if (*expander->size > GLSL_MAX_SIZE) {
        return true;
    }
    const char *const text =
        arena_printf(&expander->source->arena, "%s%s", left->text, right->word->text);
    right[-1] = (Token){text ? source_word(expander->source, text, strlen(text), left->kind) : NULL,
                        right->place};
    memmove(right, right + 1, (--tokens->count - at) * sizeof *right);
    return right[-1].word || source_out_of_memory(expander->source);
}

// Puts the macro's expansion on the stack, to be read again, above a mark of where it ends.
// NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it
static bool call(Expander *expander, const Token *name) {
    Macro *const macro = name->word->macro;
    const Token end = {.word = name->word, .ends_macro = true};
    Arguments arguments = {0};
    Tokens body = {0};
    *expander->size += macro->count; // even one that expands to nothing takes time
    bool done = macro->body == 1 || read_arguments(expander, name, &arguments);
    // An argument may be empty, so `first` tells whether a ## has anything to its left.
    for (size_t at = macro->body, first = 0; done && at < macro->count; at++) {
        const bool joins = is_paste(macro, at);
        const size_t start = body.count;
        first = joins ? first : start;
        at += joins ? 2 : 0;
        done = substitute(expander, name, &arguments, macro->tokens[at],
                          joins || is_paste(macro, at + 1), &body) &&
               (first == start || start == body.count || paste(expander, &body, start));
    }
    done = done && SOURCE_PUSH(expander->source, &expander->stack, end) &&
           unread(expander, body.items, body.count, true);
    macro->is_expanding = true;
    free(body.items);
    free(arguments.tokens.items);
    return done;
}

// NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it
static bool expand(Expander expander, const Token *tokens, size_t count, Tokens *out) {
    if (expander.nesting > MAX_NESTING) {
        return glsl_error(expander.source->diagnostics, tokens->place,
                          "macros' arguments are nested past the limit of %d deep", MAX_NESTING);
    }
    bool done = unread(&expander, tokens, count, expander.nesting > 0);
    while (done && peek(&expander)) {
        Token token = expander.stack.items[--expander.stack.count];
        const Macro *const macro = expander.is_literal ? NULL : token.word->macro;
        token.is_expanded |= macro && macro->is_expanding;
        const bool is_call =
            macro && !token.is_expanded &&
            (macro->body == 1 || (peek(&expander) && token_is(peek(&expander), "(")));
        if (!is_call && token_is(&token, "__LINE__")) {
            const char *const line = arena_printf(&expander.source->arena, "%u", token.place.line);
            token.word =
                line ? source_word(expander.source, line, strlen(line), WORD_NUMBER) : NULL;
        }
        done = is_call ? call(&expander, &token)
                       : (token.word && ARRAY_PUSH(out, token)) ||
                             source_out_of_memory(expander.source);
    }
    free(expander.stack.items);
    return done;
}

bool macros_expand(Source *source, const Tokens *tokens, size_t *size, Tokens *out) {
    return expand((Expander){source, size}, tokens->items, tokens->count, out);
}
