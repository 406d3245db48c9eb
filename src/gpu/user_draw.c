#include "gpu/user_draw.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/shapes.h"
#include "geometry/transform.h"
#include "gpu/limits.h"

typedef union {
    GLfloat real;
    GLint whole;
    GLuint natural;
} Number;

static void set_own_uniforms(const Pass *pass, const UserProgram *program, size_t index) {
    const Gl *const gl = pass->resources->gl;
    const Drawable *const drawable = &pass->stage->drawables.items[index];
    const Viewpoint *const viewpoint = &pass->stage->viewpoint;
    const mat4s clip_from_world =
        drawable->is_picture ? GLMS_MAT4_IDENTITY : viewpoint->clip_from_world;
    const mat4s world_from_clip = glms_mat4_inv(clip_from_world);
    const mat3s normal_matrix = transform_for_normals(&drawable->world_from_object);
    const vec4s camera_plane = vector_to_floats(viewpoint->ahead);
    const float per_pixel = (float)pass->samples_per_pixel;
    const float pixel_scale[] = {1 / per_pixel, -1 / per_pixel};
    const float pixel_offset[] = {(float)pass->corner[0],
                                  (float)pass->corner[1] - (float)pass->samples[1]};
    window_uniforms_set(gl, &program->window, &pass->window);
    gl->UniformMatrix4fv(program->world_from_object, 1, GL_FALSE,
                         drawable->world_from_object.raw[0]);
    gl->UniformMatrix4fv(program->clip_from_world, 1, GL_FALSE, clip_from_world.raw[0]);
    gl->UniformMatrix4fv(program->world_from_clip, 1, GL_FALSE, world_from_clip.raw[0]);
    gl->UniformMatrix3fv(program->normal_matrix, 1, GL_FALSE, normal_matrix.raw[0]);
    gl->Uniform2fv(program->uv_scale, 1, drawable->object->tile);
    gl->Uniform2fv(program->uv_offset, 1, drawable->object->offset);
    gl->Uniform1f(program->point_size, drawable->object->point_size);
    gl->Uniform1f(program->samples_per_pixel, per_pixel);
    gl->Uniform2fv(program->pixel_scale, 1, pixel_scale);
    gl->Uniform2fv(program->pixel_offset, 1, pixel_offset);
    gl->Uniform4fv(program->camera_plane, 1, camera_plane.raw);
    gl->Uniform1ui(program->drawable_index, (GLuint)index);
}

static void upload(const Gl *gl, GLint location, GlslType type, GLsizei length,
                   const Number *numbers) {
    const PFNGLUNIFORM1FVPROC reals[] = {gl->Uniform1fv, gl->Uniform2fv, gl->Uniform3fv,
                                         gl->Uniform4fv};
    const PFNGLUNIFORM1IVPROC wholes[] = {gl->Uniform1iv, gl->Uniform2iv, gl->Uniform3iv,
                                          gl->Uniform4iv};
    const PFNGLUNIFORM1UIVPROC naturals[] = {gl->Uniform1uiv, gl->Uniform2uiv, gl->Uniform3uiv,
                                             gl->Uniform4uiv};
    const PFNGLUNIFORMMATRIX2FVPROC matrices[][3] = {
        {gl->UniformMatrix2fv, gl->UniformMatrix2x3fv, gl->UniformMatrix2x4fv},
        {gl->UniformMatrix3x2fv, gl->UniformMatrix3fv, gl->UniformMatrix3x4fv},
        {gl->UniformMatrix4x2fv, gl->UniformMatrix4x3fv, gl->UniformMatrix4fv},
    };
    if (type.columns > 1) {
        matrices[type.columns - 2][type.rows - 2](location, length, GL_FALSE, &numbers->real);
    } else if (type.kind == GLSL_FLOAT) {
        reals[type.rows - 1](location, length, &numbers->real);
    } else if (type.kind == GLSL_UINT) {
        naturals[type.rows - 1](location, length, &numbers->natural);
    } else {
        wholes[type.rows - 1](location, length, &numbers->whole);
    }
}

static bool set_numbers(const Gl *gl, GLint location, const GlslVariable *variable, List given,
                        Error *error) {
    const size_t count = variable->length * glsl_type_size(variable->type);
    Number *const numbers = calloc(count, sizeof *numbers);
    if (!numbers) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < MIN(count, given.count); i++) {
        if (variable->type.kind == GLSL_FLOAT) {
            numbers[i].real = (GLfloat)given.items[i];
        } else {
            numbers[i].natural = (GLuint)(int64_t)given.items[i];
        }
    }
    upload(gl, location, variable->type, (GLsizei)variable->length, numbers);
    free(numbers);
    return true;
}

static void warn_unset(const Pass *pass, const Shading *shading, const GlslVariable *variable) {
    const Location where = glsl_location(variable->place);
    if (variable->type.kind == GLSL_OTHER_SAMPLER) {
        diagnostics_warn(pass->diagnostics, where,
                         "'%s' is black: only a sampler2D can be given a texture", variable->name);
        return;
    }
    const bool is_sampler = variable->type.kind == GLSL_SAMPLER_2D;
    const char *const kind = variable->storage == STORAGE_IN ? "attribute" : "uniform";
    diagnostics_warn(pass->diagnostics, where,
                     "nothing sets the %s '%s', so it is %s; give [%s] a key of that name",
                     is_sampler ? "sampler" : kind, variable->name, is_sampler ? "black" : "0",
                     section_title(shading->shader->section));
}

// Each sampler takes the next unit. One that is no sampler2D finds nothing there, which is black.
static bool set_uniform(const Pass *pass, const Drawable *drawable, size_t index, GLint location,
                        GLint *unit, Error *error) {
    const Gl *const gl = pass->resources->gl;
    const GlslVariable *const variable = &drawable->shading->program->variables.items[index];
    if (!glsl_type_is_sampler(variable->type)) {
        double room[MAX_COMPUTED_NUMBERS];
        const List numbers = shader_uniform_numbers(pass->stage, drawable, index, room);
        return set_numbers(gl, location, variable, numbers, error);
    }
    gl->Uniform1i(location, (*unit)++);
    const Sampling *const sampling = shader_uniform_sampling(drawable, index);
    return !sampling->image || !limits_check_sampling(pass, sampling) ||
           resources_bind_texture(pass->resources, (GLuint)*unit - 1, sampling, error);
}

bool user_use(const Pass *pass, size_t index, const UserProgram **program, Error *error) {
    const Drawable *const drawable = &pass->stage->drawables.items[index];
    const Shading *const shading = drawable->shading;
    bool done = user_program_get(pass, drawable, program, error);
    if (!*program) {
        return done;
    }
    pass->resources->gl->UseProgram((*program)->name);
    set_own_uniforms(pass, *program, index);
    GLint unit = 0;
    for (size_t i = 0; done && i < shading->program->variables.count; i++) {
        const GlslVariable *const variable = &shading->program->variables.items[i];
        const GLint location = (*program)->locations[i];
        const bool is_active = variable->storage == STORAGE_IN ? variable->is_used : location >= 0;
        if (is_active && shading->values[i].kind == VALUE_UNSET) {
            warn_unset(pass, shading, variable);
        }
        done = location < 0 || set_uniform(pass, drawable, i, location, &unit, error);
    }
    return done;
}

static bool is_given_attribute(const Shading *shading, size_t index) {
    return shading->program->variables.items[index].storage == STORAGE_IN &&
           shading->values[index].kind == VALUE_NUMBERS;
}

bool user_draws_itself(const Drawable *drawable) {
    bool itself = user_needs_gl_primitives(drawable);
    for (size_t i = 0; i < drawable->shading->program->variables.count; i++) {
        itself |= is_given_attribute(drawable->shading, i);
    }
    return itself;
}

// Loads a key's numbers into `buffer`, and points the places from `place` on at its columns.
static bool bind_attribute(const Gl *gl, const Drawable *drawable, size_t index, GLuint place,
                           GLuint buffer, Error *error) {
    const ShaderValue *const value = &drawable->shading->values[index];
    const size_t columns = drawable->shading->program->variables.items[index].type.columns;
    const size_t size = value->number_count / shape_vertex_count(&drawable->object->shape);
    const size_t count = drawable->mesh->vertices.count * size;
    GLfloat *const numbers = memory_allocate(count, sizeof *numbers);
    if (!numbers) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        numbers[i] =
            (GLfloat)value->numbers[mesh_source_vertex(drawable->mesh, i / size) * size + i % size];
    }
    gl->BindBuffer(GL_ARRAY_BUFFER, buffer);
    gl->BufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof *numbers), numbers, GL_STREAM_DRAW);
    free(numbers);
    for (GLuint column = 0; column < columns; column++) {
        const void *const offset = gl_offset(column * size / columns * sizeof(GLfloat));
        gl->EnableVertexAttribArray(place + column);
        gl->VertexAttribPointer(place + column, (GLint)(size / columns), GL_FLOAT, GL_FALSE,
                                (GLsizei)(size * sizeof(GLfloat)), offset);
    }
    return true;
}

static bool draw_indices(const Pass *pass, GLenum mode, GpuArray indices, Error *error) {
    if (!resources_bind_indices(pass->resources, indices, error)) {
        return false;
    }
    pass->resources->gl->DrawElements(mode, (GLsizei)indices.count, GL_UNSIGNED_INT, NULL);
    return true;
}

// GL cannot cull lines, so the triangles are judged where the scene's camera would put them.
static bool draw_wireframe(const Pass *pass, const Drawable *drawable, Error *error) {
    const Mesh *const mesh = drawable->mesh;
    const mat4s clip_from_object =
        glms_mat4_mul(pass->stage->viewpoint.clip_from_world, drawable->world_from_object);
    uint32_t *const ends = memory_allocate(mesh->indices.count, 2 * sizeof *ends);
    if (!ends) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    size_t count = 0;
    for (size_t triangle = 0; triangle < mesh_primitive_count(mesh); triangle++) {
        Polygon clip;
        mesh_polygon(mesh, triangle, &clip_from_object, &clip);
        for (size_t end = 1; end <= 6 && !triangle_is_culled(&clip, drawable->cull); end++) {
            ends[count++] = mesh->indices.items[3 * triangle + end / 2 % 3];
        }
    }
    const GpuArray indices = {ends, count, hash_bytes((Hash){0}, ends, count * sizeof *ends)};
    const bool done = draw_indices(pass, GL_LINES, indices, error);
    free(ends);
    return done;
}

static bool draw_primitives(const Pass *pass, const Drawable *drawable, Error *error) {
    static const GLenum modes[] = {[PRIMITIVE_POINTS] = GL_POINTS,
                                   [PRIMITIVE_LINES] = GL_LINES,
                                   [PRIMITIVE_TRIANGLES] = GL_TRIANGLES};
    const Gl *const gl = pass->resources->gl;
    const Mesh *const mesh = drawable->mesh;
    if (!drawable_is_surface(drawable)) {
        gl->LineWidth(drawable->object->line_width * (float)pass->samples_per_pixel);
    }
    if (mesh->primitive == PRIMITIVE_TRIANGLES && drawable->object->wireframe) {
        return draw_wireframe(pass, drawable, error);
    }
    const GpuArray indices = {mesh->indices.items, mesh->indices.count, mesh->key};
    return draw_indices(pass, modes[mesh->primitive], indices, error);
}

bool user_draw_geometry(const Pass *pass, const Drawable *drawable, Error *error) {
    const Gl *const gl = pass->resources->gl;
    const GlslVariables *const variables = &drawable->shading->program->variables;
    GLuint buffers[ATTRIBUTE_PLACES] = {0};
    GLuint place = FIRST_USER_ATTRIBUTE;
    bool done = resources_bind_mesh(pass->resources, drawable->mesh, error);
    for (size_t i = 0; done && i < variables->count; i++) {
        if (is_given_attribute(drawable->shading, i)) {
            gl->GenBuffers(1, &buffers[place]);
            done = bind_attribute(gl, drawable, i, place, buffers[place], error);
            place += variables->items[i].type.columns;
        }
    }
    done = done && draw_primitives(pass, drawable, error);
    while (place > FIRST_USER_ATTRIBUTE) {
        gl->DisableVertexAttribArray(--place);
    }
    gl->DeleteBuffers(ATTRIBUTE_PLACES, buffers);
    return done;
}
