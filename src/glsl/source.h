// One of a user's shaders on its way to GLSL ES 3. Each step of steps.h fills a part of its Source.
#pragma once

#include <string.h>

#include "base/diagnostics.h"
#include "base/file.h"

// Begins every name that is added to users' code, and every word of theirs that had to change.
#define GLSL_PREFIX "render_"

enum { GLSL_MAX_SIZE = 16 << 20, GLSL_MAX_INCLUDE_DEPTH = 32 };

typedef enum { GLSL_VERTEX, GLSL_FRAGMENT } GlslStage;

// A file that a shader read, or a place where it looked for an include in vain.
typedef struct {
    const char *path;
    const char *text; // UTF-8; NULL if it could not be read
    size_t size;
    FileFacts facts;
} GlslFile;

typedef struct {
    const GlslFile *file;
    uint32_t line; // from 1; 0 stands for the file as a whole
} GlslPlace;

typedef enum {
    GLSL_FLOAT,
    GLSL_INT,
    GLSL_UINT,
    GLSL_BOOL,
    GLSL_SAMPLER_2D,
    GLSL_OTHER_SAMPLER
} GlslKind;

// A built-in type. A scalar or a vector has one column.
typedef struct {
    const char *name; // NULL: no such type
    GlslKind kind;
    unsigned columns;
    unsigned rows;
} GlslType;

typedef enum { STORAGE_NONE, STORAGE_CONST, STORAGE_UNIFORM, STORAGE_IN, STORAGE_OUT } Storage;

// A uniform or an input. Structs, and arrays of samplers, are taken apart: `lights[0].color`.
typedef struct {
    const char *name;
    const char *gl_name; // in the translation
    GlslType type;
    size_t length; // of an array; else 1
    bool is_array;
    bool length_is_guess; // its size is an expression that is left to the driver
    bool is_used;         // its name stands in the code beside its declaration
    Storage storage;
    GlslStage stage;
    GlslPlace place;
    const char *qualifiers; // of an input: what the matching output must have too
} GlslVariable;

typedef ARRAY(GlslVariable) GlslVariables;

typedef enum { WORD_END, WORD_NAME, WORD_NUMBER, WORD_OPERATOR, WORD_OTHER } WordKind;

// What all the tokens with one text have in common: an entry of the symbol table.
typedef struct {
    const char *text;
    WordKind kind;
    GlslType type;       // that it names
    struct Macro *macro; // that it names at this point of the reading
    bool is_left_out;    // it stands in code that a condition leaves out

    size_t uses; // in the code that counts
    GlslPlace first_use;
    bool is_own;          // the source declares it, though ES 3 has it for something else
    const char *spelling; // in the translation

    bool is_global; // it is declared outside functions
    bool is_constant;
    int32_t value;           // of a `const int`
    GlslVariables members;   // of the struct that it names
    const char *zero;        // an expression for that struct's zero, or NULL
    int32_t zeroed_elements; // of the arrays in it
} Word;

typedef struct {
    Word *word;
    GlslPlace place;
    uint32_t span; // of a bracket: how many tokens away its partner is
    bool follows_space;
    bool is_expanded; // a macro's name inside its own expansion, which is left as it is
    bool ends_macro;  // no token, but a mark on the macro expander's stack
} Token;

typedef ARRAY(Token) Tokens;

typedef struct {
    GlslStage stage;
    Diagnostics *diagnostics; // while it is being read
    Arena arena;
    ARRAY(GlslFile *) files; // its own comes first; the built-in vertex shader has none
    HashMap file_index;
    ARRAY(Word *) words;
    HashMap word_index;

    Tokens tokens;     // after preprocessing; the last is a WORD_END
    Tokens extensions; // the name and the behaviour of each that the driver must be asked for
    unsigned version;  // as #version gives it; 0 if there is none
    bool is_desktop;
    bool is_shadertoy; // it has a mainImage() and no main()
    GlslPlace version_place;

    bool is_es1;
    bool is_strict;     // it says that it is ES 3, so the words of ES 1.00 are errors
    const Token *entry; // the name of main()

    GlslVariables variables;
    bool follows_three_js;    // it leans on the declarations of a three.js ShaderMaterial
    const char *color_output; // an expression; NULL if it declares none

    Buffer text; // the translation, which defines render_run() for shaders/user.vert or user.frag
    ARRAY(const Token *) lines; // the first token on each of its lines
} Source;

void source_release(Source *source);

// Finds or adds the word that is `length` bytes of `text`. NULL if memory is short.
Word *source_word(Source *source, const char *text, size_t length, WordKind kind);

// NULL if the source has no such word.
Word *source_find_word(const Source *source, const char *text);
size_t source_uses(const Source *source, const char *text);

// Reports an error, with the text of its line below it. Always false.
bool glsl_error(Diagnostics *diagnostics, GlslPlace place, const char *format, ...)
    PRINTF_LIKE(3, 4);

// Reports it. Always false.
bool source_out_of_memory(const Source *source);

// Appends to an array, or reports that memory is short and gives false.
#define SOURCE_PUSH(source, array, ...)                                                            \
    (ARRAY_PUSH(array, __VA_ARGS__) || source_out_of_memory(source))

// `list` holds words that are separated by single spaces.
bool text_is_among(const char *text, const char *list);

static inline bool token_is(const Token *token, const char *list) {
    return text_is_among(token->word->text, list);
}

static inline bool token_is_name(const Token *token) {
    return token->word->kind == WORD_NAME;
}

static inline size_t glsl_type_size(GlslType type) {
    return (size_t)type.columns * type.rows;
}
