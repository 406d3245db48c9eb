#include "glsl/syntax.h"

#include <stdlib.h>

static const char OPENING[] = "([{";
static const char CLOSING[] = ")]}";

static bool is_one_of(const Token *token, const char *characters) {
    return token->kind == TOKEN_OPERATOR && !token->text[1] && strchr(characters, *token->text);
}

// `opening` is NULL if no bracket is open.
static bool close_bracket(Token *opening, Token *closing, Diagnostics *diagnostics) {
    if (opening && *opening->text == OPENING[strchr(CLOSING, *closing->text) - CLOSING]) {
        opening->span = closing->span = (uint32_t)(closing - opening);
        return true;
    }
    if (opening && !token_is(opening, "{")) {
        return glsl_error(diagnostics, opening->place, "a '%s' on this line is never closed",
                          opening->text);
    }
    return glsl_error(diagnostics, closing->place, "a '%s' on this line closes nothing",
                      closing->text);
}

bool syntax_check(Tokens *tokens, Diagnostics *diagnostics) {
    ARRAY(Token *) open = {0};
    bool sound = true;
    for (Token *token = tokens->items; sound && token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_OTHER || *token->text == '#') {
            sound = glsl_error(diagnostics, token->place, "GLSL has no %s outside comments",
                               *token->text == '"' ? "strings" : token->text);
        } else if (is_one_of(token, OPENING)) {
            sound = ARRAY_PUSH(&open, token) || glsl_out_of_memory(diagnostics);
        } else if (is_one_of(token, CLOSING)) {
            Token *const opening = open.count > 0 ? open.items[--open.count] : NULL;
            sound = close_bracket(opening, token, diagnostics);
        }
    }
    if (sound && open.count > 0) {
        const Token *const last = open.items[open.count - 1];
        sound =
            glsl_error(diagnostics, last->place, "a '%s' on this line is never closed", last->text);
    }
    free(open.items);
    return sound;
}

const Token *token_after(const Token *token) {
    return token + (is_one_of(token, OPENING) ? token->span : 0) + (token->kind != TOKEN_END);
}

// False if the token is no qualifier. Some qualifiers are plain names in older versions.
static bool read_qualifier(const Token *token, Declaration *declaration) {
    static const char *const storages[] = {
        [STORAGE_NONE] = "highp mediump lowp invariant precise flat smooth centroid noperspective",
        [STORAGE_CONST] = "const",
        [STORAGE_UNIFORM] = "uniform",
        [STORAGE_IN] = "in attribute varying",
        [STORAGE_OUT] = "out",
    };
    if (token->kind != TOKEN_NAME || token[1].kind != TOKEN_NAME) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(storages); i++) {
        if (word_is_among(token->text, storages[i])) {
            declaration->storage = MAX(declaration->storage, (Storage)i);
            declaration->is_varying |= token_is(token, "varying");
            return true;
        }
    }
    return false;
}

Declaration declaration_read(const Token *start) {
    Declaration declaration = {.start = start};
    const Token *at = start;
    while (read_qualifier(at, &declaration) || (token_is(at, "layout") && token_is(at + 1, "("))) {
        at = token_is(at, "layout") ? token_after(at + 1) : at + 1;
    }
    declaration.type = at;
    if (at->kind == TOKEN_NAME) {
        at += token_is(at, "struct") && at[1].kind == TOKEN_NAME ? 2 : 1;
        if (token_is(at, "{")) {
            declaration.members = at;
            at = token_after(at);
        }
        if (token_is(at, "[")) {
            declaration.size = at;
            at = token_after(at);
        }
    }
    declaration.names = at;
    return declaration;
}

const Token *declaration_body(const Declaration *declaration) {
    const Token *const name = declaration->names;
    const Token *const body =
        name->kind == TOKEN_NAME && token_is(name + 1, "(") ? token_after(name + 1) : NULL;
    return body && token_is(body, "{") ? body : NULL;
}

// Also stops at the end of the enclosing brackets.
static const Token *skip_to(const Token *at, const char *characters) {
    while (at->kind != TOKEN_END && !is_one_of(at, characters) && !is_one_of(at, CLOSING)) {
        at = token_after(at);
    }
    return at;
}

const Token *declaration_end(const Declaration *declaration) {
    const Token *const body = declaration_body(declaration);
    const Token *const last = body ? body : skip_to(declaration->names, ";");
    return is_one_of(last, CLOSING) ? last : token_after(last);
}

bool declaration_next(const Declaration *declaration, Declarator *declarator) {
    const Token *const name = declarator->name ? declarator->end + 1 : declaration->names;
    if ((declarator->name && !token_is(declarator->end, ",")) || name->kind != TOKEN_NAME) {
        return false;
    }
    *declarator = (Declarator){.name = name, .size = declaration->size, .end = name + 1};
    if (token_is(declarator->end, "[")) {
        declarator->size = declarator->end;
        declarator->end = token_after(declarator->end);
    }
    if (token_is(declarator->end, "=")) {
        declarator->equals = declarator->end;
        declarator->end = skip_to(declarator->end, ",;");
    }
    return is_one_of(declarator->end, ",;");
}
