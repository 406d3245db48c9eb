// GLSL's built-in types.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    GLSL_FLOAT,
    GLSL_INT,
    GLSL_UINT,
    GLSL_BOOL,
    GLSL_SAMPLER_2D,
    GLSL_OTHER_SAMPLER,
} GlslKind;

// A scalar or a vector has one column.
typedef struct {
    const char *name;
    GlslKind kind;
    unsigned columns;
    unsigned rows;
} GlslType;

// False if the name is no such type's.
bool glsl_type_find(const char *name, GlslType *type);

static inline bool glsl_type_is_sampler(GlslType type) {
    return type.kind >= GLSL_SAMPLER_2D;
}

static inline size_t glsl_type_size(GlslType type) {
    return (size_t)type.columns * type.rows;
}
