#include "scene/variant.h"

#include <string.h>

#include "scene/value.h"

// Keys whose presence tells the variant, when no word does.
static const struct {
    const char *key;
    SectionKind section;
    unsigned variant;
} telltales[] = {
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
static void settle_pair(Section *section, const char *name, const char *rival,
                        Diagnostics *diagnostics) {
    const Setting *const one = section_find(section, name);
    const Setting *const other = section_find(section, rival);
    if (!one || !other) {
        return;
    }
    if (one->layer == other->layer) {
        diagnostics_error(diagnostics, (one->where.line > other->where.line ? one : other)->where,
                          "[%s] takes '%s' or '%s', not both", section->title, rival, name);
    }
    section_remove(section, one->layer < other->layer ? one : other);
}

// Settles the rivals of the key that chooses the variant, or else all others. Those wait until
// it is chosen, since `corners` tells a quad even where a later `size` displaces it.
static void settle_rivals(Section *section, bool choosing, Diagnostics *diagnostics) {
    const Key *const selector = selecting_key(section->kind);
    const KeyRows keys = keys_of(section->kind);
    for (size_t i = 0; i < keys.count; i++) {
        const Key *const key = &keys.rows[i];
        if (!key->rival || (selector && strcmp(key->rival, selector->name) == 0) != choosing) {
            continue;
        }
        settle_pair(section, key->name, key->rival, diagnostics);
        for (const Key *other = keys.rows; other < key; other++) {
            if (other->rival && strcmp(other->rival, key->rival) == 0) {
                settle_pair(section, key->name, other->name, diagnostics);
            }
        }
    }
}

// Returns the setting that decides, or NULL if none does.
static const Setting *choose_variant(const Document *document, Section *section,
                                     Diagnostics *diagnostics) {
    const Key *const key = selecting_key(section->kind);
    Setting *const word = key ? section_find(section, key->name) : NULL;
    if (word) {
        const bool known = value_read(word, (ListShape){0}, NULL, diagnostics);
        section->variant = known ? (unsigned)word->value.choice : ANY_VARIANT;
        return word;
    }
    const Setting *decider = NULL;
    for (size_t i = 0; i < COUNT_OF(telltales); i++) {
        const Setting *const telltale =
            telltales[i].section == section->kind ? section_find(section, telltales[i].key) : NULL;
        if (telltale && (!decider || telltale->layer > decider->layer)) {
            decider = telltale;
            section->variant = telltales[i].variant;
        }
    }
    if (!decider && key && (!key->fallback || document->incomplete)) {
        section->variant = ANY_VARIANT;
        if (!section->broken) { // or the key is probably there, misspelt
            section_report_need(document, section,
                                section->kind == SECTION_OBJECT
                                    ? "a 'shape', or 'vertices', 'corners' or 'file'"
                                    : "a 'file', a 'pattern' or a 'scene'",
                                diagnostics);
        }
    }
    return decider;
}

static void report_misplaced(const Section *section, const Setting *setting, const Setting *decider,
                             Diagnostics *diagnostics) {
    const Key *const selector = selecting_key(section->kind);
    Buffer takers = {0};
    bool has_word = false;
    for (unsigned variant = 0; selector->words[variant]; variant++) {
        has_word |= variant == section->variant;
        if (key_find(section->kind, setting->key->name, variant)) {
            buffer_printf(&takers, "%s%s", takers.length > 0 ? ", " : "", selector->words[variant]);
        }
    }
    if (section->kind == SECTION_TEXTURE) { // these two are told by a key, not by a word
        for (size_t i = 0; i < COUNT_OF(telltales); i++) {
            if (telltales[i].section == SECTION_TEXTURE &&
                key_find(SECTION_TEXTURE, setting->key->name, telltales[i].variant)) {
                buffer_printf(&takers, "%sa %s", takers.length > 0 ? ", " : "", telltales[i].key);
            }
        }
    }
    if (has_word || !decider) {
        diagnostics_error(diagnostics, setting->where,
                          "'%s' does not apply to [%s], which has %s = %s; it is for %s",
                          setting->key->name, section->title, selector->name,
                          selector->words[section->variant], buffer_text(&takers));
    } else {
        diagnostics_error(diagnostics, setting->where,
                          "'%s' does not apply to [%s], which has '%s'; it is for %s",
                          setting->key->name, section->title, decider->key->name,
                          buffer_text(&takers));
    }
    buffer_release(&takers);
}

static bool suits(Setting setting, const Key *row) {
    Arena arena = {0};
    Diagnostics ignored = {0};
    setting.key = row;
    const bool sound = value_read(&setting, (ListShape){0}, &arena, &ignored);
    diagnostics_release(&ignored);
    arena_release(&arena);
    return sound;
}

// As the one number of a cube's size does, once the cube has become a quad.
static bool suits_only_another_row(const Setting *setting) {
    const Key *const own = setting->key;
    if (own->flags & KEY_WORD_ONLY) {
        return !value_is_keys_word(setting);
    }
    const KeyRows keys = keys_of(own->section);
    for (const Key *row = keys.rows; row < keys.rows + keys.count; row++) {
        if (row != own && (row->type == TYPE_NUMBERS || row->type == TYPE_WHOLE) &&
            strcmp(row->name, own->name) == 0 && suits(*setting, row)) {
            return !suits(*setting, own);
        }
    }
    return false;
}

void variant_settle(const Document *document, Section *section, Diagnostics *diagnostics) {
    settle_rivals(section, true, diagnostics);
    const Setting *const found = choose_variant(document, section, diagnostics);
    const Setting decider = found ? *found : (Setting){0}; // removing moves settings
    settle_rivals(section, false, diagnostics);
    for (size_t i = section->settings.count; i > 0; i--) {
        Setting *const setting = &section->settings.items[i - 1];
        if (section->variant == ANY_VARIANT) {
            // What is common to all variants can still be checked.
            const bool checkable =
                setting->key->variants == 0 ||
                (document->incomplete &&
                 (setting->key->type == TYPE_NUMBERS || setting->key->type == TYPE_DOUBLES) &&
                 !suits_only_another_row(setting));
            if (!checkable || (setting->key->flags & KEY_SELECTS)) {
                section_remove(section, setting);
            }
            continue;
        }
        if (setting->key->type == TYPE_INPUT) {
            continue;
        }
        const Key *const row = key_find(section->kind, setting->key->name, section->variant);
        const bool displaced = setting->layer < decider.layer;
        if (!row && !displaced) {
            report_misplaced(section, setting, found ? &decider : NULL, diagnostics);
        }
        setting->key = row ? row : setting->key;
        if (!row || (displaced && suits_only_another_row(setting))) {
            section_remove(section, setting);
        }
    }
}
