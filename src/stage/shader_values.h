// What each uniform and attribute of a user's shader is set to, for one frame.
#pragma once

#include "glsl/program.h"
#include "stage/stage.h"

typedef enum {
    VALUE_UNSET,
    VALUE_NUMBERS,
    VALUE_TEXTURE,
    VALUE_PROJECTOR,
    VALUE_ZERO,
    VALUE_IDENTITY,
    VALUE_TEXTURE_SIZE,
    VALUE_CHANNEL_SIZES,
    VALUE_RESOLUTION,
    VALUE_TIME,
    VALUE_TIME_STEP,
    VALUE_FRAME,
    VALUE_FRAME_RATE,
    VALUE_SAMPLE_RATE,
    VALUE_EYE,
    VALUE_OBJECT_COLOR,
    VALUE_OBJECT_TEXTURE,
    VALUE_MODEL,
    VALUE_VIEW,
    VALUE_PROJECTION,
    VALUE_MODEL_VIEW,
    VALUE_MODEL_VIEW_PROJECTION,
    VALUE_WORLD_NORMAL,
    VALUE_VIEW_NORMAL,
    VALUE_POSITION,
    VALUE_NORMAL,
    VALUE_UV,
    VALUE_COLOR,
} ValueKind;

typedef struct {
    ValueKind kind;
    const ShaderInput *key; // the last that set it; NULL if its name did
    double *numbers;        // all of a uniform's; an attribute's for each vertex
    size_t number_count;
    size_t index;      // of a projector, or of the sampler whose size it is
    Sampling sampling; // for VALUE_OBJECT_TEXTURE, what stands in if the object has none
} ShaderValue;

// A [shader] section, as the picture's shader or as objects'.
typedef struct Shading {
    const Shader *shader;
    const GlslProgram *program;
    ShaderValue *values; // one for each of the program's variables
    ShaderAlpha alpha;   // never SHADER_ALPHA_AUTO
    bool is_picture;
} Shading;

// Whether variable `index` is an attribute whose numbers a key gives.
static inline bool shading_gives_attribute(const Shading *shading, size_t index) {
    return shading->program->variables.items[index].storage == STORAGE_IN &&
           shading->values[index].kind == VALUE_NUMBERS;
}

// The most numbers that any kind of value but VALUE_NUMBERS has.
enum { MAX_COMPUTED_NUMBERS = 16 };

// The numbers of the drawable's uniform `index`, which may be left in `room`. Those that the
// uniform has beyond them are 0.
List shader_uniform_numbers(const Stage *stage, const Drawable *drawable, size_t index,
                            double room[MAX_COMPUTED_NUMBERS]);

const Sampling *shader_uniform_sampling(const Drawable *drawable, size_t index);
