#include "gpu/uniforms.h"

#include "geometry/transform.h"

static void set_vector(const Gl *gl, GLint location, Vector vector) {
    const vec4s floats = vector_to_floats(vector);
    gl->Uniform4fv(location, 1, floats.raw);
}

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

void uniforms_set_stage(const Gl *gl, const Program *program, const Stage *stage) {
    gl->UniformMatrix4fv(program->clip_from_world, 1, GL_FALSE,
                         stage->viewpoint.clip_from_world.raw[0]);
    set_vector(gl, program->camera_plane, stage->viewpoint.ahead);
    set_lights(gl, program, stage->scene);
}

void uniforms_set_drawable(const Gl *gl, const Program *program, const Drawable *drawable,
                           size_t index) {
    const Object *const object = drawable->object;
    gl->UniformMatrix4fv(program->world_from_object, 1, GL_FALSE,
                         drawable->world_from_object.raw[0]);
    if (program->normal_matrix >= 0) {
        const mat3s normals = transform_for_normals(&drawable->world_from_object);
        gl->UniformMatrix3fv(program->normal_matrix, 1, GL_FALSE, normals.raw[0]);
    }
    gl->Uniform2fv(program->uv_scale, 1, object->tile);
    gl->Uniform2fv(program->uv_offset, 1, object->offset);
    gl->Uniform4fv(program->object_color, 1, object->color);
    gl->Uniform1f(program->bands, (float)object->bands);
    gl->Uniform1ui(program->drawable_index, (GLuint)index);
}
