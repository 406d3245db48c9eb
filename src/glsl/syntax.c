#include "glsl/syntax.h"

#include <stdlib.h>

#include "glsl/steps.h"

bool syntax_check(Source *source) {
    ARRAY(Token *) open = {0};
    bool sound = true;
    for (Token *at = source->tokens.items;
         sound && at < source->tokens.items + source->tokens.count; at++) {
        Token *const last = open.count > 0 ? open.items[open.count - 1] : NULL;
        const char pair[] = {*(last ? last->word->text : ""), *at->word->text, '\0'};
        if (at->word->kind == WORD_OTHER) {
            sound = glsl_error(source->diagnostics, at->place, "GLSL has no %s outside comments",
                               *at->word->text == '"' ? "strings" : at->word->text);
        } else if (token_is(at, "( [ {")) {
            sound = SOURCE_PUSH(source, &open, at);
        } else if (last && text_is_among(pair, "() [] {}")) {
            last->span = at->span = (uint32_t)(at - last);
            open.count--;
        } else if (last && (at->word->kind == WORD_END ||
                            (token_is(at, ") ] }") && !token_is(last, "{")))) {
            sound = glsl_error(source->diagnostics, last->place,
                               "a '%s' on this line is never closed", last->word->text);
        } else if (token_is(at, ") ] }")) {
            sound = glsl_error(source->diagnostics, at->place, "a '%s' on this line closes nothing",
                               at->word->text);
        }
    }
    free(open.items);
    return sound;
}

const Token *token_after(const Token *token) {
    return token + (token_is(token, "( [ {") ? token->span : 0) + (token->word->kind != WORD_END);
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
    if (!token_is_name(token) || !token_is_name(token + 1)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(storages); i++) {
        if (token_is(token, storages[i])) {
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
    if (token_is_name(at)) {
        at += token_is(at, "struct") && token_is_name(at + 1) ? 2 : 1;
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
        token_is_name(name) && token_is(name + 1, "(") ? token_after(name + 1) : NULL;
    return body && token_is(body, "{") ? body : NULL;
}

// Also stops at the end of the enclosing brackets.
static const Token *skip_to(const Token *at, const char *ends) {
    while (at->word->kind != WORD_END && !token_is(at, ends) && !token_is(at, ") ] }")) {
        at = token_after(at);
    }
    return at;
}

const Token *declaration_end(const Declaration *declaration) {
    const Token *const body = declaration_body(declaration);
    const Token *const last = body ? body : skip_to(declaration->names, ";");
    return token_is(last, ") ] }") ? last : token_after(last);
}

bool declaration_next(const Declaration *declaration, Declarator *declarator) {
    const Token *const name = declarator->name ? declarator->end + 1 : declaration->names;
    if ((declarator->name && !token_is(declarator->end, ",")) || !token_is_name(name)) {
        return false;
    }
    *declarator = (Declarator){.name = name, .size = declaration->size, .end = name + 1};
    if (token_is(declarator->end, "[")) {
        declarator->size = declarator->end;
        declarator->end = token_after(declarator->end);
    }
    if (token_is(declarator->end, "=")) {
        declarator->equals = declarator->end;
        declarator->end = skip_to(declarator->end, ", ;");
    }
    return token_is(declarator->end, ", ;");
}
