#include "scene/keys.h"

#include <assert.h>
#include <ctype.h>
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

bool key_takes_colors(const Key *key) {
    return key->type == TYPE_COLOR || key->type == TYPE_LEVEL || key->type == TYPE_OUTLINE ||
           key->type == TYPE_COLORS || key->type == TYPE_INPUT;
}

bool key_takes_whole_numbers(const Key *key) {
    return key->type == TYPE_WHOLE || key->type == TYPE_SIZE || key->type == TYPE_BANDS ||
           key->type == TYPE_WHOLE_LIST;
}

bool key_is_reference(const Key *key) {
    return key->type == TYPE_TEXTURE || key->type == TYPE_SHADER || key->type == TYPE_PROJECTOR ||
           key->type == TYPE_OBJECTS;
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

bool word_find(const char *const *words, Span text, size_t *index) {
    for (*index = 0; words[*index]; ++*index) {
        if (word_matches(text, words[*index])) {
            return true;
        }
    }
    return false;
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
