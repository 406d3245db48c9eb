#include "scene/keys.h"

#include <assert.h>
#include <ctype.h>
#include <float.h>
#include <string.h>

bool key_applies(const Key *key, unsigned subtype) {
    assert(subtype <= ANY_SUBTYPE);
    return key->subtypes == 0 || subtype == ANY_SUBTYPE || (key->subtypes >> subtype & 1U);
}

const Key *key_find(SectionKind section, const char *name, unsigned subtype) {
    const KeyRows keys = keys_of(section);
    for (size_t i = 0; i < keys.count; i++) {
        if (key_applies(&keys.rows[i], subtype) && strcmp(keys.rows[i].name, name) == 0) {
            return &keys.rows[i];
        }
    }
    return NULL;
}

const Key *key_find_as_written(SectionKind section, Span word) {
    const KeyRows keys = keys_of(section);
    for (size_t i = 0; i < keys.count; i++) {
        if (word_matches(word, keys.rows[i].name)) {
            return &keys.rows[i];
        }
    }
    return NULL;
}

size_t key_width(const Key *key) {
    size_t width = 1;
    while (key->counts >> (width + 1)) {
        width++;
    }
    return width;
}

Range key_range(const Key *key) {
    static const Range ranges[] = {
        [RANGE_ANY] = {-FLT_MAX, FLT_MAX},
        [RANGE_POSITIVE] = {0, FLT_MAX, .excludes_low = true},
        [RANGE_NOT_NEGATIVE] = {0, FLT_MAX},
        [RANGE_FRACTION] = {0, 1},
        [RANGE_FOV] = {0, 180, .excludes_low = true, .excludes_high = true},
        [RANGE_HALF_TURN] = {0, 180},
        [RANGE_SPAN] = {0, 360, .excludes_low = true},
        [RANGE_STROKE] = {0, MAX_PICTURE_SIDE, .excludes_low = true},
        [RANGE_PICTURE_SIDE] = {1, MAX_PICTURE_SIDE, .high_is_limit = true},
        [RANGE_TEXTURE_SIDE] = {1, MAX_TEXTURE_SIDE, .high_is_limit = true},
        [RANGE_ANTIALIAS] = {1, 4},
        [RANGE_DIMENSIONS] = {2, 4},
        [RANGE_SEGMENTS] = {1, MAX_VERTICES, .high_is_limit = true},
        [RANGE_SIDES] = {3, MAX_VERTICES, .high_is_limit = true},
        [RANGE_FRAMES] = {1, MAX_FRAMES, .high_is_limit = true},
        [RANGE_FPS] = {0.001, 10000},
        [RANGE_INDEX] = {0, 1e9},
        [RANGE_BYTE] = {0, 255},
        [RANGE_GAMMA] = {0.1, 10},
    };
    return ranges[key->range];
}

bool key_takes_colors(const Key *key) {
    return key->type == TYPE_COLOR || key->type == TYPE_LEVEL || key->type == TYPE_OUTLINE ||
           key->type == TYPE_COLORS || key->type == TYPE_INPUT;
}

const char *section_kind_name(SectionKind section) {
    static const char *const names[SECTION_KIND_COUNT] = {
        [SECTION_SCENE] = "scene",         [SECTION_CAMERA] = "camera",
        [SECTION_TEST] = "test",           [SECTION_OBJECT] = "object",
        [SECTION_PROJECTOR] = "projector", [SECTION_TEXTURE] = "texture",
        [SECTION_LIGHT] = "light",         [SECTION_PROBE] = "probe",
        [SECTION_SHADER] = "shader",
    };
    return names[section];
}

bool section_kind_is_named(SectionKind section) {
    return section != SECTION_SCENE && section != SECTION_CAMERA && section != SECTION_TEST;
}

bool word_matches(Span text, const char *word) {
    const size_t length = span_length(text);
    const bool british = length >= 6 && strncasecmp(text.start, "colour", 6) == 0;
    for (size_t i = 0; i < length; i++) {
        const int letter = text.start[i] == '-' ? '_' : tolower((unsigned char)text.start[i]);
        if (!(british && i == 4) && letter != *word++) {
            return false;
        }
    }
    return *word == '\0';
}

double unit_in_metres(Unit unit) {
    static const double metres[] = {
        [UNIT_METRE] = 1,     [UNIT_CENTIMETRE] = 0.01, [UNIT_MILLIMETRE] = 0.001,
        [UNIT_FOOT] = 0.3048, [UNIT_INCH] = 0.0254,
    };
    return metres[unit];
}

const char *unit_name(Unit unit) {
    return key_find(SECTION_SCENE, "unit", ANY_SUBTYPE)->words[unit];
}

bool word_find(const char *const *words, Span text, size_t *index) {
    for (*index = 0; words[*index]; ++*index) {
        if (word_matches(text, words[*index])) {
            return true;
        }
    }
    return false;
}
