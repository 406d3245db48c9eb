#include "glsl/dialect.h"

#include "base/span.h"

// What ES 1.00 calls by another name. `varying` and gl_FragColor need more than a new name.
static const char *const OLD_NAMES[][2] = {
    {"attribute", "in"},
    {"texture2D textureCube", "texture"},
    {"texture2DProj", "textureProj"},
    {"texture2DLod texture2DLodEXT textureCubeLod textureCubeLodEXT", "textureLod"},
    {"texture2DProjLod texture2DProjLodEXT", "textureProjLod"},
    {"texture2DGradEXT textureCubeGradEXT", "textureGrad"},
    {"texture2DProjGradEXT", "textureProjGrad"},
    {"gl_FragDepthEXT", "gl_FragDepth"},
};

// The renderer stands in for these.
static const char *const REPLACED[] = {
    [GLSL_VERTEX] = "main",
    [GLSL_FRAGMENT] = "main gl_FragColor gl_FragData gl_FragCoord gl_PointCoord dFdx dFdy fwidth",
};

// Words that are free for a source's own use before ES 3.00, and before ES 3.10.
static const char NEW_IN_300[] =
    "texture textureProj textureLod textureOffset textureProjOffset textureLodOffset "
    "textureProjLod textureProjLodOffset textureGrad textureGradOffset textureProjGrad "
    "textureProjGradOffset textureSize texelFetch texelFetchOffset sinh cosh tanh asinh acosh "
    "atanh trunc round roundEven modf isnan isinf floatBitsToInt floatBitsToUint intBitsToFloat "
    "uintBitsToFloat packSnorm2x16 unpackSnorm2x16 packUnorm2x16 unpackUnorm2x16 packHalf2x16 "
    "unpackHalf2x16 outerProduct transpose determinant inverse layout centroid "
    "smooth flat";
static const char NEW_IN_310[] =
    "sample filter common active partition patch resource subroutine noperspective buffer shared "
    "precise coherent restrict readonly writeonly fma frexp ldexp bitCount bitfieldExtract "
    "bitfieldInsert bitfieldReverse findLSB findMSB packUnorm4x8 unpackUnorm4x8 packSnorm4x8 "
    "unpackSnorm4x8 textureGather barrier";

// The mathematical functions of ES 1.00. In a signature the result comes first; T is float and
// each vector, f is float, and 3 is vec3.
static const char *const SIGNATURES[][2] = {
    {"radians degrees sin cos tan asin acos atan exp log exp2 log2 sqrt inversesqrt abs sign floor "
     "ceil fract normalize",
     "TT"},
    {"atan pow mod min max step reflect", "TTT"},
    {"mod min max", "TTf"},
    {"step", "TfT"},
    {"clamp mix smoothstep faceforward", "TTTT"},
    {"clamp", "TTff"},
    {"mix refract", "TTTf"},
    {"smoothstep", "TffT"},
    {"length", "fT"},
    {"distance dot", "fTT"},
    {"cross", "333"},
};

static bool is_own(const Source *source, const char *word) {
    return hash_map_get(&source->own_names, word_hash(word), NULL);
}

// Whether a name is being declared as a function. Some token must come before it.
static bool declares_function(const Token *name) {
    return token_is(name + 1, "(") && name[-1].kind == TOKEN_NAME &&
           !word_is_among(name[-1].text, "return else do");
}

static const char *new_name(const Source *source, const char *word) {
    for (size_t i = 0; i < COUNT_OF(OLD_NAMES); i++) {
        if (word_is_among(word, OLD_NAMES[i][0])) {
            return OLD_NAMES[i][1];
        }
    }
    if (strcmp(word, "varying") == 0) {
        return source->stage == GLSL_VERTEX ? "out" : "in";
    }
    return NULL;
}

static bool is_mathematical(const char *word) {
    bool found = false;
    for (size_t i = 0; !found && i < COUNT_OF(SIGNATURES); i++) {
        found = word_is_among(word, SIGNATURES[i][0]);
    }
    return found;
}

// Whether the source has a function or a variable of its own here, which ES 3 would take for
// something else. A qualifier is followed by a name, and a built-in function is only ever called.
static bool takes_name(const Source *source, const Token *name) {
    const bool is_function = declares_function(name);
    if (!is_function && (name[1].kind == TOKEN_NAME || token_is(name + 1, "("))) {
        return false;
    }
    return (source->is_es1 && word_is_among(name->text, NEW_IN_300)) ||
           (source->is_es1 && is_function && is_mathematical(name->text)) ||
           (is_function && new_name(source, name->text)) ||
           (!(source->is_strict && source->code.version > 300) &&
            word_is_among(name->text, NEW_IN_310));
}

static bool list_names(Source *source) {
    const Token *const tokens = source->code.tokens.items;
    for (const Token *at = tokens; at->kind != TOKEN_END; at++) {
        const Hash key = word_hash(at->text);
        if (at->kind == TOKEN_NAME &&
            (!hash_map_put(&source->uses, key, source_uses(source, at->text) + 1) ||
             (at > tokens && takes_name(source, at) &&
              !hash_map_put(&source->own_names, key, 0)))) {
            return glsl_out_of_memory(source->diagnostics);
        }
    }
    return true;
}

static const Token *find_function(const Source *source, const char *name) {
    const Token *const tokens = source->code.tokens.items;
    for (const Token *at = tokens; at->kind != TOKEN_END; at++) {
        if (at > tokens && token_is(at, name) && declares_function(at)) {
            return at;
        }
    }
    return NULL;
}

static bool declares_in_or_out(const Source *source) {
    for (const Token *at = source->code.tokens.items; at->kind != TOKEN_END; at = token_after(at)) {
        if (word_is_among(at->text, "in out")) {
            return true;
        }
    }
    return false;
}

static void report_old_words(const Source *source) {
    for (const Token *at = source->code.tokens.items; at->kind != TOKEN_END; at++) {
        const char *const name = at->kind == TOKEN_NAME ? new_name(source, at->text) : NULL;
        if (name && !is_own(source, at->text) && (at[1].kind == TOKEN_NAME || *at[1].text == '(')) {
            glsl_error(source->diagnostics, at->place,
                       "'%s' belongs to GLSL ES 1.00; under '#version %u es' write '%s'", at->text,
                       source->code.version, name);
        } else if (word_is_among(at->text, "gl_FragColor gl_FragData")) {
            glsl_error(source->diagnostics, at->place,
                       "'%s' belongs to GLSL ES 1.00; under '#version %u es' declare "
                       "'out vec4 color;' and write to that",
                       at->text, source->code.version);
        }
    }
}

bool dialect_detect(Source *source) {
    const size_t errors_before = source->diagnostics->error_count;
    const Preprocessed *const code = &source->code;
    source->entry = find_function(source, "main");
    if (!source->entry && source->stage == GLSL_FRAGMENT) {
        source->entry = find_function(source, "mainImage");
    }
    if (!source->entry) {
        return glsl_error(source->diagnostics, (GlslPlace){code->version_place.file, 0},
                          "this shader has no 'void main()'%s",
                          source->stage == GLSL_FRAGMENT
                              ? " and no 'void mainImage(out vec4 fragColor, in vec2 fragCoord)'"
                              : "");
    }
    source->is_strict = code->version >= 300 && !code->is_desktop;
    source->is_es1 = code->version > 0
                         ? code->version < 130
                         : !source_is_shadertoy(source) && !declares_in_or_out(source);
    if (list_names(source) && source->is_strict) {
        report_old_words(source);
    }
    return source->diagnostics->error_count == errors_before;
}

const char *dialect_spelling(const Source *source, const char *word) {
    if (is_own(source, word) || word_is_among(word, REPLACED[source->stage]) ||
        strncmp(word, GLSL_PREFIX, strlen(GLSL_PREFIX)) == 0) {
        return arena_printf(source->arena, GLSL_PREFIX "%s", word);
    }
    const char *const name = source->is_strict ? NULL : new_name(source, word);
    return name ? name : word;
}

static void write_overload(const char *name, const char *signature, size_t size, Buffer *text) {
    static const char *const types[] = {"", "float", "vec2", "vec3", "vec4"};
    for (size_t i = 0; signature[i]; i++) {
        const size_t own_size = signature[i] == 'f' ? 1 : 3;
        const char *const type = types[signature[i] == 'T' ? size : own_size];
        if (i == 0) {
            buffer_printf(text, "%s " GLSL_PREFIX "%s(", type, name);
        } else {
            buffer_printf(text, "%s%s p%zu", i > 1 ? ", " : "", type, i);
        }
    }
    buffer_printf(text, ") { return %s(%.*s); } ", name, 4 * (int)strlen(signature) - 6,
                  "p1, p2, p3");
}

void dialect_write_overloads(const Source *source, Buffer *text) {
    for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++) {
        const char *const signature = SIGNATURES[i][1];
        // With T as float, one that takes an f beside a T would be a second time.
        const size_t first = strchr(signature + 1, 'f') ? 2 : 1;
        const size_t last = strchr(signature, 'T') ? 4 : 1;
        for (Span rest = span_of(SIGNATURES[i][0]); !span_is_empty(rest);) {
            const Span word = span_take_word(&rest);
            const char *const name = arena_text(source->arena, word.start, span_length(word));
            for (size_t size = first; name && is_own(source, name) && size <= last; size++) {
                write_overload(name, signature, size, text);
            }
        }
    }
}

static bool is_built_in(const char *extension) {
    return word_is_among(extension,
                         "all GL_OES_standard_derivatives GL_EXT_shader_texture_lod "
                         "GL_EXT_frag_depth GL_EXT_draw_buffers GL_GOOGLE_include_directive "
                         "GL_GOOGLE_cpp_style_line_directive") ||
           strncmp(extension, "GL_ARB_", strlen("GL_ARB_")) == 0;
}

void dialect_describe(const Source *source, GlslTranslation *out) {
    const Preprocessed *const code = &source->code;
    out->version = source->is_strict ? code->version : 300;
    out->version_place = code->version_place;
    out->is_desktop = code->is_desktop;
    out->wants_latest = code->is_desktop;
    // ES 1.00 lets a loop's counter choose among samplers, which comes back in ES 3.20.
    for (size_t i = 0; source->is_es1 && i < source->variables.count; i++) {
        const GlslVariable *const variable = &source->variables.items[i];
        out->wants_latest |= glsl_type_is_sampler(variable->type) && strchr(variable->name, '[');
    }
    for (size_t i = 0; i < code->extensions.count; i++) {
        const GlslExtension *const extension = &code->extensions.items[i];
        if (!is_built_in(extension->name)) {
            buffer_printf(&out->extensions, "#extension %s : %s\n", extension->name,
                          extension->behavior);
            out->extensions.failed |=
                !ARRAY_PUSH(&out->extension_lines, (GlslLine){extension->place});
        }
    }
}
