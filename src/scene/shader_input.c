#include "scene/shader_input.h"

#include <ctype.h>
#include <string.h>

#include "scene/color.h"
#include "scene/value.h"

static const char PREFIX[] = "uniform.";

static Span without_prefix(Span word) {
    const size_t length = strlen(PREFIX);
    const bool has_prefix =
        span_length(word) > length && strncasecmp(word.start, PREFIX, length) == 0;
    return (Span){word.start + (has_prefix ? length : 0), word.end};
}

// An identifier, followed by any number of [INDEX] and .member.
static bool is_variable(const char *at) {
    do {
        if (!isalpha((unsigned char)*at) && *at != '_') {
            return false;
        }
        while (isalnum((unsigned char)*at) || *at == '_') {
            at++;
        }
        while (*at == '[') {
            const size_t digits = strspn(at + 1, "0123456789");
            if (digits == 0 || at[1 + digits] != ']') {
                return false;
            }
            at += digits + 2;
        }
    } while (*at++ == '.');
    return at[-1] == '\0';
}

const Key *shader_input_key(Span word, Location where, Arena *arena, Diagnostics *diagnostics) {
    // The prefix stays only where it tells the variable from one of the section's own keys.
    const Span variable = without_prefix(word);
    word = key_find_as_written(SECTION_SHADER, variable) ? word : variable;
    char *const name = arena_text(arena, word.start, span_length(word));
    Key *const key = arena_allocate(arena, 1, sizeof *key);
    if (!name || !key) {
        diagnostics_out_of_memory(diagnostics);
        return NULL;
    }
    for (char *dash = strchr(name, '-'); dash; dash = strchr(dash, '-')) {
        *dash = '_';
    }
    if (!is_variable(name)) {
        diagnostics_error(diagnostics, where,
                          "'%.*s' is no key of [shader], nor a GLSL variable such as u_speed or "
                          "lights[0].color",
                          SPAN_SHOWN(word));
        return NULL;
    }
    *key = (Key){.section = SECTION_SHADER, .type = TYPE_INPUT, .name = name};
    return key;
}

const char *shader_input_name(const Key *key) {
    return without_prefix(span_of(key->name)).start;
}

// Whether the text begins as numbers or colours do, and so is no name, word or file.
static bool looks_like(const char *text, ValueType type) {
    double rgba[4];
    const bool is_animated = strstr(text, "->") != NULL;
    const Span first = {text, text + strcspn(text, " \t\n,-")};
    if (*text == '#' || (is_animated && color_from_word(first, rgba))) {
        return type == TYPE_COLORS;
    }
    const char *const dot = strrchr(text, '.');
    const bool has_extension = dot && isalpha((unsigned char)dot[1]) && dot[2] != '\0';
    return type == TYPE_LIST && (is_animated || (strchr("0123456789+-.", *text) && !has_extension));
}

// A path implies a texture only if the text means nothing else: 0.5 has a dot too.
static bool read_as(Entry *reading, References *references, bool has_meaning) {
    const ValueType type = reading->key->type;
    if (type == TYPE_TEXTURE && has_meaning &&
        !document_find(references->document, SECTION_TEXTURE, reading->text) &&
        !texture_is_pattern(reading->text)) {
        return false;
    }
    return key_is_reference(reading->key)
               ? references_resolve(references, reading)
               : value_read(reading, (ListShape){0}, references->document->arena,
                            references->diagnostics);
}

void shader_input_read(Entry *entry, References *references) {
    const KeyRows types = keys_of_shader_input();
    Arena *const arena = references->document->arena;
    Diagnostics *const diagnostics = references->diagnostics;
    Key *const keys = arena_copy(arena, types.rows, types.count, sizeof *keys);
    Entry *const readings = arena_allocate(arena, types.count, sizeof *readings);
    if (!keys || !readings) {
        diagnostics_out_of_memory(diagnostics);
        return;
    }
    Diagnostics ignored = {0};
    references->diagnostics = &ignored;
    const Key *meant = NULL;
    size_t count = 0;
    for (size_t i = 0; i < types.count; i++) {
        keys[i].name = entry->key->name;
        meant = looks_like(entry->text, keys[i].type) ? &keys[i] : meant;
        readings[count] = *entry;
        readings[count].key = &keys[i];
        count += read_as(&readings[count], references, count > 0 || meant);
    }
    references->diagnostics = diagnostics;
    if (ignored.out_of_memory) {
        diagnostics_out_of_memory(diagnostics);
    } else if (count == 0 && meant) { // once more, for the message
        readings[0].key = meant;
        value_read(&readings[0], (ListShape){0}, arena, diagnostics);
    }
    diagnostics_release(&ignored);
    entry->readings = readings;
    entry->reading_count = count;
}
