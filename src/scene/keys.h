// The table of scene keys. It drives parsing, defaults, ranges and errors.
#pragma once

#include "base/span.h"
#include "scene/scene.h"

typedef enum {
    SECTION_SCENE,
    SECTION_CAMERA,
    SECTION_TEST,
    SECTION_OBJECT,
    SECTION_PROJECTOR,
    // Naming a file adds one of these two, so they follow the sections that can name them.
    SECTION_SHADER,
    SECTION_TEXTURE,
    SECTION_LIGHT,
    SECTION_PROBE,
    SECTION_KIND_COUNT,
} SectionKind;

// Each type is followed by the C type of its field.
typedef enum {
    TYPE_NUMBERS,    // float[]
    TYPE_DOUBLES,    // double[]
    TYPE_WHOLE,      // uint32_t[]
    TYPE_SIZE,       // uint32_t[2], also written WxH
    TYPE_BANDS,      // uint32_t, or off
    TYPE_LIST,       // List
    TYPE_WHOLE_LIST, // List
    TYPE_SHARE,      // Share
    TYPE_COLOR,      // float[4]
    TYPE_LEVEL,      // float[4]: a colour, or one number for all channels
    TYPE_OUTLINE,    // float[4]: a colour, or a switch
    TYPE_COLORS,     // List
    TYPE_SWITCH,     // bool
    TYPE_SWITCHES,   // List
    TYPE_WORD,       // an enum
    TYPE_PATH,       // const char *
    TYPE_PATHS,      // TextList
    TYPE_TEXTS,      // TextList
    TYPE_SHADER,     // Reference
    TYPE_TEXTURE,    // Reference
    TYPE_PROJECTOR,  // Reference
    TYPE_OBJECTS,    // List
    TYPE_INPUT,      // ShaderInput: a key that a [shader] names freely
} ValueType;

typedef struct {
    double low;
    double high;
    bool excludes_low;
    bool excludes_high;
    bool high_is_limit; // a limit of this program, where a larger value would make sense
} Range;

typedef enum {
    KEY_REQUIRED = 1 << 0,
    KEY_FIXED = 1 << 1,     // cannot be animated
    KEY_NUMBERED = 1 << 2,  // a path in which %d is the frame
    KEY_WORD_ONLY = 1 << 3, // takes only its special word, and no list
    KEY_SELECTS = 1 << 4,   // chooses the section's subtype
    KEY_SORTED = 1 << 5,    // a list that is sorted as it is read
    KEY_RATIO = 1 << 6,     // a number may be written 16:10 or 16/10
    KEY_PERCENT = 1 << 7,   // a number may be written 50%
} KeyFlags;

// A row of the key table. A subtype is an object's shape, a projection or a kind of texture, and a
// key has several rows if its default or range depends on that.
typedef struct {
    SectionKind section;
    ValueType type;
    const char *name;
    size_t offset;
    const char *default_text; // the default, as a file would write it; NULL leaves the field zero
    uint32_t subtypes;        // a bit for each that takes the key; 0 for all
    uint32_t counts;    // a bit for each count of numbers it takes; 0 for one, or any in a list
    const Range *range; // NULL for any number
    KeyFlags flags;
    size_t group;             // numbers that belong together in a list, if that is fixed
    const char *row;          // what those numbers are, if not a vertex: "x y w h"
    const char *const *words; // its choices, or a special word such as auto; ends with NULL
    const char *alternative;  // a key that excludes this one, as fov does throw_ratio
} Key;

typedef struct {
    const Key *rows;
    size_t count;
} KeyRows;

typedef struct {
    const char *name;
    KeyRows keys;
    size_t limit; // the most that a scene may have
} SectionType;

extern const SectionType SECTION_TYPES[SECTION_KIND_COUNT];

static inline KeyRows keys_of(SectionKind section) {
    return SECTION_TYPES[section].keys;
}

static inline const char *section_kind_name(SectionKind section) {
    return SECTION_TYPES[section].name;
}

static inline bool section_kind_is_named(SectionKind section) {
    return SECTION_TYPES[section].limit > 1;
}

// The ways to read the text of a shader's input: a row for each field of ShaderInput. No names.
extern const KeyRows SHADER_INPUT_READINGS;

enum { ANY_SUBTYPE = 31 };

// Finds a row by the name as the table spells it. NULL if that subtype has no such key.
const Key *key_find(SectionKind section, const char *name, unsigned subtype);
bool key_applies(const Key *key, unsigned subtype);

// The first row whose name is `word`, in any spelling that word_matches() takes.
const Key *key_find_as_written(SectionKind section, Span word);

// The most numbers that it takes.
size_t key_width(const Key *key);
bool key_takes_colors(const Key *key);
bool key_takes_whole_numbers(const Key *key);
bool key_is_reference(const Key *key);

// Whether `text` is `word`, given that case is ignored, - is _, and colour is color.
bool word_matches(Span text, const char *word);

// Which of `words`, a list that ends with NULL, matches `text`.
bool word_find(const char *const *words, Span text, size_t *index);
