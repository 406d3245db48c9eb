#include "gpu/uniforms.h"

#include "geometry/sincos.h"
#include "geometry/transform.h"

static void set_vector(const Gl *gl, GLint location, Vector vector) {
    const vec4s floats = vector_to_floats(vector);
    gl->Uniform4fv(location, 1, floats.raw);
}

static void set_lights(const Gl *gl, const Program *program, const Scene *scene) {
    vec4s places[MAX_LIGHTS] = {0};
    vec3s colors[MAX_LIGHTS] = {0};
    for (size_t i = 0; i < scene->light_count; i++) {
        const Light *const light = &scene->lights[i];
        const Vector travel = vector_of_xyz(light->direction, 0);
        places[i] = vector_to_floats(light->positioned
                                         ? vector_of_xyz(light->position, 1)
                                         : vector_scale(travel, -1 / vector_length_xyz(travel)));
        colors[i] = glms_vec3_scale(vec3_of(light->color), light->intensity);
    }
    gl->Uniform3fv(program->ambient, 1, scene->settings.ambient);
    gl->Uniform4fv(program->light_places, (GLsizei)scene->light_count, places[0].raw);
    gl->Uniform3fv(program->light_colors, (GLsizei)scene->light_count, colors[0].raw);
}

void uniforms_set_stage(const Gl *gl, const Program *program, const Stage *stage) {
    gl->UniformMatrix4fv(program->clip_from_world, 1, GL_FALSE,
                         stage->viewpoint.clip_from_world.raw[0]);
    set_vector(gl, program->ahead, stage->viewpoint.ahead);
    set_lights(gl, program, stage->scene);
}

static void set_rows(const Gl *gl, GLint location, Vector x, Vector y, Vector z, Vector w) {
    const vec4s rows[] = {vector_to_floats(x), vector_to_floats(y), vector_to_floats(z),
                          vector_to_floats(w)};
    gl->UniformMatrix4fv(location, 1, GL_TRUE, rows[0].raw);
}

void uniforms_set_projector(const Gl *gl, const ProjectorUniforms *uniforms, const Lens *lens) {
    const Projector *const projector = lens->projector;
    if (lens_is_round(lens)) {
        const mat4s *const view = &lens->view;
        const double rise =
            projector->kind == PROJECT_SPHERICAL ? projector->span[1] / 360.0 : projector->height;
        set_rows(gl, uniforms->matrix, matrix_row(view, 0), matrix_row(view, 1),
                 vector_scale(matrix_row(view, 2), -1), matrix_row(view, 3));
        set_vector(gl, uniforms->limits,
                   (Vector){360.0 / projector->span[0], 1 / rise, projector->near, projector->far});
    } else {
        set_rows(gl, uniforms->matrix, lens->u, lens->v, lens->near, lens->w);
        // The near and far planes add up to 2w for a matrix, and to a constant for the others.
        const bool by_matrix = projector->kind == PROJECT_MATRIX;
        set_vector(gl, uniforms->limits,
                   (Vector){.x = by_matrix ? 2 : 0,
                            .y = by_matrix ? 0 : (double)projector->far - projector->near,
                            .z = vector_dot(lens->near, lens->eye)});
        set_vector(gl, uniforms->eye, lens->eye);
    }
    // A face at just the angle is within it, whatever the rounding.
    const double least_cosine =
        projector->max_angle < 180 ? sincos_of_turns(projector->max_angle / 360.0).cos - 1e-6 : -2;
    gl->Uniform2f(uniforms->strength, projector->intensity, (float)least_cosine);
    gl->Uniform4fv(uniforms->feather, 1, projector->feather);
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
    set_vector(gl, program->uv_transform,
               (Vector){object->tile[0], object->tile[1], object->offset[0], object->offset[1]});
    gl->Uniform4fv(program->object_color, 1, object->color);
    gl->Uniform1f(program->bands, (float)object->bands);
    gl->Uniform1ui(program->drawable_index, (GLuint)index);
}
