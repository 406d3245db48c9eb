#include "stage/shaders.h"

static Hash hash_texts(Hash so_far, TextList texts) {
    for (size_t i = 0; i < texts.count; i++) {
        so_far = hash_text(so_far, texts.items[i]);
    }
    return hash_number(so_far, texts.count);
}

static void destroy_program(void *value, void *context) {
    (void)context;
    glsl_program_destroy(value);
}

// A program that is not sound is read again each time, for its errors.
const GlslProgram *shader_program(const Shader *shader, Assets *assets, Diagnostics *diagnostics) {
    Hash key = hash_text(hash_number((Hash){0}, shader->precision), shader->fragment);
    key = hash_text(key, shader->vertex ? shader->vertex : "");
    key = hash_texts(hash_texts(key, shader->defines), shader->include_path);
    GlslProgram *program = assets_get(assets, ASSET_PROGRAM, key);
    if (program && program->is_sound && glsl_program_is_current(program)) {
        return program;
    }
    const GlslRequest request = {
        .paths = {shader->vertex, shader->fragment},
        .path_wheres = {section_where(shader->section, "vertex"),
                        section_where(shader->section, "fragment")},
        .options = {.defines = shader->defines.items,
                    .define_count = shader->defines.count,
                    .defines_where = section_where(shader->section, "defines"),
                    .include_folders = shader->include_path.items,
                    .include_folder_count = shader->include_path.count,
                    .all_highp = shader->precision == PRECISION_HIGH},
    };
    program = glsl_program_read(&request, diagnostics);
    if (program &&
        !assets_put(assets, ASSET_PROGRAM, key, program, program->bytes, destroy_program)) {
        diagnostics_out_of_memory(diagnostics);
        return NULL;
    }
    return program;
}

bool shader_list_files(const Shader *shader, Assets *assets, Names *paths) {
    if (!shader->fragment) {
        return true;
    }
    Diagnostics ignored = {0};
    const GlslProgram *const program = shader_program(shader, assets, &ignored);
    bool done = !ignored.out_of_memory;
    diagnostics_release(&ignored);
    for (size_t stage = 0; done && stage < 2; stage++) {
        const Source *const source = &program->sources[stage];
        for (size_t i = 0; done && i < source->files.count; i++) {
            done = ARRAY_PUSH(paths, source->files.items[i]->path);
        }
    }
    return done;
}
