#include "scene/evaluate.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "scene/derived.h"
#include "scene/lookup.h"
#include "scene/value.h"

static_assert(sizeof(ShapeKind) == sizeof(unsigned), "words are stored as unsigned");

typedef struct {
    const Document *document;
    const Defaults *defaults;
    FrameTime time;
    Arena *arena;
    Diagnostics *diagnostics;
} Evaluation;

bool defaults_read(Defaults *defaults, Arena *arena) {
    Diagnostics diagnostics = {0};
    for (SectionKind kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        const KeyRows keys = keys_of(kind);
        Entry *const rows = arena_allocate(arena, keys.count, sizeof *rows);
        defaults->rows[kind] = rows;
        for (size_t i = 0; rows && i < keys.count; i++) {
            const Key *const key = &keys.rows[i];
            rows[i] = (Entry){.key = key, .text = key->default_text, .where = {"the key table", 0}};
            if (key_is_reference(key)) {
                rows[i].value.is_word = true;
            } else if (key->default_text) {
                value_read(&rows[i], (ListShape){.color_count = key_width(key)}, arena,
                           &diagnostics);
            }
        }
    }
    const bool sound = diagnostics.error_count == 0 && !arena->failed;
    diagnostics_release(&diagnostics);
    return sound;
}

// The numbers at this frame, or NULL after an error. The time is kept as a fraction, so a frame
// that falls on a keyframe is exact.
static const double *interpolate(const Evaluation *evaluation, const Entry *entry) {
    const Value *const value = &entry->value;
    double *const numbers = arena_allocate(evaluation->arena, value->count, sizeof *numbers);
    if (!numbers) {
        return NULL;
    }
    assert(value->keyframe_count > 1 && evaluation->time.steps > 0);
    const size_t steps = evaluation->time.steps;
    const size_t progress = MIN(evaluation->time.frame, steps) * (value->keyframe_count - 1);
    const double *const from = value->numbers + progress / steps * value->count;
    const double gone = (double)(progress % steps);
    for (size_t i = 0; i < value->count; i++) {
        const double way = gone > 0 ? from[value->count + i] - from[i] : 0;
        numbers[i] = from[i] + way * gone / (double)steps;
        numbers[i] = key_takes_whole_numbers(entry->key) ? round(numbers[i]) : numbers[i];
    }
    return value_check_range(entry, numbers, value->count, evaluation->diagnostics) ? numbers
                                                                                    : NULL;
}

static const char *path_at_frame(const Evaluation *evaluation, const Entry *entry) {
    char *const name = entry->key->flags & KEY_NUMBERED
                           ? path_for_frame(entry->text, evaluation->time.frame)
                           : strdup(entry->text);
    const char *const path =
        arena_adopt(evaluation->arena, name ? path_beside(entry->origin, name) : NULL);
    free(name);
    return path;
}

static void store(const Evaluation *evaluation, const Entry *entry, void *field) {
    const Value *const value = &entry->value;
    const double *const numbers =
        value->keyframe_count > 1 ? interpolate(evaluation, entry) : value->numbers;
    const size_t count = numbers ? value->count : 0;
    switch (entry->key->type) {
    case TYPE_NUMBERS:
    case TYPE_COLOR:
    case TYPE_LEVEL:
    case TYPE_OUTLINE:
        for (size_t i = 0; i < count; i++) {
            ((float *)field)[i] = (float)numbers[i];
        }
        break;
    case TYPE_DOUBLES:
        for (size_t i = 0; i < count; i++) {
            ((double *)field)[i] = numbers[i];
        }
        break;
    case TYPE_WHOLE:
    case TYPE_SIZE:
    case TYPE_BANDS:
        for (size_t i = 0; i < count; i++) {
            ((uint32_t *)field)[i] = (uint32_t)numbers[i];
        }
        break;
    case TYPE_LIST:
    case TYPE_WHOLE_LIST:
    case TYPE_COLORS:
    case TYPE_SWITCHES:
    case TYPE_OBJECTS:
        *(List *)field = (List){numbers, count, value->is_word};
        break;
    case TYPE_SHARE:
        *(Share *)field = (Share){count > 0 ? numbers[0] : 0, value->is_word};
        break;
    case TYPE_SWITCH:
        *(bool *)field = value->choice != 0;
        break;
    case TYPE_WORD:
        *(unsigned *)field = (unsigned)value->choice;
        break;
    case TYPE_PATH:
        *(const char **)field = path_at_frame(evaluation, entry);
        break;
    case TYPE_PATHS:
    case TYPE_TEXTS:
        *(TextList *)field = (TextList){value->texts, value->count};
        break;
    case TYPE_INPUT: // its readings are stored instead
        break;
    case TYPE_SHADER:
    case TYPE_TEXTURE:
    case TYPE_PROJECTOR:
        *(Reference *)field = (Reference){!value->is_word, value->choice};
        break;
    }
}

// Fills one of the scene's structs, each of which begins with a pointer to its section.
static void fill(const Evaluation *evaluation, const Section *section, void *target) {
    const size_t errors_before = evaluation->diagnostics->error_count;
    *(const Section **)target = section;
    const KeyRows keys = keys_of(section->kind);
    // The other sections are still checked against [scene], so a broken one gets its defaults.
    const bool is_filled = !section->broken || section->kind == SECTION_SCENE;
    for (size_t i = 0; is_filled && i < keys.count; i++) {
        const Key *const key = &keys.rows[i];
        void *const field = (char *)target + key->offset;
        const Entry *const given = section->broken ? NULL : section_find_row(section, key);
        if (key->flags & KEY_SELECTS) {
            *(unsigned *)field = section->subtype;
            continue;
        }
        // The default stays under a word that stands for numbers, such as auto.
        if (key->default_text && key_applies(key, section->subtype) &&
            (!given || given->value.is_word)) {
            store(evaluation, &evaluation->defaults->rows[section->kind][i], field);
        }
        if (given) {
            store(evaluation, given, field);
        }
    }
    if (evaluation->diagnostics->error_count > errors_before) {
        section_mark_broken(target, evaluation->arena);
    }
}

static void *fill_all(const Evaluation *evaluation, SectionKind kind, size_t size, size_t *count) {
    const size_t wanted = evaluation->document->sections[kind].count;
    char *const structs = arena_allocate(evaluation->arena, wanted, size);
    *count = structs ? wanted : 0;
    for (size_t i = 0; i < *count; i++) {
        fill(evaluation, evaluation->document->sections[kind].items[i], structs + i * size);
    }
    return structs;
}

static void fill_inputs(const Evaluation *evaluation, Shader *shader) {
    const Section *const section = shader->section;
    ShaderInput *const inputs =
        arena_allocate(evaluation->arena, section->entries.count, sizeof *inputs);
    shader->inputs = inputs;
    for (size_t i = 0; inputs && !section->broken && i < section->entries.count; i++) {
        const Entry *const entry = &section->entries.items[i];
        if (entry->key->type != TYPE_INPUT) {
            continue;
        }
        ShaderInput *const input = &inputs[shader->input_count++];
        *input = (ShaderInput){.name = shader_input_name(entry->key),
                               .text = entry->text,
                               .where = entry->where,
                               .layer = entry->layer};
        for (size_t k = 0; k < entry->reading_count; k++) {
            const Entry *const reading = &entry->readings[k];
            store(evaluation, reading, (char *)input + reading->key->offset);
            input->is_animated |= reading->value.keyframe_count > 1;
        }
    }
}

void evaluate_document(const Document *document, const Defaults *defaults, FrameTime time,
                       Scene *scene, Diagnostics *diagnostics) {
    *scene = (Scene){.frame = time.frame};
    const Evaluation evaluation = {document, defaults, time, &scene->arena, diagnostics};
    fill(&evaluation, document->sections[SECTION_SCENE].items[0], &scene->settings);
    fill(&evaluation, document->sections[SECTION_CAMERA].items[0], &scene->camera);
    fill(&evaluation, document->sections[SECTION_TEST].items[0], &scene->test);
    scene->textures =
        fill_all(&evaluation, SECTION_TEXTURE, sizeof(Texture), &scene->texture_count);
    scene->shaders = fill_all(&evaluation, SECTION_SHADER, sizeof(Shader), &scene->shader_count);
    for (size_t i = 0; i < scene->shader_count; i++) {
        fill_inputs(&evaluation, &scene->shaders[i]);
    }
    scene->objects = fill_all(&evaluation, SECTION_OBJECT, sizeof(Object), &scene->object_count);
    scene->projectors =
        fill_all(&evaluation, SECTION_PROJECTOR, sizeof(Projector), &scene->projector_count);
    scene->lights = fill_all(&evaluation, SECTION_LIGHT, sizeof(Light), &scene->light_count);
    scene->probes = fill_all(&evaluation, SECTION_PROBE, sizeof(Probe), &scene->probe_count);
    if (!scene->arena.failed) {
        derive_defaults(scene, &document->own_size, defaults->backdrop_size);
    }
}

void scene_release(Scene *scene) {
    arena_release(&scene->arena);
    *scene = (Scene){0};
}
