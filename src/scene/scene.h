// One frame of a scene: every key has its type, its default and its value at that frame.
// man/render-scene.5.scd says what the fields mean.
#pragma once

#include <stdint.h>

#include "base/diagnostics.h"

enum {
    MAX_PICTURE_SIDE = 65535,
    MAX_PICTURE_PIXELS = 1 << 28,
    MAX_TEXTURE_SIDE = 16384,
    MAX_SCENE_FILE_SIZE = 64 << 20,
    MAX_INCLUDE_DEPTH = 16,
    MAX_OBJECTS = 100000,
    MAX_VERTICES = 20000000,
    MAX_PROJECTORS = 4096,
    MAX_LIGHTS = 8,
    MAX_SHADER_KEYS = 4096,
    MAX_FRAMES = 100000,
};

// The part of the file that a struct below came from, for messages: see section_where().
typedef struct Section Section;

typedef struct {
    const double *items;
    size_t count;
    bool is_word; // the key's special word was given instead: auto, position, all
} List;

// For qsort() and bsearch().
static inline int list_compare_items(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

typedef struct {
    const char *const *items;
    size_t count;
} TextList;

// An index into the scene's textures, projectors or shaders.
typedef struct {
    bool given;
    size_t index;
} Reference;

typedef enum { INTERPOLATE_PERSPECTIVE, INTERPOLATE_AFFINE, INTERPOLATE_FLAT } Interpolation;
typedef enum { UNIT_METRE, UNIT_CENTIMETRE, UNIT_MILLIMETRE, UNIT_FOOT, UNIT_INCH } Unit;

typedef struct {
    const Section *section;
    uint32_t size[2];
    uint32_t own_size[2]; // what `size` would be without -s
    float background[4];
    Reference backdrop; // a texture
    Reference shader;
    Unit unit;
    uint32_t antialias;
    Interpolation interpolation;
    float ambient[4];
    const char *include;
    uint32_t frames;
    float fps;
    bool loop;
} Settings;

typedef struct {
    double position[3]; // places may be map coordinates, for which a float is too coarse
    double target[3];
    float up[3];
    float roll;
} Pose;

typedef enum { MATRIX_BY_ROWS, MATRIX_BY_COLUMNS } MatrixOrder;

typedef struct {
    float numbers[16];
    MatrixOrder order;
} GivenMatrix;

typedef enum {
    CAMERA_PERSPECTIVE,
    CAMERA_ORTHOGRAPHIC,
    CAMERA_CLIP,
    CAMERA_PIXELS,
    CAMERA_OBSERVER,
    CAMERA_MATRIX,
    CAMERA_FROM_PROJECTOR,
} CameraKind;

typedef struct {
    const Section *section;
    CameraKind kind;
    Pose pose;
    float orbit[2];
    bool fit;
    List points; // rows of x y z px py
    float fov;
    float height;
    float shift[2];
    float near;
    float far;
    bool near_is_auto; // `near` then holds its default
    bool far_is_auto;
    uint32_t size[2]; // of the pixel camera
    float depth;
    float fudge;
    float origin[3];
    float rotation[3];
    float zoom;
    float distance;
    GivenMatrix matrix;
    bool side_view;
    Reference from;
} Camera;

typedef enum { TEXTURE_CHECKER, TEXTURE_TESTCARD, TEXTURE_FILE, TEXTURE_SCENE } TextureKind;
typedef enum { FILTER_NEAREST, FILTER_LINEAR } Filter;
typedef enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR, WRAP_AUTO } Wrap;
typedef enum { FLIP_NONE = 0, FLIP_X = 1, FLIP_Y = 2, FLIP_XY = 3 } Flip;

typedef struct {
    const Section *section;
    TextureKind kind;
    const char *file;
    double start; // seconds into a video
    const char *scene;
    uint32_t size[2]; // of a checker, or of a scene, where 0 0 leaves it its own
    List colors;
    Filter filter;
    bool mipmap;
    Wrap wrap;
    Flip flip;
} Texture;

// A key of a [shader] that sets a uniform or an attribute. Only the GLSL type tells what its text
// means, so every reading that fits is here: "red" may be both a colour and a texture.
typedef struct {
    const char *name; // in the letter case written, with _ for -, and without "uniform."
    const char *text;
    Location where;
    size_t layer;  // of two keys for one variable, the higher layer overrides
    List numbers;  // each list is empty unless the text can be read so
    List colors;   // four numbers a colour
    List switches; // 0 or 1 each
    bool is_animated;
    Reference texture;
    Reference projector;
} ShaderInput;

typedef enum { PRECISION_HIGH, PRECISION_DECLARED } ShaderPrecision;

typedef enum {
    SHADER_ALPHA_STRAIGHT,
    SHADER_ALPHA_PREMULTIPLIED,
    SHADER_ALPHA_OPAQUE,
    SHADER_ALPHA_AUTO, // opaque for Shadertoy's form, else straight
} ShaderAlpha;

typedef struct {
    const Section *section;
    const char *fragment;
    const char *vertex; // NULL: the built-in one
    TextList defines;   // each NAME or NAME=VALUE
    TextList include_path;
    ShaderPrecision precision;
    ShaderAlpha alpha;
    const ShaderInput *inputs;
    size_t input_count;
} Shader;

typedef enum {
    SHAPE_QUAD,
    SHAPE_PLANE,
    SHAPE_CUBE,
    SHAPE_SPHERE,
    SHAPE_TORUS,
    SHAPE_RIBBON,
    SHAPE_CYLINDER,
    SHAPE_CONE,
    SHAPE_MESH,
    SHAPE_MODEL,
} ShapeKind;

typedef struct {
    ShapeKind kind;
    float size[3];
    uint32_t segments[2];
    float radius;
    float tube;
    float fill;
    float height;
    float arc;
    bool caps;
    List corners;
    uint32_t dimensions;
    List vertices;
    List indices;
    List uvs;
    List normals;
    const char *file;
    float fit; // 0: as the file has it
} Shape;

typedef enum {
    DRAW_POINTS,
    DRAW_LINES,
    DRAW_LINE_STRIP,
    DRAW_LINE_LOOP,
    DRAW_TRIANGLES,
    DRAW_TRIANGLE_STRIP,
    DRAW_TRIANGLE_FAN,
} DrawMode;

typedef enum { CULL_NONE, CULL_BACK, CULL_FRONT } Cull;
typedef enum { UV_UNITS_PICTURE, UV_UNITS_PIXELS } UvUnits;

typedef struct {
    const Section *section;
    Shape shape;
    double position[3];
    float rotation[3];
    float scale[3];
    float color[4];
    Reference shader;
    Reference texture;
    UvUnits uv_units;
    float tile[2];
    float offset[2];
    List colors;    // four numbers a colour
    uint32_t bands; // 0: off
    Interpolation interpolation;
    List w;
    DrawMode draw;
    bool wireframe;
    float point_size;
    float line_width;
    Cull cull;
    bool depth_test;
    bool overlay;
} Object;

typedef enum {
    PROJECT_PERSPECTIVE,
    PROJECT_ORTHOGRAPHIC,
    PROJECT_CYLINDRICAL,
    PROJECT_SPHERICAL,
    PROJECT_MATRIX,
} ProjectorKind;

typedef enum { BLEND_REPLACE, BLEND_ADD, BLEND_MULTIPLY, BLEND_LIGHT } Blend;

typedef struct {
    const Section *section;
    ProjectorKind kind;
    Reference texture;
    Pose pose;
    List points;            // rows of x y z px py
    uint32_t resolution[2]; // 0 0: not a real projector
    float lumens;           // 0: not known
    float gamma;
    float fov;
    float throw_ratio; // 0: fov decides
    float height;
    float aspect; // 0: the texture's
    float shift[2];
    float span[2];
    float near;
    float far;
    GivenMatrix matrix;
    Blend blend;
    float intensity;
    float feather[4]; // left, right, top, bottom
    List objects;     // their indices
    float max_angle;
    bool shadows;
    float frustum[4]; // transparent: no outline
} Projector;

static inline bool projector_is_real(const Projector *projector) {
    return projector->resolution[0] > 0;
}

typedef struct {
    const Section *section;
    bool positioned;
    bool follows_camera; // it shines the way the camera looks, whatever `direction` holds
    float direction[3];
    double position[3];
    float color[4];
    float intensity;
    bool shadows;
} Light;

typedef enum { EDGES_STRICT, EDGES_LOOSE } Edges;

typedef struct {
    double amount;
    bool is_percent;
} Share; // a count of pixels, or a percentage of them

typedef struct {
    const Section *section;
    uint32_t tolerance;
    Share outliers;
    Edges edges;
    List ignore; // rows of x y w h
    const char *same_as;
    const char *differs_from;
    List frames; // in rising order. Empty: the first, the middle and the last
} Test;

typedef struct {
    const Section *section;
    List at;
    float color[4];
    uint32_t tolerance;
    uint32_t frame;
} Probe;

typedef struct {
    size_t frame;
    Settings settings;
    Camera camera;
    Test test;
    Texture *textures;
    size_t texture_count;
    Shader *shaders;
    size_t shader_count;
    Object *objects;
    size_t object_count;
    Projector *projectors;
    size_t projector_count;
    Light *lights;
    size_t light_count;
    Probe *probes;
    size_t probe_count;
    Arena arena;
} Scene;

void scene_release(Scene *scene);

double unit_in_metres(Unit unit);

// As a scene writes it: "mm".
const char *unit_name(Unit unit);

// Whether a file or the command line gave the key, rather than its default.
bool section_has(const Section *section, const char *key);

// "" for a section that has no name.
const char *section_name(const Section *section);

// Its header without the brackets: "object box".
const char *section_title(const Section *section);

// Where the key was given or, for a default or NULL, where the section begins.
Location section_where(const Section *section, const char *key);

// The line that holds number `index` of a list, counted from 0.
Location section_where_item(const Section *section, const char *key, size_t index);

// False if an error was reported in it, for the file or for this frame. Its struct then holds
// nothing to rely on.
bool section_is_sound(const Section *section);
