#include "glsl/steps.h"
#include "glsl/syntax.h"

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
    {"gl_MaxVaryingVectors", "gl_MaxFragmentInputVectors"},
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
    "smooth flat case uint uvec2 uvec3 uvec4 dFdx dFdy fwidth";
static const char NEW_IN_310[] =
    "sample filter common active partition patch resource subroutine noperspective buffer shared "
    "precise coherent restrict readonly writeonly fma frexp ldexp bitCount bitfieldExtract "
    "bitfieldInsert bitfieldReverse findLSB findMSB packUnorm4x8 unpackUnorm4x8 packSnorm4x8 "
    "unpackSnorm4x8 textureGather barrier";

// The mathematical functions of ES 1.00. In a signature the result comes first; T is float and
// each vector, 1 is float, and 3 is vec3.
static const char *const SIGNATURES[][2] = {
    {"radians degrees sin cos tan asin acos atan exp log exp2 log2 sqrt inversesqrt abs sign floor "
     "ceil fract normalize",
     "TT"},
    {"atan pow mod min max step reflect", "TTT"},
    {"mod min max", "TT1"},
    {"step", "T1T"},
    {"clamp mix smoothstep faceforward", "TTTT"},
    {"clamp", "TT11"},
    {"mix refract", "TTT1"},
    {"smoothstep", "T11T"},
    {"length", "1T"},
    {"distance dot", "1TT"},
    {"cross", "333"},
};

// Whether a name is being declared as a function. Some token must come before it.
static bool declares_function(const Token *name) {
    return token_is(name + 1, "(") && token_is_name(name - 1) &&
           !token_is(name - 1, "return else do");
}

// NULL unless it is a word of ES 1.00 alone.
static const char *new_name(const Source *source, const char *text) {
    for (size_t i = 0; i < COUNT_OF(OLD_NAMES); i++) {
        if (text_is_among(text, OLD_NAMES[i][0])) {
            return OLD_NAMES[i][1];
        }
    }
    const char *const varying = source->stage == GLSL_VERTEX ? "out" : "in";
    return strcmp(text, "varying") == 0 ? varying : NULL;
}

static void write_overload(const char *name, const char *signature, size_t size, Buffer *text) {
    static const char *const types[] = {"", "float", "vec2", "vec3", "vec4"};
    for (size_t i = 0; signature[i]; i++) {
        const char *const type = types[signature[i] == 'T' ? size : (size_t)(signature[i] - '0')];
        if (i == 0) {
            buffer_printf(text, "%s " GLSL_PREFIX "%s(", type, name);
        } else {
            buffer_printf(text, "%s%s p%zu", i > 1 ? ", " : "", type, i);
        }
    }
    const int arguments = (int)(strlen(", p1") * (strlen(signature) - 1) - strlen(", "));
    buffer_printf(text, ") { return %s(%.*s); } ", name, arguments, "p1, p2, p3");
}

// ES 1.00 lets a source add overloads to a built-in function, and ES 3 does not. So the function
// is renamed, and this writes the built-in overloads under its new name. False if there are none.
static bool write_overloads(const char *name, Buffer *text) {
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++) {
        const char *const signature = SIGNATURES[i][1];
        // With T as float, one that takes a float beside a T would come a second time.
        const size_t first = strchr(signature + 1, '1') ? 2 : 1;
        const size_t last = strchr(signature, 'T') ? 4 : 1;
        for (size_t size = first; text_is_among(name, SIGNATURES[i][0]) && size <= last; size++) {
            write_overload(name, signature, size, text);
            found = true;
        }
    }
    return found;
}

// Whether the source has a function or a variable of its own here, which ES 3 would take for
// something else. A qualifier is followed by a name, and a built-in function is only ever called.
static bool takes_name(Source *source, const Token *name) {
    const bool is_function = declares_function(name);
    if (!is_function && (name[1].word->kind != WORD_OPERATOR || token_is(name + 1, "("))) {
        return false;
    }
    return (source->is_es1 && token_is(name, NEW_IN_300)) ||
           (source->is_es1 && is_function && write_overloads(name->word->text, &source->text)) ||
           (is_function && new_name(source, name->word->text)) ||
           (!(source->is_strict && source->version > 300) && token_is(name, NEW_IN_310));
}

static const Token *find_main(const Source *source) {
    for (size_t i = 1; i < source->tokens.count; i++) {
        if (token_is(&source->tokens.items[i], "main") &&
            declares_function(&source->tokens.items[i])) {
            return &source->tokens.items[i];
        }
    }
    return NULL;
}

static bool declares_in_or_out(const Source *source) {
    const Token *at = source->tokens.items;
    while (at->word->kind != WORD_END && !token_is(at, "in out")) {
        at = token_after(at);
    }
    return at->word->kind != WORD_END;
}

static void refuse_old_word(const Source *source, const Token *at) {
    const char *const name = at->word->is_own ? NULL : new_name(source, at->word->text);
    if (name && (token_is_name(at + 1) || token_is(at + 1, "("))) {
        glsl_error(source->diagnostics, at->place,
                   "'%s' belongs to GLSL ES 1.00; under '#version %u es' write '%s'",
                   at->word->text, source->version, name);
    } else if (token_is(at, "gl_FragColor gl_FragData")) {
        glsl_error(source->diagnostics, at->place,
                   "'%s' belongs to GLSL ES 1.00; under '#version %u es' declare "
                   "'out vec4 color;' and write to that",
                   at->word->text, source->version);
    }
}

// NULL if memory is short.
static const char *spell(Source *source, const Word *word, bool all_highp) {
    const char *const text = word->text;
    if (word->is_own || text_is_among(text, REPLACED[source->stage]) ||
        strncmp(text, GLSL_PREFIX, strlen(GLSL_PREFIX)) == 0) {
        const bool is_taken = word->is_own && text_is_among(text, REPLACED[source->stage]);
        return arena_printf(&source->arena, GLSL_PREFIX "%s%s", text, is_taken ? "_" : "");
    }
    if (all_highp && text_is_among(text, "mediump lowp")) {
        return "highp";
    }
    if (strcmp(text, "invariant") == 0) {
        return ""; // ES 3 refuses it on an input, and gl_Position always has it
    }
    return !source->is_strict && new_name(source, text) ? new_name(source, text) : text;
}

bool dialect_detect(Source *source, const GlslOptions *options) {
    const size_t errors_before = source->diagnostics->error_count;
    const bool is_fragment = source->stage == GLSL_FRAGMENT;
    source->entry = find_main(source);
    if (!source->entry) {
        return glsl_error(
            source->diagnostics, (GlslPlace){source->files.items[0], 0},
            "this shader has no 'void main()'%s",
            is_fragment ? " and no 'void mainImage(out vec4 fragColor, in vec2 fragCoord)'" : "");
    }
    source->is_strict = source->version >= 300 && !source->is_desktop;
    source->is_es1 = source->version > 0 ? source->version < 130 : !declares_in_or_out(source);
    for (const Token *at = source->tokens.items; at->word->kind != WORD_END; at++) {
        Word *const word = at->word;
        word->first_use = word->uses++ == 0 ? at->place : word->first_use;
        word->is_own = word->is_own ||
                       (token_is_name(at) && at > source->tokens.items && takes_name(source, at));
        if (source->is_strict) {
            refuse_old_word(source, at);
        }
    }
    for (size_t i = 0; i < source->words.count; i++) {
        source->words.items[i]->spelling =
            spell(source, source->words.items[i], options->all_highp);
    }
    return (!source->arena.failed || source_out_of_memory(source)) &&
           source->diagnostics->error_count == errors_before;
}
