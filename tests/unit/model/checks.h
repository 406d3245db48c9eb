// What the tests of every model format ask.
#pragma once

#include <endian.h>
#include <math.h>
#include <string.h>

#include "../support.h"
#include "model/model.h"

enum { ROOMY = 100000 };

static inline void append_u32(Buffer *file, uint32_t value) {
    buffer_append(file, &(uint32_t){htole32(value)}, sizeof value);
}

static inline void append_float(Buffer *file, float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    append_u32(file, bits);
}

static inline Model *load(const char *path) {
    Error error;
    Model *const model = model_read(path, (ModelOptions){ROOMY}, &error);
    if (!model) {
        fail_msg("%s: %s", path, error.message);
        __builtin_trap(); // cmocka does not declare that a failure never returns
    }
    return model;
}

static inline Model *load_text(const char *path, const char *text) {
    write_text(path, text);
    return load(path);
}

static inline void assert_refused_past(const char *path, size_t max_vertices, const char *cause) {
    Error error;
    assert_null(model_read(path, (ModelOptions){max_vertices}, &error));
    assert_contains(error.message, cause);
}

static inline void assert_refused(const char *path, const char *cause) {
    assert_refused_past(path, ROOMY, cause);
}

static inline void assert_text_refused(const char *path, const char *text, const char *cause) {
    write_text(path, text);
    assert_refused(path, cause);
}

static inline void assert_every_cut_refused(const char *path, const void *data, size_t size) {
    for (size_t length = 0; length < size; length++) {
        write_bytes(path, data, length);
        Error error;
        if (model_read(path, (ModelOptions){ROOMY}, &error)) {
            fail_msg("%zu of %zu bytes were loaded", length, size);
        }
    }
}

static inline void assert_floats(const float *actual, const double *expected, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_near(actual[i], expected[i], 1e-5);
    }
}

#define ASSERT_FLOATS(actual, ...)                                                                 \
    assert_floats(actual, (const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__})))

static inline const Vertex *corner(const Model *model, size_t part, size_t index) {
    assert_true(part < model->parts.count);
    const ModelPart *const chosen = &model->parts.items[part];
    assert_true(index < chosen->indices.count);
    return &chosen->vertices.items[chosen->indices.items[index]];
}

typedef struct {
    float low[3];
    float high[3];
} Box;

static inline Box box_of(const Model *model) {
    Box box = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (size_t part = 0; part < model->parts.count; part++) {
        for (size_t i = 0; i < 3 * model->parts.items[part].indices.count; i++) {
            const float value = corner(model, part, i / 3)->position[i % 3];
            box.low[i % 3] = fminf(box.low[i % 3], value);
            box.high[i % 3] = fmaxf(box.high[i % 3], value);
        }
    }
    return box;
}

// Seen from +z; positive if counter-clockwise.
static inline double area_of(const float *a, const float *b, const float *c) {
    return ((double)(b[0] - a[0]) * (c[1] - a[1]) - (double)(b[1] - a[1]) * (c[0] - a[0])) / 2;
}

// The area of a part whose triangles must all face +z.
static inline double front_area(const Model *model, size_t part) {
    double sum = 0;
    for (size_t i = 0; i < model->parts.items[part].indices.count; i += 3) {
        const double area =
            area_of(corner(model, part, i)->position, corner(model, part, i + 1)->position,
                    corner(model, part, i + 2)->position);
        assert_true(area >= 0);
        sum += area;
    }
    return sum;
}
