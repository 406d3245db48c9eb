// What the steps of stage_build() share. Each step reports its own errors, and passes over the
// sections that are not sound.
#pragma once

#include "stage/stage.h"

typedef struct {
    Scene *scene; // the stage's copy; its camera, projectors and lights may be changed
    Assets *assets;
    Stage *stage;
    Diagnostics *diagnostics;
    ARRAY(Vector) translations; // of each object's drawable, until the stage has its origin
    uint64_t vertex_count;
    bool has_viewpoint;
} Builder;

// samplings.c
void load_textures(Builder *builder);

// Loads a texture and counts it among the stage's files. On failure the result has no image.
Sampling sample_texture(Builder *builder, const Texture *texture, AlphaForm alpha);

// beams.c
typedef struct {
    uint16_t *projectors;
    size_t count;
} Received;

void aim_projectors(Builder *builder);
void add_outlines(Builder *builder);

// For each object, the projectors that it receives. NULL if memory is short.
const Received *assign_projectors(Builder *builder);

// objects.c
void add_objects(Builder *builder, const Received *received);

// `w = auto`, which can depend on the camera.
void pin_quads(Builder *builder);

// origin.c
void choose_origin(Builder *builder);

// framing.c
void place_camera(Builder *builder);

// shadings.c: gives each object that has a shader its `shading`, and puts the picture shader's quad
// before the other drawables. Every [shader] is checked, whether it is used or not.
void add_shadings(Builder *builder);

// draw_order.c
void order_draw_calls(Builder *builder);
