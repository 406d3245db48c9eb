#include "glsl/macros.h"

#include <stdlib.h>

enum { MAX_NESTING = 256, MAX_PARAMETERS = 64 };

typedef struct Macro {
    const Token *tokens; // its whole definition: the name, any parameters in brackets, the body
    size_t count;
    size_t body; // where that begins; past 1 if there are brackets
    bool is_expanding;
} Macro;

// One use of a macro. Argument i ends in `arguments` where argument i + 1 begins.
typedef struct {
    Token name;
    Macro *macro;
    Tokens arguments;
    size_t starts[MAX_PARAMETERS + 1];
    size_t nesting;
} Call;

void macros_release(Macros *macros) {
    free(macros->list.items);
    hash_map_release(&macros->index);
}

static Macro *find(const Macros *macros, const char *name) {
    size_t index = 0;
    return hash_map_get(&macros->index, word_hash(name), &index) ? macros->list.items[index] : NULL;
}

bool macros_has(const Macros *macros, const char *name) {
    return find(macros, name) != NULL;
}

void macros_undefine(Macros *macros, const char *name) {
    size_t index = 0;
    if (hash_map_get(&macros->index, word_hash(name), &index)) {
        macros->list.items[index] = NULL;
    }
}

static size_t parameter_count(const Macro *macro) {
    return macro->body / 2 - (macro->body > 1);
}

// Its place among the parameters, or their count if it is none of them.
static size_t parameter_index(const Macro *macro, const Token *token) {
    size_t index = 0;
    while (index < parameter_count(macro) && !token_is(token, macro->tokens[2 + 2 * index].text)) {
        index++;
    }
    return index;
}

// 0 if the parameters are malformed.
static size_t find_body(const Token *tokens, size_t count) {
    if (count == 1 || !token_is(&tokens[1], "(") || tokens[1].follows_space) {
        return 1;
    }
    if (count > 2 && token_is(&tokens[2], ")")) {
        return 3;
    }
    for (size_t i = 2; i + 1 < count && i <= 2UL * MAX_PARAMETERS && tokens[i].kind == TOKEN_NAME;
         i += 2) {
        if (!token_is(&tokens[i + 1], ",")) {
            return token_is(&tokens[i + 1], ")") ? i + 2 : 0;
        }
    }
    return 0;
}

static bool is_defined_as(const Macro *macro, const Token *tokens, size_t count) {
    bool same = macro->count == count;
    for (size_t i = 0; same && i < count; i++) {
        same = token_is(&tokens[i], macro->tokens[i].text);
    }
    return same;
}

bool macros_define(Macros *macros, const Token *tokens, size_t count) {
    const Macro *const earlier = find(macros, tokens->text);
    if (earlier) {
        const Location first = glsl_location(earlier->tokens->place);
        return is_defined_as(earlier, tokens, count) ||
               glsl_error(macros->diagnostics, tokens->place,
                          "'%s' was defined otherwise at %s:%zu; put this inside '#ifndef %s', or "
                          "after an #undef",
                          tokens->text, first.file, first.line, tokens->text);
    }
    const Macro macro = {.tokens = arena_copy(macros->arena, tokens, count, sizeof *tokens),
                         .count = count,
                         .body = find_body(tokens, count)};
    if (macro.body == 0) {
        return glsl_error(macros->diagnostics, tokens->place,
                          "a macro's parameters are up to %d names, with commas between them",
                          MAX_PARAMETERS);
    }
    Macro *const kept = arena_copy(macros->arena, &macro, 1, sizeof macro);
    return (!macros->arena->failed && ARRAY_PUSH(&macros->list, kept) &&
            hash_map_put(&macros->index, word_hash(tokens->text), macros->list.count - 1)) ||
           glsl_out_of_memory(macros->diagnostics);
}

static bool push(Macros *macros, Tokens *tokens, Token token) {
    return ARRAY_PUSH(tokens, token) || glsl_out_of_memory(macros->diagnostics);
}

// Counts the tokens from `first` on toward the limit, so that macros which multiply come to an end.
static bool charge(Macros *macros, const Call *call, const Tokens *tokens, size_t first) {
    for (size_t i = first; i < tokens->count; i++) {
        macros->expanded_size += strlen(tokens->items[i].text) + 1;
    }
    return macros->expanded_size <= GLSL_MAX_SIZE ||
           glsl_error(macros->diagnostics, call->name.place,
                      "macros expand to more than the limit of %d MiB", GLSL_MAX_SIZE >> 20);
}

// What is still to be read is a stack, with the next token on top. NULL if it is empty.
static const Token *peek(Macros *macros, Tokens *stack) {
    while (stack->count > 0 && stack->items[stack->count - 1].ends_macro) {
        find(macros, stack->items[--stack->count].text)->is_expanding = false;
    }
    return stack->count > 0 ? &stack->items[stack->count - 1] : NULL;
}

static bool push_reversed(Macros *macros, Tokens *stack, const Token *tokens, size_t count) {
    bool done = true;
    while (done && count > 0) {
        done = push(macros, stack, tokens[--count]);
    }
    return done;
}

// The opening bracket is on top of the stack.
static bool read_arguments(Macros *macros, Tokens *stack, Call *call) {
    size_t count = 0;
    size_t depth = 1;
    for (stack->count--; depth > 0;) {
        if (!peek(macros, stack)) {
            return glsl_error(macros->diagnostics, call->name.place,
                              "the '(' after the macro '%s' is never closed", call->name.text);
        }
        const Token token = stack->items[--stack->count];
        depth = depth + token_is(&token, "(") - token_is(&token, ")");
        if (depth == 0 || (depth == 1 && token_is(&token, ","))) {
            count++;
            call->starts[MIN(count, MAX_PARAMETERS)] = call->arguments.count;
        } else if (!push(macros, &call->arguments, token)) {
            return false;
        }
    }
    const size_t wanted = parameter_count(call->macro);
    if (count != wanted && (count > 1 || wanted > 0 || call->arguments.count > 0)) {
        return glsl_error(macros->diagnostics, call->name.place,
                          "the macro '%s' takes %zu argument%s, not %zu", call->name.text, wanted,
                          PLURAL(wanted), count);
    }
    return charge(macros, call, &call->arguments, 0);
}

static bool expand(Macros *macros, const Token *tokens, size_t count, size_t nesting, Tokens *out);

// Appends what token `at` of the macro's body stands for. An argument beside ## is not expanded.
// NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it
static bool substitute(Macros *macros, const Call *call, size_t at, Tokens *out) {
    const Macro *const macro = call->macro;
    Token token = macro->tokens[at];
    const size_t index = parameter_index(macro, &token);
    if (index == parameter_count(macro)) {
        token.place = call->name.place;
        return push(macros, out, token);
    }
    const bool is_pasted = token_is(&macro->tokens[at - 1], "##") ||
                           (at + 1 < macro->count && token_is(&macro->tokens[at + 1], "##"));
    const size_t start = call->starts[index];
    const size_t end = call->starts[index + 1];
    bool done = is_pasted || start == end ||
                expand(macros, call->arguments.items + start, end - start, call->nesting + 1, out);
    for (size_t i = start; done && is_pasted && i < end; i++) {
        done = push(macros, out, call->arguments.items[i]);
    }
    return done;
}

// Joins the tokens on the two sides of each ##.
static bool paste(Macros *macros, const Call *call, Tokens *tokens) {
    const size_t count = tokens->count;
    Token *const items = tokens->items;
    tokens->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!token_is(&items[i], "##") || tokens->count == 0 || i + 1 == count) {
            items[tokens->count++] = items[i];
            continue;
        }
        Token *const left = &items[tokens->count - 1];
        left->text = arena_printf(macros->arena, "%s%s", left->text, items[++i].text);
        if (!left->text) {
            return glsl_out_of_memory(macros->diagnostics);
        }
        if (!charge(macros, call, tokens, tokens->count - 1)) {
            return false;
        }
    }
    return true;
}

static bool push_result(Macros *macros, Tokens *out, Token token) {
    if (token_is(&token, "__LINE__")) {
        token.text = arena_printf(macros->arena, "%u", token.place.line);
        token.kind = TOKEN_NUMBER;
    }
    return token.text ? push(macros, out, token) : glsl_out_of_memory(macros->diagnostics);
}

// Puts the macro's expansion on the stack, to be read again, above a mark of where it ends.
// NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it
static bool call_macro(Macros *macros, Call *call, Tokens *stack) {
    Macro *const macro = call->macro;
    Tokens body = {0};
    bool done = macro->body == 1 || read_arguments(macros, stack, call);
    for (size_t at = macro->body; done && at < macro->count; at++) {
        const size_t first = body.count;
        done = substitute(macros, call, at, &body) && charge(macros, call, &body, first);
    }
    done = done && paste(macros, call, &body) &&
           push(macros, stack, (Token){.text = call->name.text, .ends_macro = true}) &&
           push_reversed(macros, stack, body.items, body.count);
    macro->is_expanding = done;
    free(body.items);
    free(call->arguments.items);
    return done;
}

// NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it
static bool expand(Macros *macros, const Token *tokens, size_t count, size_t nesting, Tokens *out) {
    if (nesting > MAX_NESTING) {
        return glsl_error(macros->diagnostics, tokens->place,
                          "macros' arguments are nested past the limit of %d deep", MAX_NESTING);
    }
    Tokens stack = {0};
    bool done = push_reversed(macros, &stack, tokens, count);
    while (done && peek(macros, &stack)) {
        Token token = stack.items[--stack.count];
        Macro *const macro = token.kind == TOKEN_NAME ? find(macros, token.text) : NULL;
        token.is_expanded |= macro && macro->is_expanding;
        if (macro && !token.is_expanded &&
            (macro->body == 1 ||
             (peek(macros, &stack) && token_is(&stack.items[stack.count - 1], "(")))) {
            Call call = {.name = token, .macro = macro, .nesting = nesting};
            done = call_macro(macros, &call, &stack);
        } else {
            done = push_result(macros, out, token);
        }
    }
    free(stack.items);
    return done;
}

bool macros_expand(Macros *macros, const Token *tokens, size_t count, Tokens *out) {
    return expand(macros, tokens, count, 0, out);
}
