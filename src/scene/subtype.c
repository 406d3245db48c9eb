#include "scene/subtype.h"

#include <string.h>

#include "scene/value.h"

// Keys that imply the subtype, where `shape`, `projection` or `pattern` does not name it.
static const struct {
    const char *key;
    SectionKind section;
    unsigned subtype;
} implying_keys[] = {
    {"vertices", SECTION_OBJECT, SHAPE_MESH},        {"corners", SECTION_OBJECT, SHAPE_QUAD},
    {"file", SECTION_OBJECT, SHAPE_MODEL},           {"file", SECTION_TEXTURE, TEXTURE_FILE},
    {"from", SECTION_CAMERA, CAMERA_FROM_PROJECTOR}, {"scene", SECTION_TEXTURE, TEXTURE_SCENE},
};

static const Key *selecting_key(SectionKind kind) {
    const KeyRows keys = keys_of(kind);
    for (size_t i = 0; i < keys.count; i++) {
        if (keys.rows[i].flags & KEY_SELECTS) {
            return &keys.rows[i];
        }
    }
    return NULL;
}

// Of two keys that say the same thing, keeps the one from the higher layer.
static void resolve_pair(Section *section, const char *name, const char *alternative,
                         Diagnostics *diagnostics) {
    const Entry *const one = section_find(section, name);
    const Entry *const other = section_find(section, alternative);
    if (!one || !other) {
        return;
    }
    if (one->layer == other->layer) {
        diagnostics_error(diagnostics, (one->where.line > other->where.line ? one : other)->where,
                          "[%s] takes '%s' or '%s', not both", section->title, alternative, name);
    }
    section_remove(section, one->layer < other->layer ? one : other);
}

// Settles the alternatives of the key that chooses the subtype, or else all others. Those wait
// until it is chosen, since `corners` tells a quad even where a later `size` displaces it.
static void resolve_alternatives(Section *section, bool choosing, Diagnostics *diagnostics) {
    const Key *const selector = selecting_key(section->kind);
    const KeyRows keys = keys_of(section->kind);
    for (size_t i = 0; i < keys.count; i++) {
        const Key *const key = &keys.rows[i];
        if (!key->alternative ||
            (selector && strcmp(key->alternative, selector->name) == 0) != choosing) {
            continue;
        }
        resolve_pair(section, key->name, key->alternative, diagnostics);
        for (const Key *other = keys.rows; other < key; other++) {
            if (other->alternative && strcmp(other->alternative, key->alternative) == 0) {
                resolve_pair(section, key->name, other->name, diagnostics);
            }
        }
    }
}

// Returns the entry that decides, or NULL if none does.
static const Entry *choose_subtype(const Document *document, Section *section,
                                   Diagnostics *diagnostics) {
    const Key *const key = selecting_key(section->kind);
    Entry *const word = key ? section_find(section, key->name) : NULL;
    if (word) {
        const bool known = value_read(word, (ListShape){0}, NULL, diagnostics);
        section->subtype = known ? (unsigned)word->value.choice : ANY_SUBTYPE;
        return word;
    }
    const Entry *chooser = NULL;
    for (size_t i = 0; i < COUNT_OF(implying_keys); i++) {
        const Entry *const implying = implying_keys[i].section == section->kind
                                          ? section_find(section, implying_keys[i].key)
                                          : NULL;
        if (implying && (!chooser || implying->layer > chooser->layer)) {
            chooser = implying;
            section->subtype = implying_keys[i].subtype;
        }
    }
    if (!chooser && key && (!key->default_text || document->incomplete)) {
        section->subtype = ANY_SUBTYPE;
        if (!section->broken) { // in a broken one, the key is probably there but misspelt
            section_report_need(document, section,
                                section->kind == SECTION_OBJECT
                                    ? "a 'shape', or 'vertices', 'corners' or 'file'"
                                    : "a 'file', a 'pattern' or a 'scene'",
                                diagnostics);
        }
    }
    return chooser;
}

static void report_misplaced(const Section *section, const Entry *entry, const Entry *chooser,
                             Diagnostics *diagnostics) {
    const Key *const selector = selecting_key(section->kind);
    Buffer subtypes = {0};
    bool has_word = false;
    for (unsigned subtype = 0; selector->words[subtype]; subtype++) {
        has_word |= subtype == section->subtype;
        if (key_find(section->kind, entry->key->name, subtype)) {
            buffer_printf(&subtypes, "%s%s", subtypes.length > 0 ? ", " : "",
                          selector->words[subtype]);
        }
    }
    if (section->kind == SECTION_TEXTURE) { // files and scenes are not among the patterns
        for (size_t i = 0; i < COUNT_OF(implying_keys); i++) {
            if (implying_keys[i].section == SECTION_TEXTURE &&
                key_find(SECTION_TEXTURE, entry->key->name, implying_keys[i].subtype)) {
                buffer_printf(&subtypes, "%sa %s", subtypes.length > 0 ? ", " : "",
                              implying_keys[i].key);
            }
        }
    }
    if (has_word || !chooser) {
        diagnostics_error(diagnostics, entry->where,
                          "'%s' does not apply to [%s], which has %s = %s; it is for %s",
                          entry->key->name, section->title, selector->name,
                          selector->words[section->subtype], buffer_text(&subtypes));
    } else {
        diagnostics_error(
            diagnostics, entry->where, "'%s' does not apply to [%s], which has '%s'; it is for %s",
            entry->key->name, section->title, chooser->key->name, buffer_text(&subtypes));
    }
    buffer_release(&subtypes);
}

static bool fits_row(Entry entry, const Key *row) {
    Arena arena = {0};
    Diagnostics ignored = {0};
    entry.key = row;
    const bool sound = value_read(&entry, (ListShape){0}, &arena, &ignored);
    diagnostics_release(&ignored);
    arena_release(&arena);
    return sound;
}

// Whether the value was written for another subtype: a cube's `size = 2`, once -D makes it a quad.
static bool fits_only_another_row(const Entry *entry) {
    const Key *const own = entry->key;
    if (own->flags & KEY_WORD_ONLY) {
        return !value_is_keys_word(entry);
    }
    const KeyRows keys = keys_of(own->section);
    for (const Key *row = keys.rows; row < keys.rows + keys.count; row++) {
        if (row != own && (row->type == TYPE_NUMBERS || row->type == TYPE_WHOLE) &&
            strcmp(row->name, own->name) == 0 && fits_row(*entry, row)) {
            return !fits_row(*entry, own);
        }
    }
    return false;
}

void subtype_resolve(const Document *document, Section *section, Diagnostics *diagnostics) {
    resolve_alternatives(section, true, diagnostics);
    const Entry *const found = choose_subtype(document, section, diagnostics);
    const Entry chooser = found ? *found : (Entry){0}; // a copy, since removal moves entries
    resolve_alternatives(section, false, diagnostics);
    for (size_t i = section->entries.count; i > 0; i--) {
        Entry *const entry = &section->entries.items[i - 1];
        if (section->subtype == ANY_SUBTYPE) {
            // What is common to all subtypes can still be checked.
            const bool checkable =
                entry->key->subtypes == 0 ||
                (document->incomplete &&
                 (entry->key->type == TYPE_NUMBERS || entry->key->type == TYPE_DOUBLES) &&
                 !fits_only_another_row(entry));
            if (!checkable || (entry->key->flags & KEY_SELECTS)) {
                section_remove(section, entry);
            }
            continue;
        }
        if (entry->key->type == TYPE_INPUT) {
            continue;
        }
        const Key *const row = key_find(section->kind, entry->key->name, section->subtype);
        const bool displaced = entry->layer < chooser.layer;
        if (!row && !displaced) {
            report_misplaced(section, entry, found ? &chooser : NULL, diagnostics);
        }
        entry->key = row ? row : entry->key;
        if (!row || (displaced && fits_only_another_row(entry))) {
            section_remove(section, entry);
        }
    }
}
