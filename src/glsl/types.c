#include "glsl/types.h"

#include "glsl/token.h"

bool glsl_type_find(const char *name, GlslType *type) {
    static const char *const names[] = {
        [GLSL_FLOAT] = "float vec2 vec3 vec4 mat2 mat3 mat4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 "
                       "mat3x4 mat4x2 mat4x3 mat4x4",
        [GLSL_INT] = "int ivec2 ivec3 ivec4",
        [GLSL_UINT] = "uint uvec2 uvec3 uvec4",
        [GLSL_BOOL] = "bool bvec2 bvec3 bvec4",
        [GLSL_SAMPLER_2D] = "sampler2D",
        [GLSL_OTHER_SAMPLER] = "sampler3D samplerCube sampler2DArray sampler2DShadow "
                               "samplerCubeShadow sampler2DArrayShadow isampler2D isampler3D "
                               "isamplerCube isampler2DArray usampler2D usampler3D usamplerCube "
                               "usampler2DArray",
    };
    for (size_t kind = 0; kind < COUNT_OF(names); kind++) {
        if (word_is_among(name, names[kind])) {
            const char last = name[strlen(name) - 1];
            const bool is_matrix = *name == 'm';
            *type = (GlslType){
                .name = name,
                .kind = (GlslKind)kind,
                .columns = is_matrix ? (unsigned)(name[3] - '0') : 1,
                .rows = last >= '2' && last <= '4' ? (unsigned)(last - '0') : 1,
            };
            return true;
        }
    }
    return false;
}
