// The one vertex layout, from a model file or a built-in shape all the way to the GPU.
#pragma once

typedef struct {
    float position[4];
    float color[4];       // straight alpha
    float uv[2];          // (0, 0) is the image's top-left corner
    float emissive_uv[2]; // a model's emissive map may have coordinates of its own
    float weight;         // 1 / the W multiplier, scaled so that a mesh's largest is 1
    union {
        float normal[3]; // zero: the face's own
        float nudge[3];  // of a stroke's corner: added to the position after the divide by W
    };
} Vertex;

// Also the number of indices that one takes.
typedef enum { PRIMITIVE_POINTS = 1, PRIMITIVE_LINES = 2, PRIMITIVE_TRIANGLES = 3 } Primitive;
