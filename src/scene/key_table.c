#include <float.h>
#include <stddef.h>

#include "scene/keys.h"

#define WORDS(...) .words = ((const char *const[]){__VA_ARGS__, NULL})
#define BIT(n) (1U << (n))

#define SCENE(name, type, field) SECTION_SCENE, type, name, .offset = offsetof(Settings, field)
#define CAMERA(name, type, field) SECTION_CAMERA, type, name, .offset = offsetof(Camera, field)
#define TEXTURE(name, type, field) SECTION_TEXTURE, type, name, .offset = offsetof(Texture, field)
#define SHADER(name, type, field) SECTION_SHADER, type, name, .offset = offsetof(Shader, field)
#define INPUT(type, field) SECTION_SHADER, type, .offset = offsetof(ShaderInput, field)
#define OBJECT(name, type, field) SECTION_OBJECT, type, name, .offset = offsetof(Object, field)
#define PROJECTOR(name, type, field)                                                               \
    SECTION_PROJECTOR, type, name, .offset = offsetof(Projector, field)
#define LIGHT(name, type, field) SECTION_LIGHT, type, name, .offset = offsetof(Light, field)
#define TEST(name, type, field) SECTION_TEST, type, name, .offset = offsetof(Test, field)
#define PROBE(name, type, field) SECTION_PROBE, type, name, .offset = offsetof(Probe, field)

enum {
    ONE = BIT(1),
    TWO = BIT(2),
    THREE = BIT(3),
    FOUR = BIT(4),

    POSED_CAMERAS = BIT(CAMERA_PERSPECTIVE) | BIT(CAMERA_ORTHOGRAPHIC),
    RINGS = BIT(SHAPE_TORUS) | BIT(SHAPE_RIBBON),
    COLUMNS = BIT(SHAPE_CYLINDER) | BIT(SHAPE_CONE),
    LISTED_SHAPES = BIT(SHAPE_QUAD) | BIT(SHAPE_MESH),
    ALL_SHAPES = BIT(SHAPE_MODEL + 1) - 1,
    FLAT_LENSES = BIT(PROJECT_PERSPECTIVE) | BIT(PROJECT_ORTHOGRAPHIC),
    ROUND_LENSES = BIT(PROJECT_CYLINDRICAL) | BIT(PROJECT_SPHERICAL),
    POSED_LENSES = FLAT_LENSES | ROUND_LENSES,
};

static const Range RANGE_POSITIVE = {0, FLT_MAX, .excludes_low = true};
static const Range RANGE_NOT_NEGATIVE = {0, FLT_MAX};
static const Range RANGE_FRACTION = {0, 1};
static const Range RANGE_FOV = {0, 180, .excludes_low = true, .excludes_high = true};
static const Range RANGE_HALF_TURN = {0, 180};
static const Range RANGE_SPAN = {0, 360, .excludes_low = true};
static const Range RANGE_STROKE = {0, MAX_PICTURE_SIDE, .excludes_low = true};
static const Range RANGE_PICTURE_SIDE = {1, MAX_PICTURE_SIDE, .high_is_limit = true};
static const Range RANGE_TEXTURE_SIDE = {1, MAX_TEXTURE_SIDE, .high_is_limit = true};
static const Range RANGE_ANTIALIAS = {1, 4};
static const Range RANGE_DIMENSIONS = {2, 4};
static const Range RANGE_SEGMENTS = {1, MAX_VERTICES, .high_is_limit = true};
static const Range RANGE_SIDES = {3, MAX_VERTICES, .high_is_limit = true};
static const Range RANGE_FRAMES = {1, MAX_FRAMES, .high_is_limit = true};
static const Range RANGE_FPS = {0.001, 10000};
static const Range RANGE_INDEX = {0, 1e9};
static const Range RANGE_BYTE = {0, 255};
static const Range RANGE_GAMMA = {0.1, 10};

// Words stand in the order of their enum.
#define INTERPOLATIONS WORDS("perspective", "affine", "flat")
#define MATRIX_ORDERS WORDS("rows", "columns")
#define CALIBRATION_POINTS .group = 5, .row = "x y z px py"
#define DRAW_MODES                                                                                 \
    WORDS("points", "lines", "line_strip", "line_loop", "triangles", "triangle_strip",             \
          "triangle_fan")

// A row reads: key, type, field, default, subtypes, counts, range. Keys are read in this order,
// so one that needs another's value stands below it.
// clang-format off
static const Key scene_keys[] = {
    {SCENE("size", TYPE_SIZE, size), NULL, 0, TWO, &RANGE_PICTURE_SIDE, KEY_FIXED},
    {SCENE("background", TYPE_COLOR, background), "black"},
    {SCENE("backdrop", TYPE_TEXTURE, backdrop), "none", WORDS("none")},
    {SCENE("shader", TYPE_SHADER, shader), "none", WORDS("none")},
    {SCENE("unit", TYPE_WORD, unit), "m", WORDS("m", "cm", "mm", "ft", "in")},
    {SCENE("antialias", TYPE_WHOLE, antialias), "1", .range = &RANGE_ANTIALIAS},
    {SCENE("interpolation", TYPE_WORD, interpolation), "perspective", INTERPOLATIONS},
    {SCENE("ambient", TYPE_LEVEL, ambient), "1", .range = &RANGE_NOT_NEGATIVE},
    {SCENE("include", TYPE_PATH, include)},
    {SCENE("frames", TYPE_WHOLE, frames), "1", .range = &RANGE_FRAMES, KEY_FIXED},
    {SCENE("fps", TYPE_NUMBERS, fps), "30", .range = &RANGE_FPS, KEY_FIXED | KEY_RATIO},
    {SCENE("loop", TYPE_SWITCH, loop), "false"},
};

static const Key camera_keys[] = {
    {CAMERA("projection", TYPE_WORD, kind), "perspective", .flags = KEY_SELECTS,
     WORDS("perspective", "orthographic", "clip", "pixels", "observer", "matrix")},
    {CAMERA("from", TYPE_PROJECTOR, from), .alternative = "projection"},
    {CAMERA("position", TYPE_DOUBLES, pose.position), "0 0 5", POSED_CAMERAS, THREE},
    {CAMERA("target", TYPE_DOUBLES, pose.target), "0 0 0", POSED_CAMERAS, THREE},
    {CAMERA("up", TYPE_NUMBERS, pose.up), "0 1 0", POSED_CAMERAS, THREE},
    {CAMERA("roll", TYPE_NUMBERS, pose.roll), "0", POSED_CAMERAS},
    {CAMERA("orbit", TYPE_NUMBERS, orbit), "0 0", POSED_CAMERAS, TWO},
    {CAMERA("fit", TYPE_SWITCH, fit), "false", POSED_CAMERAS},
    {CAMERA("points", TYPE_LIST, points), NULL, BIT(CAMERA_PERSPECTIVE), CALIBRATION_POINTS},
    {CAMERA("shift", TYPE_NUMBERS, shift), "0 0", POSED_CAMERAS, TWO, .flags = KEY_PERCENT},
    {CAMERA("fov", TYPE_NUMBERS, fov), "60", BIT(CAMERA_PERSPECTIVE), ONE, &RANGE_FOV},
    {CAMERA("height", TYPE_NUMBERS, height), "2", BIT(CAMERA_ORTHOGRAPHIC), ONE, &RANGE_POSITIVE},
    {CAMERA("near", TYPE_NUMBERS, near), "0.1", BIT(CAMERA_PERSPECTIVE), ONE, &RANGE_POSITIVE, WORDS("auto")},
    {CAMERA("near", TYPE_NUMBERS, near), "0.1", BIT(CAMERA_ORTHOGRAPHIC) | BIT(CAMERA_FROM_PROJECTOR), WORDS("auto")},
    {CAMERA("near", TYPE_NUMBERS, near), "-1", BIT(CAMERA_OBSERVER)},
    {CAMERA("far", TYPE_NUMBERS, far), "1000", POSED_CAMERAS | BIT(CAMERA_FROM_PROJECTOR), WORDS("auto")},
    {CAMERA("far", TYPE_NUMBERS, far), "1", BIT(CAMERA_OBSERVER)},
    {CAMERA("size", TYPE_SIZE, size), NULL, BIT(CAMERA_PIXELS), TWO, &RANGE_PICTURE_SIDE},
    {CAMERA("depth", TYPE_NUMBERS, depth), "400", BIT(CAMERA_PIXELS), ONE, &RANGE_POSITIVE},
    {CAMERA("fudge", TYPE_NUMBERS, fudge), "0", BIT(CAMERA_PIXELS)},
    {CAMERA("origin", TYPE_NUMBERS, origin), "0 0 0", BIT(CAMERA_OBSERVER), THREE},
    {CAMERA("rotation", TYPE_NUMBERS, rotation), "0 0 0", BIT(CAMERA_OBSERVER), THREE},
    {CAMERA("zoom", TYPE_NUMBERS, zoom), "1", BIT(CAMERA_OBSERVER), ONE, &RANGE_POSITIVE},
    {CAMERA("distance", TYPE_NUMBERS, distance), "0", BIT(CAMERA_OBSERVER)},
    {CAMERA("matrix", TYPE_NUMBERS, matrix.numbers), NULL, BIT(CAMERA_MATRIX), BIT(16), NULL, KEY_REQUIRED, .group = 4},
    {CAMERA("matrix_order", TYPE_WORD, matrix.order), "rows", BIT(CAMERA_MATRIX), MATRIX_ORDERS},
    {CAMERA("side_view", TYPE_SWITCH, side_view), "false"},
};

static const Key texture_keys[] = {
    {TEXTURE("file", TYPE_PATH, file), .flags = KEY_NUMBERED, .alternative = "pattern"},
    {TEXTURE("scene", TYPE_PATH, scene), .alternative = "pattern"},
    {TEXTURE("pattern", TYPE_WORD, kind), .flags = KEY_SELECTS, WORDS("checker", "testcard")},
    {TEXTURE("size", TYPE_SIZE, size), "8 8", BIT(TEXTURE_CHECKER), TWO, &RANGE_TEXTURE_SIDE},
    {TEXTURE("size", TYPE_SIZE, size), NULL, BIT(TEXTURE_SCENE), TWO, &RANGE_TEXTURE_SIDE},
    {TEXTURE("start", TYPE_DOUBLES, start), "0", BIT(TEXTURE_FILE), ONE, &RANGE_INDEX, KEY_FIXED},
    {TEXTURE("colors", TYPE_COLORS, colors), "#ffffff #cccccc", BIT(TEXTURE_CHECKER), TWO},
    {TEXTURE("filter", TYPE_WORD, filter), "nearest", BIT(TEXTURE_CHECKER), WORDS("nearest", "linear")},
    {TEXTURE("filter", TYPE_WORD, filter), "linear", BIT(TEXTURE_TESTCARD) | BIT(TEXTURE_FILE) | BIT(TEXTURE_SCENE), WORDS("nearest", "linear")},
    {TEXTURE("mipmap", TYPE_SWITCH, mipmap), "true"},
    {TEXTURE("wrap", TYPE_WORD, wrap), "auto", WORDS("repeat", "clamp", "mirror", "auto")},
    {TEXTURE("flip", TYPE_WORD, flip), "none", WORDS("none", "x", "y", "xy")},
};

static const Key shader_keys[] = {
    {SHADER("fragment", TYPE_PATH, fragment), .flags = KEY_REQUIRED},
    {SHADER("vertex", TYPE_PATH, vertex)},
    {SHADER("defines", TYPE_TEXTS, defines)},
    {SHADER("include_path", TYPE_PATHS, include_path)},
    {SHADER("precision", TYPE_WORD, precision), "high", WORDS("high", "declared")},
    {SHADER("alpha", TYPE_WORD, alpha), "auto", WORDS("straight", "premultiplied", "opaque", "auto")},
};

static const Key shader_input_readings[] = {
    {INPUT(TYPE_LIST, numbers)},
    {INPUT(TYPE_COLORS, colors)},
    {INPUT(TYPE_SWITCHES, switches)},
    {INPUT(TYPE_PROJECTOR, projector)},
    {INPUT(TYPE_TEXTURE, texture)},
};

static const Key object_keys[] = {
    {OBJECT("shape", TYPE_WORD, shape.kind), .flags = KEY_SELECTS,
     WORDS("quad", "plane", "cube", "sphere", "torus", "ribbon", "cylinder", "cone", "mesh", "model")},
    {OBJECT("size", TYPE_NUMBERS, shape.size), "1 1", BIT(SHAPE_QUAD) | BIT(SHAPE_PLANE), TWO, &RANGE_POSITIVE},
    {OBJECT("size", TYPE_NUMBERS, shape.size), "1", BIT(SHAPE_CUBE), ONE | THREE, &RANGE_POSITIVE},
    {OBJECT("corners", TYPE_LIST, shape.corners), NULL, BIT(SHAPE_QUAD), BIT(8) | BIT(12) | BIT(16), .alternative = "size"},
    {OBJECT("segments", TYPE_WHOLE, shape.segments), "1 1", BIT(SHAPE_PLANE), TWO, &RANGE_SEGMENTS},
    {OBJECT("segments", TYPE_WHOLE, shape.segments), "24 12", BIT(SHAPE_SPHERE), TWO, &RANGE_SEGMENTS},
    {OBJECT("segments", TYPE_WHOLE, shape.segments), "32 16", RINGS, TWO, &RANGE_SEGMENTS},
    {OBJECT("segments", TYPE_WHOLE, shape.segments), "32", COLUMNS, ONE, &RANGE_SIDES},
    {OBJECT("radius", TYPE_NUMBERS, shape.radius), "1", BIT(SHAPE_SPHERE), ONE, &RANGE_POSITIVE},
    {OBJECT("radius", TYPE_NUMBERS, shape.radius), "0.7", RINGS, ONE, &RANGE_POSITIVE},
    {OBJECT("radius", TYPE_NUMBERS, shape.radius), "0.5", COLUMNS, ONE, &RANGE_POSITIVE},
    {OBJECT("tube", TYPE_NUMBERS, shape.tube), "0.3", RINGS, ONE, &RANGE_POSITIVE},
    {OBJECT("fill", TYPE_NUMBERS, shape.fill), "0.5", BIT(SHAPE_RIBBON), ONE, &RANGE_FRACTION},
    {OBJECT("height", TYPE_NUMBERS, shape.height), "1", COLUMNS, ONE, &RANGE_POSITIVE},
    {OBJECT("arc", TYPE_NUMBERS, shape.arc), "360", BIT(SHAPE_CYLINDER), ONE, &RANGE_SPAN},
    {OBJECT("caps", TYPE_SWITCH, shape.caps), "true", BIT(SHAPE_CYLINDER)},
    {OBJECT("dimensions", TYPE_WHOLE, shape.dimensions), "3", BIT(SHAPE_MESH), ONE, &RANGE_DIMENSIONS, KEY_FIXED},
    {OBJECT("vertices", TYPE_LIST, shape.vertices), NULL, BIT(SHAPE_MESH), .flags = KEY_REQUIRED},
    {OBJECT("indices", TYPE_WHOLE_LIST, shape.indices), NULL, BIT(SHAPE_MESH), .range = &RANGE_INDEX, KEY_FIXED},
    {OBJECT("uvs", TYPE_LIST, shape.uvs), NULL, BIT(SHAPE_MESH), .group = 2},
    {OBJECT("uvs", TYPE_LIST, shape.uvs), NULL, BIT(SHAPE_QUAD), BIT(8), .group = 2},
    {OBJECT("uv_units", TYPE_WORD, uv_units), "picture", LISTED_SHAPES, WORDS("picture", "pixels")},
    {OBJECT("normals", TYPE_LIST, shape.normals), NULL, BIT(SHAPE_MESH), .group = 3},
    {OBJECT("file", TYPE_PATH, shape.file), NULL, BIT(SHAPE_MODEL), .flags = KEY_REQUIRED},
    {OBJECT("fit", TYPE_NUMBERS, shape.fit), NULL, BIT(SHAPE_MODEL), ONE, &RANGE_POSITIVE},

    {OBJECT("position", TYPE_DOUBLES, position), "0 0 0", 0, THREE},
    {OBJECT("rotation", TYPE_NUMBERS, rotation), "0 0 0", 0, THREE},
    {OBJECT("scale", TYPE_NUMBERS, scale), "1", 0, ONE | THREE},
    {OBJECT("color", TYPE_COLOR, color), "white"},
    {OBJECT("shader", TYPE_SHADER, shader), "none", WORDS("none")},
    {OBJECT("texture", TYPE_TEXTURE, texture), "none", WORDS("none")},
    {OBJECT("tile", TYPE_NUMBERS, tile), "1 1", 0, TWO},
    {OBJECT("offset", TYPE_NUMBERS, offset), "0 0", 0, TWO},
    {OBJECT("colors", TYPE_COLORS, colors), NULL, LISTED_SHAPES, WORDS("position")},
    {OBJECT("colors", TYPE_COLORS, colors), NULL, ALL_SHAPES & ~LISTED_SHAPES, .flags = KEY_WORD_ONLY, WORDS("position")},
    {OBJECT("bands", TYPE_BANDS, bands), "off", .range = &RANGE_INDEX},
    {OBJECT("interpolation", TYPE_WORD, interpolation), INTERPOLATIONS},
    {OBJECT("w", TYPE_LIST, w), NULL, BIT(SHAPE_QUAD), FOUR, &RANGE_POSITIVE, WORDS("auto")},
    {OBJECT("w", TYPE_LIST, w), NULL, BIT(SHAPE_MESH), .range = &RANGE_POSITIVE},
    {OBJECT("draw", TYPE_WORD, draw), "triangles", ALL_SHAPES & ~BIT(SHAPE_RIBBON), DRAW_MODES},
    {OBJECT("draw", TYPE_WORD, draw), "triangle_strip", BIT(SHAPE_RIBBON), DRAW_MODES},
    {OBJECT("wireframe", TYPE_SWITCH, wireframe), "false"},
    {OBJECT("point_size", TYPE_NUMBERS, point_size), "1", .range = &RANGE_STROKE},
    {OBJECT("line_width", TYPE_NUMBERS, line_width), "1", .range = &RANGE_STROKE},
    {OBJECT("cull", TYPE_WORD, cull), "none", WORDS("none", "back", "front")},
    {OBJECT("depth_test", TYPE_SWITCH, depth_test), "true"},
    {OBJECT("overlay", TYPE_SWITCH, overlay), "false"},
};

static const Key projector_keys[] = {
    {PROJECTOR("projection", TYPE_WORD, kind), "perspective", .flags = KEY_SELECTS,
     WORDS("perspective", "orthographic", "cylindrical", "spherical", "matrix")},
    {PROJECTOR("texture", TYPE_TEXTURE, texture), WORDS("none")},
    {PROJECTOR("position", TYPE_DOUBLES, pose.position), "0 0 5", POSED_LENSES, THREE},
    {PROJECTOR("target", TYPE_DOUBLES, pose.target), "0 0 0", POSED_LENSES, THREE},
    {PROJECTOR("up", TYPE_NUMBERS, pose.up), "0 1 0", POSED_LENSES, THREE},
    {PROJECTOR("roll", TYPE_NUMBERS, pose.roll), "0", POSED_LENSES},
    {PROJECTOR("resolution", TYPE_SIZE, resolution), NULL, BIT(PROJECT_PERSPECTIVE), TWO, &RANGE_TEXTURE_SIDE, KEY_FIXED},
    {PROJECTOR("lumens", TYPE_NUMBERS, lumens), NULL, BIT(PROJECT_PERSPECTIVE), ONE, &RANGE_POSITIVE},
    {PROJECTOR("gamma", TYPE_NUMBERS, gamma), "2.2", BIT(PROJECT_PERSPECTIVE), ONE, &RANGE_GAMMA},
    {PROJECTOR("points", TYPE_LIST, points), NULL, BIT(PROJECT_PERSPECTIVE), CALIBRATION_POINTS},
    {PROJECTOR("fov", TYPE_NUMBERS, fov), "45", BIT(PROJECT_PERSPECTIVE), ONE, &RANGE_FOV},
    {PROJECTOR("throw_ratio", TYPE_NUMBERS, throw_ratio), NULL, BIT(PROJECT_PERSPECTIVE), ONE, &RANGE_POSITIVE, KEY_RATIO, .alternative = "fov"},
    {PROJECTOR("height", TYPE_NUMBERS, height), "2", BIT(PROJECT_ORTHOGRAPHIC) | BIT(PROJECT_CYLINDRICAL), ONE, &RANGE_POSITIVE},
    {PROJECTOR("aspect", TYPE_NUMBERS, aspect), NULL, FLAT_LENSES, ONE, &RANGE_POSITIVE, KEY_RATIO},
    {PROJECTOR("shift", TYPE_NUMBERS, shift), "0 0", FLAT_LENSES, TWO, .flags = KEY_PERCENT},
    {PROJECTOR("span", TYPE_NUMBERS, span), "360", BIT(PROJECT_CYLINDRICAL), ONE, &RANGE_SPAN},
    {PROJECTOR("span", TYPE_NUMBERS, span), "360 180", BIT(PROJECT_SPHERICAL), TWO, &RANGE_SPAN},
    {PROJECTOR("near", TYPE_NUMBERS, near), "0.1", BIT(PROJECT_PERSPECTIVE), ONE, &RANGE_POSITIVE},
    {PROJECTOR("near", TYPE_NUMBERS, near), "0.1", BIT(PROJECT_ORTHOGRAPHIC)},
    {PROJECTOR("near", TYPE_NUMBERS, near), "0.1", ROUND_LENSES, ONE, &RANGE_NOT_NEGATIVE},
    {PROJECTOR("far", TYPE_NUMBERS, far), "200", POSED_LENSES},
    {PROJECTOR("matrix", TYPE_NUMBERS, matrix.numbers), NULL, BIT(PROJECT_MATRIX), BIT(16), NULL, KEY_REQUIRED, .group = 4},
    {PROJECTOR("matrix_order", TYPE_WORD, matrix.order), "rows", BIT(PROJECT_MATRIX), MATRIX_ORDERS},
    {PROJECTOR("blend", TYPE_WORD, blend), "replace", WORDS("replace", "add", "multiply", "light")},
    {PROJECTOR("intensity", TYPE_NUMBERS, intensity), "1", .range = &RANGE_NOT_NEGATIVE},
    {PROJECTOR("feather", TYPE_NUMBERS, feather), "0", 0, ONE | FOUR, &RANGE_FRACTION},
    {PROJECTOR("objects", TYPE_OBJECTS, objects), "all", WORDS("all")},
    {PROJECTOR("max_angle", TYPE_NUMBERS, max_angle), "180", .range = &RANGE_HALF_TURN},
    {PROJECTOR("shadows", TYPE_SWITCH, shadows), "false"},
    {PROJECTOR("frustum", TYPE_OUTLINE, frustum), "false"},
};

static const Key light_keys[] = {
    {LIGHT("direction", TYPE_NUMBERS, direction), "0 0 -1", 0, THREE, WORDS("camera")},
    {LIGHT("position", TYPE_DOUBLES, position), NULL, 0, THREE, .alternative = "direction"},
    {LIGHT("color", TYPE_COLOR, color), "white"},
    {LIGHT("intensity", TYPE_NUMBERS, intensity), "1", .range = &RANGE_NOT_NEGATIVE},
    {LIGHT("shadows", TYPE_SWITCH, shadows), "false"},
};

static const Key test_keys[] = {
    {TEST("tolerance", TYPE_WHOLE, tolerance), "2", .range = &RANGE_BYTE, KEY_FIXED},
    {TEST("outliers", TYPE_SHARE, outliers), "0", .range = &RANGE_INDEX, KEY_FIXED},
    {TEST("edges", TYPE_WORD, edges), "strict", WORDS("strict", "loose")},
    {TEST("ignore", TYPE_WHOLE_LIST, ignore), .range = &RANGE_INDEX, KEY_FIXED, .group = 4, .row = "x y w h", WORDS("none")},
    {TEST("same_as", TYPE_PATH, same_as)},
    {TEST("differs_from", TYPE_PATH, differs_from)},
    {TEST("frames", TYPE_WHOLE_LIST, frames), .range = &RANGE_INDEX, KEY_FIXED | KEY_SORTED},
};

static const Key probe_keys[] = {
    {PROBE("at", TYPE_WHOLE_LIST, at), NULL, 0, TWO | FOUR, &RANGE_INDEX, KEY_REQUIRED},
    {PROBE("color", TYPE_COLOR, color), .flags = KEY_REQUIRED},
    {PROBE("tolerance", TYPE_WHOLE, tolerance), .range = &RANGE_BYTE},
    {PROBE("frame", TYPE_WHOLE, frame), "0", .range = &RANGE_INDEX, KEY_FIXED},
};

#define ROWS(keys) {keys, COUNT_OF(keys)}

const SectionType SECTION_TYPES[SECTION_KIND_COUNT] = {
    [SECTION_SCENE] = {"scene", ROWS(scene_keys), 1},
    [SECTION_CAMERA] = {"camera", ROWS(camera_keys), 1},
    [SECTION_TEST] = {"test", ROWS(test_keys), 1},
    [SECTION_OBJECT] = {"object", ROWS(object_keys), MAX_OBJECTS},
    [SECTION_PROJECTOR] = {"projector", ROWS(projector_keys), MAX_PROJECTORS},
    [SECTION_SHADER] = {"shader", ROWS(shader_keys), SIZE_MAX},
    [SECTION_TEXTURE] = {"texture", ROWS(texture_keys), SIZE_MAX},
    [SECTION_LIGHT] = {"light", ROWS(light_keys), MAX_LIGHTS},
    [SECTION_PROBE] = {"probe", ROWS(probe_keys), SIZE_MAX},
};

const KeyRows SHADER_INPUT_READINGS = ROWS(shader_input_readings);
// clang-format on
