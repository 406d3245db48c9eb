#include "gpu/shading.h"

#include <assert.h>
#include <string.h>

#include "geometry/transform.h"

static void set_lights(const Gl *gl, const Program *program, const Scene *scene) {
    vec4s positions[MAX_LIGHTS] = {0};
    vec3s colors[MAX_LIGHTS] = {0};
    for (size_t i = 0; i < scene->light_count; i++) {
        const Light *const light = &scene->lights[i];
        const Vector travel = vector_of_xyz(light->direction, 0);
        positions[i] = vector_to_floats(light->positioned
                                            ? vector_of_xyz(light->position, 1)
                                            : vector_scale(travel, -1 / vector_length_xyz(travel)));
        colors[i] = glms_vec3_scale(vec3_of(light->color), light->intensity);
    }
    gl->Uniform3fv(program->ambient, 1, scene->settings.ambient);
    gl->Uniform4fv(program->light_positions, (GLsizei)scene->light_count, positions[0].raw);
    gl->Uniform3fv(program->light_colors, (GLsizei)scene->light_count, colors[0].raw);
}

static void set_view(const Pass *pass, const Program *program) {
    const Gl *const gl = pass->resources->gl;
    const Viewpoint *const viewpoint = &pass->stage->viewpoint;
    const uint32_t *const size = pass->stage->scene->settings.size;
    const vec4s camera_plane = vector_to_floats(viewpoint->ahead);
    gl->UniformMatrix4fv(program->clip_from_world, 1, GL_FALSE, viewpoint->clip_from_world.raw[0]);
    gl->Uniform4fv(program->camera_plane, 1, camera_plane.raw);
    gl->Uniform2i(program->tile_corner, (GLint)pass->corner[0], (GLint)pass->corner[1]);
    gl->Uniform2i(program->picture_size, (GLint)size[0], (GLint)size[1]);
    gl->Uniform1i(program->samples_per_pixel, (GLint)pass->samples_per_pixel);
    window_uniforms_set(gl, &program->window, &pass->window);
}

static bool bind_occluders(const Pass *pass, const Program *program, Error *error) {
    const Gl *const gl = pass->resources->gl;
    const Occluders *const occluders = pass->occluders;
    const GpuArray records = {occluders->records.items, occluders->records.count, occluders->key};
    gl->Uniform1i(program->occluder_width_bits, records_width_bits(records.count));
    gl->Uniform1i(program->bvh_root, (GLint)occluders->root);
    gl->Uniform1i(program->bvh_end, (GLint)records.count);
    return resources_bind_records(pass->resources, UNIT_OCCLUDERS, records, error);
}

static bool bind_table(const Pass *pass, const Program *program, Error *error) {
    const Gl *const gl = pass->resources->gl;
    const ProjectorTable *const table = pass->table;
    assert(table);
    const GpuArray records = {table->records.items, table->records.count, table->key};
    gl->Uniform1i(program->table_width_bits, records_width_bits(records.count));
    gl->Uniform1i(program->first_projector, (GLint)table->first_projector);
    gl->Uniform1i(program->bin_side_bits, (GLint)table->bin_side_bits);
    gl->Uniform1i(program->bin_columns, (GLint)table->bin_columns);
    return resources_bind_records(pass->resources, UNIT_TABLE, records, error) &&
           (table->texel_count == 0 ||
            resources_bind_slide_texels(pass->resources, UNIT_SLIDE_TEXELS, table, error));
}

static bool use_program(BuiltinShading *shading, const Variant *variant, Error *error) {
    const Pass *const pass = shading->pass;
    shading->variant = *variant;
    shading->program = resources_use_program(pass->resources, variant, error);
    if (!shading->program) {
        return false;
    }
    set_view(pass, shading->program);
    set_lights(pass->resources->gl, shading->program, pass->stage->scene);
    return (!variant->shadows || bind_occluders(pass, shading->program, error)) &&
           (!variant->projector_table || bind_table(pass, shading->program, error));
}

static bool bind_projectors(const BuiltinShading *shading, Error *error) {
    const Pass *const pass = shading->pass;
    const Gl *const gl = pass->resources->gl;
    const size_t count = shading->variant.bound_projectors;
    ProjectorRecord records[MAX_BOUND_PROJECTORS];
    for (size_t i = 0; i < count; i++) {
        const Beam *const beam = &pass->stage->beams[shading->projectors.first[i]];
        records[i] = projection_record(&pass->projection, beam);
        if (pass->view == VIEW_COLOR &&
            !resources_bind_texture(pass->resources, UNIT_FIRST_SLIDE + (GLuint)i, &beam->slide,
                                    error)) {
            return false;
        }
    }
    gl->Uniform4fv(shading->program->projector_rows, (GLsizei)count * PROJECTOR_ROWS,
                   (const GLfloat *)records);
    gl->Uniform4uiv(shading->program->received, COUNT_OF(shading->projectors.bits) / 4,
                    shading->projectors.bits);
    return true;
}

// The point of the drawable's box that is nearest to the camera: see shaders/varyings.glsl.
static vec4s nearby_origin(const Stage *stage, const Drawable *drawable) {
    const Vector eye = stage->viewpoint.eye;
    if (bounds_are_empty(&drawable->mesh->bounds)) {
        return vector_to_floats(eye);
    }
    const Bounds box = bounds_transform(&drawable->mesh->bounds, &drawable->world_from_object);
    return glms_vec4_maxv(vector_to_floats(box.low),
                          glms_vec4_minv(vector_to_floats(box.high), vector_to_floats(eye)));
}

static void set_drawable(const BuiltinShading *shading, const Drawable *drawable) {
    const Stage *const stage = shading->pass->stage;
    const Gl *const gl = shading->pass->resources->gl;
    const Program *const program = shading->program;
    const Object *const object = drawable->object;
    gl->UniformMatrix4fv(program->world_from_object, 1, GL_FALSE,
                         drawable->world_from_object.raw[0]);
    if (program->normal_matrix >= 0) {
        const mat3s normals = transform_for_normals(&drawable->world_from_object);
        gl->UniformMatrix3fv(program->normal_matrix, 1, GL_FALSE, normals.raw[0]);
    }
    if (program->world_origin >= 0) {
        const vec4s origin = nearby_origin(stage, drawable);
        gl->Uniform3fv(program->world_origin, 1, origin.raw);
    }
    gl->Uniform2fv(program->uv_scale, 1, object->tile);
    gl->Uniform2fv(program->uv_offset, 1, object->offset);
    gl->Uniform4fv(program->object_color, 1, object->color);
    gl->Uniform1f(program->bands, (float)object->bands);
    gl->Uniform1f(program->alpha_cutoff, drawable->material.alpha_cutoff);
    gl->Uniform3fv(program->emissive, 1, drawable->material.emissive);
    gl->Uniform1ui(program->drawable_index, (GLuint)(drawable - stage->drawables.items));
}

// Drawables that take the same projectors share one list of them.
static bool share_projectors(const Drawable *a, const Drawable *b) {
    return a->projectors == b->projectors && a->projector_count == b->projector_count;
}

bool shading_use_drawable(BuiltinShading *shading, const Drawable *drawable, Error *error) {
    const Pass *const pass = shading->pass;
    const bool same_projectors = shading->drawable && share_projectors(shading->drawable, drawable);
    shading->drawable = drawable;
    if (!same_projectors) {
        projection_select(&pass->projection, drawable, &shading->projectors);
    }
    Variant variant = variant_of(&pass->projection, drawable, &shading->projectors);
    if (variant.shadows) {
        assert(pass->occluders);
        variant.cutouts = pass->occluders->root > 1;
        variant.es_31 = pass->resources->has_es_31;
        variant.steps_per_turn_bits = pass->steps_per_turn_bits;
    }
    const bool same_program =
        shading->program && memcmp(&variant, &shading->variant, sizeof variant) == 0;
    if ((!same_program && !use_program(shading, &variant, error)) ||
        (!(same_program && same_projectors) && !bind_projectors(shading, error))) {
        return false;
    }
    set_drawable(shading, drawable);
    return (!variant.textured ||
            resources_bind_texture(pass->resources, UNIT_COLOR, &drawable->texture, error)) &&
           (!variant.emissive_textured ||
            resources_bind_texture(pass->resources, UNIT_EMISSIVE,
                                   &drawable->material.emissive_texture, error));
}

bool shading_use_backdrop(BuiltinShading *shading, Error *error) {
    const Pass *const pass = shading->pass;
    return use_program(shading, &(Variant){.backdrop = true}, error) &&
           resources_bind_texture(pass->resources, UNIT_COLOR, &pass->stage->backdrop, error);
}
