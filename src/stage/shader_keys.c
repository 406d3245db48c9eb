#include "stage/shader_keys.h"

#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "scene/keys.h"

typedef struct {
    ValueKind kind;
    const char *word;  // that a key can give; NULL if there is none
    const char *types; // that it fits
    const char *names; // that get it with no key
} Convention;

static const char VECTORS[] = "vec2 vec3 vec4";

static const Convention CONVENTIONS[] = {
    {VALUE_RESOLUTION, "resolution", "vec2 vec3 ivec2", "u_resolution iResolution resolution"},
    {VALUE_TIME, "time", "float", "u_time iTime iGlobalTime time iChannelTime"},
    {VALUE_TIME_STEP, "time_step", "float", "u_delta iTimeDelta"},
    {VALUE_FRAME, "frame", "float int uint", "u_frame iFrame"},
    {VALUE_FRAME_RATE, NULL, "float", "iFrameRate"},
    {VALUE_SAMPLE_RATE, NULL, "float", "iSampleRate"},
    {VALUE_CHANNEL_SIZES, NULL, "vec3", "iChannelResolution"},
    {VALUE_ZERO, NULL, VECTORS, "u_mouse iMouse mouse u_date iDate"},
    {VALUE_EYE, "eye", "vec3 vec4", "u_camera u_viewWorldPosition cameraPosition"},
    {VALUE_OBJECT_COLOR, "object_color", "vec3 vec4", "u_color u_colorMult"},
    {VALUE_OBJECT_TEXTURE, "object_texture", "sampler2D", "u_texture"},
    {VALUE_MODEL, "model", "mat4", "u_world u_modelMatrix modelMatrix"},
    {VALUE_VIEW, "view", "mat4", "u_view u_viewMatrix viewMatrix"},
    {VALUE_PROJECTION, "projection", "mat4", "u_projection u_projectionMatrix projectionMatrix"},
    {VALUE_MODEL_VIEW, "model_view", "mat4", "modelViewMatrix"},
    {VALUE_MODEL_VIEW_PROJECTION, "model_view_projection", "mat4",
     "u_matrix u_worldViewProjection u_modelViewProjectionMatrix"},
    {VALUE_WORLD_NORMAL, "world_normal", "mat3 mat4", "u_worldInverseTranspose"},
    {VALUE_VIEW_NORMAL, "view_normal", "mat3 mat4", "normalMatrix u_normalMatrix"},
    {VALUE_POSITION, "position", VECTORS, "a_position position"},
    {VALUE_NORMAL, "normal", "vec3 vec4", "a_normal normal"},
    {VALUE_UV, "uv", VECTORS, "a_texcoord uv"},
    {VALUE_COLOR, "color", "vec3 vec4", "a_color color"},
};

// One key, and the variable that it sets.
typedef struct {
    const ShaderInput *key;
    const GlslVariable *variable;
    ShaderValue *value;
    size_t element; // where in an array the key begins
    bool names_element;
    Arena *arena;
    Diagnostics *diagnostics;
} Assignment;

static bool fits(const Convention *convention, const GlslVariable *variable) {
    const bool takes_arrays =
        convention->kind == VALUE_TIME || convention->kind == VALUE_CHANNEL_SIZES;
    return text_is_among(variable->type.name, convention->types) &&
           (variable->storage == STORAGE_IN) == (convention->kind >= VALUE_POSITION) &&
           (!variable->is_array || takes_arrays);
}

// The sampler S for a variable SResolution; else the count of variables.
static size_t find_measured_sampler(const Shading *shading, const GlslVariable *variable) {
    const GlslVariables *const variables = &shading->program->variables;
    const bool can_be_size = variable->storage == STORAGE_UNIFORM && !variable->is_array &&
                             text_is_among(variable->type.name, "vec2 vec3 ivec2");
    for (size_t i = 0; can_be_size && i < variables->count; i++) {
        const char *const name = variables->items[i].name;
        if (variables->items[i].type.kind == GLSL_SAMPLER_2D &&
            strncmp(variable->name, name, strlen(name)) == 0 &&
            strcmp(variable->name + strlen(name), "Resolution") == 0) {
            return i;
        }
    }
    return variables->count;
}

static ShaderValue value_by_name(const Shading *shading, const GlslVariable *variable) {
    for (size_t i = 0; i < COUNT_OF(CONVENTIONS); i++) {
        const Convention *const convention = &CONVENTIONS[i];
        if (text_is_among(variable->name, convention->names) && fits(convention, variable)) {
            // A vertex shader's matrices must leave a picture shader's quad where it is.
            const bool places_quad =
                shading->is_picture && variable->stage == GLSL_VERTEX && variable->type.columns > 1;
            return (ShaderValue){.kind = places_quad ? VALUE_IDENTITY : convention->kind};
        }
    }
    const size_t sampler = find_measured_sampler(shading, variable);
    return sampler < shading->program->variables.count
               ? (ShaderValue){.kind = VALUE_TEXTURE_SIZE, .index = sampler}
               : (ShaderValue){0};
}

// "'u_weights' is a float[4] (blur.frag:3)"
static bool refuse(const Assignment *assignment, const char *format, ...) PRINTF_LIKE(2, 3);
static bool refuse(const Assignment *assignment, const char *format, ...) {
    const GlslVariable *const variable = assignment->variable;
    Buffer text = {0};
    buffer_printf(&text, "'%s' is %s %s", variable->name, *variable->type.name == 'i' ? "an" : "a",
                  variable->type.name);
    if (variable->is_array && !variable->length_is_guess) {
        buffer_printf(&text, "[%zu]", variable->length);
    }
    if (variable->place.line > 0) {
        buffer_printf(&text, " (%s:%u)", variable->place.file->path, variable->place.line);
    }
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    diagnostics_error(assignment->diagnostics, assignment->key->where, "%s", buffer_text(&text));
    buffer_release(&text);
    return false;
}

// Says which words would have fitted.
static void refuse_text(const Assignment *assignment) {
    static const char *const usual[][2] = {
        {"sampler2D", "a texture's name, or the path of a picture, video, scene or shader"},
        {"bool", "true, false"},
        {"vec3 vec4", "numbers, a colour"},
        {"mat4", "numbers, a projector's name"},
    };
    const char *first = "numbers";
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        first = text_is_among(assignment->variable->type.name, usual[i][0]) ? usual[i][1] : first;
    }
    Suggestion suggestion = {.word = assignment->key->text};
    Buffer words = {0};
    for (size_t i = 0; i < COUNT_OF(CONVENTIONS); i++) {
        if (CONVENTIONS[i].word && fits(&CONVENTIONS[i], assignment->variable)) {
            buffer_printf(&words, ", %s", CONVENTIONS[i].word);
            suggestion_consider(&suggestion, CONVENTIONS[i].word);
        }
    }
    refuse(assignment, " and cannot be '%.*s'; it takes one of: %s%s%s",
           SPAN_SHOWN(span_of(assignment->key->text)), first, buffer_text(&words),
           suggestion_phrase(&suggestion));
    buffer_release(&words);
}

// How many of the key's numbers make one element; 0 if no count of elements fits, which is then
// reported. An attribute's count is held against each mesh later.
static size_t find_stride(const Assignment *assignment, size_t count) {
    const GlslVariable *const variable = assignment->variable;
    const size_t size = glsl_type_size(variable->type);
    const size_t most = (variable->length - assignment->element) * size;
    if (variable->storage == STORAGE_IN) {
        return 1;
    }
    if (count == 3 && text_is_among(variable->type.name, "vec4")) {
        return 3;
    }
    if (count % size == 0 && count <= most) {
        return size;
    }
    if (variable->is_array) {
        refuse(assignment, ", so this key takes up to %zu numbers, %zu for each element, not %zu",
               most, size, count);
    } else {
        refuse(assignment, ", so it takes %zu number%s, not %zu", size, PLURAL(size), count);
    }
    return 0;
}

static bool check_whole(const Assignment *assignment, List numbers) {
    const GlslKind kind = assignment->variable->type.kind;
    const double low = kind == GLSL_INT ? INT32_MIN : 0;
    const double highs[] = {[GLSL_INT] = INT32_MAX, [GLSL_UINT] = UINT32_MAX, [GLSL_BOOL] = 1};
    for (size_t i = 0; kind != GLSL_FLOAT && i < numbers.count; i++) {
        const double whole = round(numbers.items[i]);
        if ((whole != numbers.items[i] && !assignment->key->is_animated) || whole < low ||
            whole > highs[kind]) {
            return refuse(assignment, ", so it takes whole numbers from %.0f to %.0f, not %g", low,
                          highs[kind], numbers.items[i]);
        }
    }
    return true;
}

// Takes `kept` of each `stride` numbers. A vec4 that gets only three ends in 1.
static void store_numbers(const Assignment *assignment, List numbers, size_t stride, size_t kept) {
    const GlslVariable *const variable = assignment->variable;
    ShaderValue *const value = assignment->value;
    const bool is_attribute = variable->storage == STORAGE_IN;
    const size_t size = is_attribute ? kept : glsl_type_size(variable->type);
    if (value->kind != VALUE_NUMBERS || !assignment->names_element || is_attribute) {
        value->number_count = size * (is_attribute ? numbers.count / stride : variable->length);
        value->numbers = arena_allocate(assignment->arena, value->number_count, sizeof(double));
    }
    value->kind = value->numbers ? VALUE_NUMBERS : VALUE_UNSET;
    for (size_t i = 0; value->numbers && i < numbers.count / stride * size; i++) {
        const double number = i % size < kept ? numbers.items[i / size * stride + i % size] : 1;
        value->numbers[assignment->element * size + i] =
            variable->type.kind == GLSL_FLOAT ? number : round(number);
    }
}

// False if the key's text is nothing of the kind.
static bool assign_numbers(const Assignment *assignment) {
    const ShaderInput *const key = assignment->key;
    const GlslVariable *const variable = assignment->variable;
    const List numbers = key->numbers.count > 0 ? key->numbers : key->switches;
    if (numbers.count > 0) {
        const size_t stride = find_stride(assignment, numbers.count);
        if (stride > 0 && check_whole(assignment, numbers)) {
            store_numbers(assignment, numbers, stride, stride);
        }
        return true;
    }
    if (key->colors.count == 0 || !text_is_among(variable->type.name, "vec3 vec4")) {
        return false;
    }
    if (find_stride(assignment, key->colors.count / 4 * variable->type.rows) > 0) {
        store_numbers(assignment, key->colors, 4, variable->type.rows);
    }
    return true;
}

static void assign(const Assignment *assignment, const Scene *scene) {
    const ShaderInput *const key = assignment->key;
    const GlslVariable *const variable = assignment->variable;
    ShaderValue *const value = assignment->value;
    value->key = key;
    if (key->projector.given && text_is_among(variable->type.name, "mat4") &&
        variable->storage == STORAGE_UNIFORM && !variable->is_array) {
        const ProjectorKind kind = scene->projectors[key->projector.index].kind;
        *value = (ShaderValue){.kind = VALUE_PROJECTOR, .key = key, .index = key->projector.index};
        if (kind == PROJECT_CYLINDRICAL || kind == PROJECT_SPHERICAL) {
            refuse(assignment, ", but no matrix can stand for a round projector such as '%s'",
                   key->text);
        }
        return;
    }
    for (size_t i = 0; i < COUNT_OF(CONVENTIONS); i++) {
        const Convention *const convention = &CONVENTIONS[i];
        if (convention->word && word_matches(span_of(key->text), convention->word) &&
            fits(convention, variable)) {
            value->kind = convention->kind;
            return;
        }
    }
    if (variable->type.kind == GLSL_OTHER_SAMPLER) {
        refuse(assignment, ", but only a sampler2D can be given a texture");
    } else if (variable->type.kind == GLSL_SAMPLER_2D && key->texture.given) {
        value->kind = VALUE_TEXTURE;
    } else if (variable->type.kind == GLSL_SAMPLER_2D || !assign_numbers(assignment)) {
        refuse_text(assignment);
    }
}

typedef int CompareStart(const char *a, const char *b, size_t length);

// Whether the key is the variable's name, or that and one element's index.
static bool names_variable(const char *key, const GlslVariable *variable, CompareStart *compare,
                           size_t *element) {
    const size_t length = strlen(variable->name);
    char *rest = NULL;
    if (compare(key, variable->name, length) != 0) {
        return false;
    }
    *element = key[length] == '[' ? strtoul(key + length + 1, &rest, 10) : 0;
    return rest ? variable->is_array && *element < variable->length && strcmp(rest, "]") == 0
                : key[length] == '\0';
}

// Returns how many variables the key may mean, and aims the assignment at the last of them.
static size_t find_variable(Shading *shading, CompareStart *compare, Assignment *assignment) {
    size_t count = 0;
    for (size_t i = 0; i < shading->program->variables.count; i++) {
        const GlslVariable *const variable = &shading->program->variables.items[i];
        size_t element = 0;
        if (names_variable(assignment->key->name, variable, compare, &element)) {
            assignment->variable = variable;
            assignment->value = &shading->values[i];
            assignment->element = element;
            assignment->names_element = strlen(assignment->key->name) > strlen(variable->name);
            count++;
        }
    }
    return count;
}

// Whether a name, up to any [ or dot, is the first `length` characters of `other`.
static bool has_root(const char *name, const char *other, size_t length) {
    return strcspn(name, "[.") == length && strncasecmp(name, other, length) == 0;
}

static void report_stray_key(const Shading *shading, const ShaderInput *key,
                             Diagnostics *diagnostics) {
    const GlslProgram *const program = shading->program;
    const Shader *const shader = shading->shader;
    const size_t root = strcspn(key->name, "[.");
    Suggestion suggestion = {.word = key->name};
    bool is_part = false;
    for (size_t i = 0; i < program->variables.count; i++) {
        suggestion_consider(&suggestion, program->variables.items[i].name);
        is_part |= has_root(program->variables.items[i].name, key->name, root);
    }
    const KeyRows own_keys = keys_of(SECTION_SHADER);
    for (size_t i = 0; !is_part && i < own_keys.count; i++) {
        suggestion_consider(&suggestion, own_keys.rows[i].name);
    }
    bool is_word = false;
    bool is_left_out = false;
    for (const Source *source = program->sources; source < program->sources + 2; source++) {
        for (size_t i = 0; !is_part && i < source->words.count; i++) {
            const bool is_named = has_root(source->words.items[i]->text, key->name, root);
            is_word |= is_named;
            is_left_out |= is_named && source->words.items[i]->is_left_out;
        }
    }
    if (!is_left_out) {
        (is_word ? diagnostics_warn : diagnostics_error)(
            diagnostics, key->where, "'%s' is no uniform or attribute of %s%s%s%s", key->name,
            shader->fragment, shader->vertex ? " or " : "", shader->vertex ? shader->vertex : "",
            suggestion_phrase(&suggestion));
    }
}

static void read_key(Shading *shading, const Scene *scene, Assignment *assignment) {
    const ShaderInput *const key = assignment->key;
    // The fragment shader's uniform wins over an attribute of the very same name.
    const size_t count = find_variable(shading, strncmp, assignment) > 0
                             ? 1
                             : find_variable(shading, strncasecmp, assignment);
    const ShaderInput *const earlier = count == 1 ? assignment->value->key : NULL;
    if (count == 0) {
        report_stray_key(shading, key, assignment->diagnostics);
    } else if (count > 1) {
        diagnostics_error(assignment->diagnostics, key->where,
                          "several names differ from '%s' only in letter case; write it as the "
                          "shader does, such as '%s'",
                          key->name, assignment->variable->name);
    } else if (earlier && earlier->layer == key->layer &&
               strcasecmp(earlier->name, key->name) == 0) {
        diagnostics_error(assignment->diagnostics, key->where,
                          "'%s' is given twice: it was '%s' on line %zu", key->name, earlier->name,
                          earlier->where.line);
    } else {
        assign(assignment, scene);
    }
}

void shading_read_keys(Shading *shading, const Scene *scene, Arena *arena,
                       Diagnostics *diagnostics) {
    const GlslVariables *const variables = &shading->program->variables;
    for (size_t i = 0; i < variables->count; i++) {
        shading->values[i] = value_by_name(shading, &variables->items[i]);
    }
    for (size_t i = 0; i < shading->shader->input_count; i++) {
        Assignment assignment = {
            .key = &shading->shader->inputs[i], .arena = arena, .diagnostics = diagnostics};
        read_key(shading, scene, &assignment);
    }
}
