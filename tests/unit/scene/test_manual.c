// Holds the key table against render-scene(5), in both directions.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "scene/keys.h"
#include "support.h"

typedef struct {
    SectionKind kind;
    Span name;
    Buffer text; // its indented lines, as one
} Entry;

typedef struct {
    Buffer source;
    ARRAY(Entry) entries;
} Manual;

static void drop_escapes(char *text) {
    char *out = text;
    for (; *text; text++) {
        text += text[0] == '\\' && text[1];
        *out++ = *text;
    }
    *out = '\0';
}

// SECTION_KIND_COUNT under any other heading.
static SectionKind kind_of_heading(const char *line) {
    SectionKind kind = 0;
    for (bool found = false; kind < SECTION_KIND_COUNT && !found; kind += !found) {
        Buffer heading = {0};
        buffer_printf(&heading, "# the %s section", section_kind_name(kind));
        found = strcasecmp(line, buffer_text(&heading)) == 0;
        buffer_release(&heading);
    }
    return kind;
}

static int read_manual(void **state) {
    Manual *const manual = *state = calloc(1, sizeof *manual);
    Error error;
    if (!manual || !file_read(SCENE_MANUAL, 1 << 20, &manual->source, &error)) {
        return -1;
    }
    drop_escapes(manual->source.data);
    SectionKind kind = SECTION_KIND_COUNT;
    Entry *open = NULL;
    for (char *rest = manual->source.data; rest;) {
        const char *const line = strsep(&rest, "\n");
        const char *const name_end = line[0] == '*' ? strchr(line + 1, '*') : NULL;
        if (line[0] == '\t' && open) {
            buffer_printf(&open->text, " %s", line + strspn(line, "\t "));
        } else if (line[0] != '\0') {
            open = NULL;
        }
        if (strncmp(line, "# ", 2) == 0) {
            kind = kind_of_heading(line);
        } else if (kind < SECTION_KIND_COUNT && name_end && strncmp(name_end, "* = ", 4) == 0 &&
                   ARRAY_PUSH(&manual->entries, (Entry){kind, {line + 1, name_end}})) {
            open = &manual->entries.items[manual->entries.count - 1];
        }
    }
    return 0;
}

static int release_manual(void **state) {
    Manual *const manual = *state;
    for (size_t i = 0; i < manual->entries.count; i++) {
        buffer_release(&manual->entries.items[i].text);
    }
    free(manual->entries.items);
    buffer_release(&manual->source);
    free(manual);
    return 0;
}

static bool joins(char next, char after) {
    return isalnum((unsigned char)next) || next == '_' ||
           (next == '.' && isdigit((unsigned char)after));
}

// "1" is not in "0.1", "-1" or "1.5", nor "line" in "line_loop".
static bool holds_whole(const char *text, const char *part) {
    const size_t length = strlen(part);
    for (const char *at = text ? strstr(text, part) : NULL; at; at = strstr(at + 1, part)) {
        const bool begins = at == text || (!joins(at[-1], at[0]) && at[-1] != '-');
        if (begins && (at[length] == '\0' || !joins(at[length], at[length + 1]))) {
            return true;
        }
    }
    return false;
}

static void list_gaps(const Manual *manual, const Key *key, Buffer *gaps) {
    const char *const kind = section_kind_name(key->section);
    const char *text = "";
    size_t count = 0;
    for (size_t i = 0; i < manual->entries.count; i++) {
        const Entry *const entry = &manual->entries.items[i];
        if (entry->kind == key->section && span_is(entry->name, key->name)) {
            text = buffer_text(&entry->text);
            count++;
        }
    }
    if (count != 1) {
        buffer_printf(gaps, "%s.%s has %zu entries; ", kind, key->name, count);
        return;
    }
    for (const char *const *word = key->words; word && *word; word++) {
        if (!holds_whole(text, *word)) {
            buffer_printf(gaps, "%s.%s lacks the word %s; ", kind, key->name, *word);
        }
    }
    if (key->default_text && !holds_whole(strstr(text, "Default"), key->default_text)) {
        buffer_printf(gaps, "%s.%s lacks the default %s; ", kind, key->name, key->default_text);
    }
}

static void every_key_has_an_entry_with_its_words_and_defaults(void **state) {
    Buffer gaps = {0};
    for (SectionKind kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        const KeyRows keys = keys_of(kind);
        for (size_t i = 0; i < keys.count; i++) {
            list_gaps(*state, &keys.rows[i], &gaps);
        }
    }
    assert_string_equal(buffer_text(&gaps), "");
}

static void every_entry_is_a_key(void **state) {
    const Manual *const manual = *state;
    for (size_t i = 0; i < manual->entries.count; i++) {
        const Entry *const entry = &manual->entries.items[i];
        if (!key_find_as_written(entry->kind, entry->name)) {
            fail_msg("[%s] has no key '%.*s'", section_kind_name(entry->kind),
                     SPAN_SHOWN(entry->name));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_key_has_an_entry_with_its_words_and_defaults),
        cmocka_unit_test(every_entry_is_a_key),
    };
    return cmocka_run_group_tests(tests, read_manual, release_manual);
}
