#include "gpu/user_draw.h"

#include <stdlib.h>

#include "geometry/shapes.h"
#include "geometry/transform.h"
#include "gpu/limits.h"
#include "scene/keys.h"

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
    const Location where = {variable->place.file->path, variable->place.line};
    if (variable->type.kind == GLSL_OTHER_SAMPLER) {
        diagnostics_warn(pass->diagnostics, where,
                         "'%s' is black: only a sampler2D can be given a texture", variable->name);
        return;
    }
    const bool is_sampler = variable->type.kind == GLSL_SAMPLER_2D;
    const char *const kind = variable->storage == STORAGE_IN ? "attribute" : "uniform";
    const bool is_taken = key_find_as_written(SECTION_SHADER, span_of(variable->name)) != NULL;
    diagnostics_warn(pass->diagnostics, where,
                     "nothing sets the %s '%s', so it is %s; give [%s] a key of that name%s",
                     is_sampler ? "sampler" : kind, variable->name, is_sampler ? "black" : "0",
                     section_title(shading->shader->section),
                     is_taken ? ", with 'uniform.' before it" : "");
}

// Each sampler takes the next unit. One that is no sampler2D finds nothing there, which is black.
static bool set_uniform(const Pass *pass, const Drawable *drawable, size_t index, GLint location,
                        GLint *unit, Error *error) {
    const Gl *const gl = pass->resources->gl;
    const GlslVariable *const variable = &drawable->shading->program->variables.items[index];
    if (variable->type.kind < GLSL_SAMPLER_2D) {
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

bool user_draws_itself(const Drawable *drawable) {
    bool itself = user_needs_gl_primitives(drawable);
    for (size_t i = 0; i < drawable->shading->program->variables.count; i++) {
        itself |= shading_gives_attribute(drawable->shading, i);
    }
    return itself;
}

// Points the places from `place` on at the columns of a key's numbers. Returns the next place.
static GLuint bind_attribute(const Gl *gl, const Drawable *drawable, size_t index, GLuint place,
                             Arena *arena) {
    const ShaderValue *const value = &drawable->shading->values[index];
    const size_t columns = drawable->shading->program->variables.items[index].type.columns;
    const size_t size = value->number_count / shape_vertex_count(&drawable->object->shape);
    const size_t count = drawable->mesh->vertices.count * size;
    GLfloat *const numbers = arena_allocate(arena, count, sizeof *numbers);
    for (size_t i = 0; numbers && i < count; i++) {
        numbers[i] =
            (GLfloat)value->numbers[mesh_source_vertex(drawable->mesh, i / size) * size + i % size];
    }
    for (size_t column = 0; numbers && column < columns; column++, place++) {
        gl->EnableVertexAttribArray(place);
        gl->VertexAttribPointer(place, (GLint)(size / columns), GL_FLOAT, GL_FALSE,
                                (GLsizei)(size * sizeof *numbers),
                                numbers + column * size / columns);
    }
    return place;
}

// GL cannot cull lines, so the triangles are judged where the scene's camera would put them.
static void draw_wireframe(const Pass *pass, const Drawable *drawable, Arena *arena) {
    const Mesh *const mesh = drawable->mesh;
    const mat4s clip_from_object =
        glms_mat4_mul(pass->stage->viewpoint.clip_from_world, drawable->world_from_object);
    uint32_t *const ends = arena_allocate(arena, mesh->indices.count, 2 * sizeof *ends);
    GLsizei count = 0;
    for (size_t triangle = 0; ends && triangle < mesh_primitive_count(mesh); triangle++) {
        Polygon clip;
        mesh_polygon(mesh, triangle, &clip_from_object, &clip);
        for (size_t end = 1; end <= 6 && !triangle_is_culled(&clip, drawable->cull); end++) {
            ends[count++] = mesh->indices.items[3 * triangle + end / 2 % 3];
        }
    }
    pass->resources->gl->DrawElements(GL_LINES, count, GL_UNSIGNED_INT, ends);
}

static void set_line_width(const Pass *pass, const Object *object) {
    const float width = object->line_width * (float)pass->samples_per_pixel;
    GLint range[2] = {1, 1};
    pass->resources->gl->GetIntegerv(GL_ALIASED_LINE_WIDTH_RANGE, range);
    pass->resources->gl->LineWidth(width);
    if (width > (float)range[1]) {
        diagnostics_warn(
            pass->diagnostics, section_where(object->section, "line_width"),
            "with this shader lines are the driver's own, whose width ends at %d sample%s",
            range[1], PLURAL(range[1]));
    }
}

bool user_draw_geometry(const Pass *pass, const Drawable *drawable, Error *error) {
    static const GLenum modes[] = {[PRIMITIVE_POINTS] = GL_POINTS,
                                   [PRIMITIVE_LINES] = GL_LINES,
                                   [PRIMITIVE_TRIANGLES] = GL_TRIANGLES};
    const Gl *const gl = pass->resources->gl;
    const Mesh *const mesh = drawable->mesh;
    Arena arena = {0};
    GLuint place = FIRST_USER_ATTRIBUTE;
    resources_bind_in_place(pass->resources, mesh->vertices.items);
    for (size_t i = 0; i < drawable->shading->program->variables.count; i++) {
        if (shading_gives_attribute(drawable->shading, i)) {
            place = bind_attribute(gl, drawable, i, place, &arena);
        }
    }
    if (!drawable_is_surface(drawable) && mesh->primitive != PRIMITIVE_POINTS) {
        set_line_width(pass, drawable->object);
    }
    if (mesh->primitive == PRIMITIVE_TRIANGLES && drawable->object->wireframe) {
        draw_wireframe(pass, drawable, &arena);
    } else {
        gl->DrawElements(modes[mesh->primitive], (GLsizei)mesh->indices.count, GL_UNSIGNED_INT,
                         mesh->indices.items);
    }
    while (place > FIRST_USER_ATTRIBUTE) {
        gl->DisableVertexAttribArray(--place);
    }
    const bool done = !arena.failed || FAIL_OUT_OF_MEMORY(error);
    arena_release(&arena);
    return done;
}
