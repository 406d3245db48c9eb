// One shader on its way from the user's dialect to GLSL ES 3. src/glsl/program.c takes it through
// the steps below, in their order.
#pragma once

#include "glsl/preprocess.h"
#include "glsl/syntax.h"
#include "glsl/types.h"

// Begins every name that is added to users' code, and every word of theirs that had to change.
#define GLSL_PREFIX "render_"

typedef enum { GLSL_VERTEX, GLSL_FRAGMENT } GlslStage;

// A uniform, an input or an output of a built-in type. Structs, and arrays of samplers, are taken
// apart: `lights[0].color`.
typedef struct {
    const char *name;
    const char *gl_name; // in the translation
    GlslType type;
    size_t length;        // of an array; else 1
    bool is_array;        //
    bool length_is_guess; // its size is an expression that is left to the driver
    Storage storage;
    GlslStage stage;
    GlslPlace place;
    const char *qualifiers; // of an input: what the matching output must have too
    bool is_implied;        // the dialect declares it, not the source
    bool is_used;           // its name stands in the code beside its declaration
} GlslVariable;

typedef ARRAY(GlslVariable) GlslVariables;

// A line of the translation.
typedef struct {
    GlslPlace place;
    bool may_follow_statement; // it looks like a new statement, yet no semicolon comes before it
    const char *unknown_type;  // a name that stands where a type would, but is none; or NULL
} GlslLine;

typedef struct {
    const char *name;
    const char *zero; // an expression of that type; NULL if there is none
    size_t first_member;
    size_t member_count;
} GlslStruct;

// What the driver gets in place of one of the user's files.
typedef struct {
    const GlslFile *file; // NULL for the built-in vertex shader
    Buffer text;          // defines render_run(): see shaders/user.vert and shaders/user.frag
    ARRAY(GlslLine) lines;
    Buffer extensions; // the #extension lines, which go just after #version
    ARRAY(GlslLine) extension_lines;
    unsigned version;  // the least that it needs: 300, 310 or 320
    bool wants_latest; // it may use more than that version has, if the driver can
    bool is_desktop;   // so it may convert ints to floats unasked
    GlslPlace version_place;
} GlslTranslation;

typedef struct {
    GlslStage stage;
    Preprocessed code;
    Arena *arena;
    Diagnostics *diagnostics;

    // dialect_detect()
    bool is_es1;
    bool is_strict;     // it says that it is ES 3, so the words of ES 1.00 are errors
    const Token *entry; // the name of main(), or of mainImage() in Shadertoy's form
    HashMap uses;       // how often each name stands in the code
    HashMap own_names;  // those that it declares, though ES 3 has them or may come to

    // interface_collect()
    GlslVariables variables;
    ARRAY(GlslStruct) structs;
    HashMap struct_index;
    const char *color_output; // an expression; NULL if it declares none
} Source;

static inline size_t source_uses(const Source *source, const char *name) {
    size_t count = 0;
    return hash_map_get(&source->uses, word_hash(name), &count) ? count : 0;
}

static inline bool source_is_shadertoy(const Source *source) {
    return token_is(source->entry, "mainImage");
}
