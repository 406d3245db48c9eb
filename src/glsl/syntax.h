// Just enough of GLSL's grammar to find declarations. What it does not recognise is left alone,
// for the driver to judge. syntax_check() must have passed.
#pragma once

#include "glsl/source.h"

// `uniform highp vec2[3] a, b;` or `struct S { float x; } s;` or `void f() {}`
typedef struct {
    const Token *start;   // its qualifiers run from here to `type`
    const Token *type;    // a type's name, `struct`, or a block's name
    const Token *members; // the { of a struct or a block; else NULL
    const Token *size;    // the [ of an array type; else NULL
    const Token *names;   // what follows the type
    Storage storage;
    bool is_varying; // which is `in` or `out` by the shader's stage
} Declaration;

// One of a declaration's variables: `a[2] = ...`
typedef struct {
    const Token *name;
    const Token *size;   // its own [ or its type's; else NULL
    const Token *equals; // NULL if it has no initializer
    const Token *end;    // the comma or semicolon after it
} Declarator;

// Reads a statement as if it were a declaration.
Declaration declaration_read(const Token *start);

// For a struct with no name it is the word "struct".
static inline Word *declaration_type(const Declaration *declaration) {
    return declaration->members ? declaration->members[-1].word : declaration->type->word;
}

// Where the next one begins: past its semicolon or its function's body.
const Token *declaration_end(const Declaration *declaration);

// The { of the function that it defines; else NULL.
const Token *declaration_body(const Declaration *declaration);

// Whether it is a uniform block with no name of its own, so that its members are global.
static inline bool declaration_is_bare_block(const Declaration *declaration) {
    return declaration->members && declaration->storage == STORAGE_UNIFORM &&
           !token_is(declaration->type, "struct") && token_is(declaration->names, ";");
}

// Steps to the next variable, from a zeroed Declarator. False if there is none.
bool declaration_next(const Declaration *declaration, Declarator *declarator);

// The token after this one, or after its partner if it opens a bracket.
const Token *token_after(const Token *token);
