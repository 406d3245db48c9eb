#include "gpu/draw.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/stroke.h"
#include "gpu/shading.h"
#include "gpu/user_draw.h"

enum { STROKE_BATCH = 16384, TRIANGLE_BATCH = 32768 };

// An overlay is tested as if nearer by a share of a pixel's slope and some steps of the depth
// buffer: more than two ways of rasterising one plane can differ.
static const GLfloat OVERLAY_SLOPE = -0.25F;
static const GLfloat OVERLAY_STEPS = -16;

typedef struct {
    const Pass *pass;
    const Gl *gl;
    BuiltinShading shading;
    GLint overlay_lift; // its location in the program that is in use
    Vertex *stroke_vertices;
    uint8_t stencil_mark; // the last that was used
    Hash sorted_indices_key;
    size_t unflushed_triangles;
    GLsync last_batch;
} Drawing;

// Where two segments of a line meet they can overlap, which shows if they are translucent. A
// wireframe is not one line: each triangle's edges are drawn over those of its neighbours.
static bool must_blend_once(const Pass *pass, const Drawable *drawable) {
    const Mesh *const mesh = drawable->mesh;
    const bool has_joins =
        mesh->primitive == PRIMITIVE_LINES && mesh->indices.count > mesh->vertices.count;
    return has_joins && pass_blends(pass, drawable);
}

// Until the stencil test is switched off, each sample takes only the first fragment that passes.
static void start_blending_once(Drawing *drawing) {
    const Gl *const gl = drawing->gl;
    if (drawing->stencil_mark == UINT8_MAX) {
        gl->Clear(GL_STENCIL_BUFFER_BIT);
        drawing->stencil_mark = 0;
    }
    gl->Enable(GL_STENCIL_TEST);
    gl->StencilFunc(GL_NOTEQUAL, ++drawing->stencil_mark, UINT8_MAX);
    gl->StencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
}

// llvmpipe keeps some 200 bytes for each triangle until it has been rasterised, and by itself
// starts on them late. This hands each batch over as soon as it is full, and waits for the one
// before.
static void pace_llvmpipe(Drawing *drawing, size_t triangles) {
    const Gl *const gl = drawing->gl;
    drawing->unflushed_triangles += triangles;
    if (!drawing->pass->resources->is_llvmpipe || drawing->unflushed_triangles < TRIANGLE_BATCH) {
        return;
    }
    GLsync before = drawing->last_batch;
    drawing->last_batch = gl->FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    drawing->unflushed_triangles = 0;
    if (before) {
        gl->ClientWaitSync(before, GL_SYNC_FLUSH_COMMANDS_BIT, GL_TIMEOUT_IGNORED);
        gl->DeleteSync(before);
    }
}

static bool draw_strokes(Drawing *drawing, const Drawable *drawable, Error *error) {
    const Pass *const pass = drawing->pass;
    const mat4s clip_from_world = pass->stage->viewpoint.clip_from_world;
    const Stroke stroke = {
        .mesh = drawable->mesh,
        .style = drawable->object,
        .clip_from_object = glms_mat4_mul(clip_from_world, drawable->world_from_object),
        .clip_from_world = clip_from_world,
        .samples = {pass->samples[0], pass->samples[1]},
        .samples_per_pixel = pass->samples_per_pixel,
        .grid_step = pass->window.grid_step,
    };
    if (!drawing->stroke_vertices) {
        drawing->stroke_vertices = memory_allocate(STROKE_BATCH, sizeof(Vertex));
    }
    if (!drawing->stroke_vertices) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    resources_bind_in_place(pass->resources, drawing->stroke_vertices);
    if (must_blend_once(pass, drawable)) {
        start_blending_once(drawing);
    }
    const size_t primitives = mesh_primitive_count(drawable->mesh);
    for (size_t next = 0; next < primitives;) {
        size_t count = 0;
        while (next < primitives && count + STROKE_MAX_VERTICES <= STROKE_BATCH) {
            count += stroke_primitive(&stroke, next++, drawing->stroke_vertices + count);
        }
        drawing->gl->DrawArrays(GL_TRIANGLES, 0, (GLsizei)count);
        pace_llvmpipe(drawing, count / 3);
    }
    drawing->gl->Disable(GL_STENCIL_TEST);
    return true;
}

static bool draw_triangles(Drawing *drawing, const Mesh *mesh, const DrawCall *call, Error *error) {
    const Pass *const pass = drawing->pass;
    const bool sorted = call->index_count > 0;
    const GpuArray indices =
        sorted ? (GpuArray){pass->stage->sorted_indices.items, pass->stage->sorted_indices.count,
                            drawing->sorted_indices_key}
               : (GpuArray){mesh->indices.items, mesh->indices.count, mesh->key};
    // llvmpipe reads the program's memory as fast as a buffer, which would only be a second copy.
    const bool in_place = pass->resources->is_llvmpipe && mesh->vertices.count >= TRIANGLE_BATCH;
    if (in_place) {
        resources_bind_in_place(pass->resources, mesh->vertices.items);
    } else if (!resources_bind_mesh(pass->resources, mesh, error) ||
               !resources_bind_indices(pass->resources, indices, error)) {
        return false;
    }
    const size_t end = sorted ? call->first_index + call->index_count : indices.count;
    for (size_t first = call->first_index; first < end; first += (size_t)3 * TRIANGLE_BATCH) {
        const size_t count = MIN(end - first, (size_t)3 * TRIANGLE_BATCH);
        drawing->gl->DrawElements(GL_TRIANGLES, (GLsizei)count, GL_UNSIGNED_INT,
                                  in_place ? (const uint32_t *)indices.items + first
                                           : gl_offset(first * sizeof(uint32_t)));
        pace_llvmpipe(drawing, count / 3);
    }
    return true;
}

static bool draw_geometry(Drawing *drawing, const DrawCall *call, Error *error) {
    const Drawable *const drawable = &drawing->pass->stage->drawables.items[call->drawable];
    if (user_shader_applies(drawing->pass, drawable) && user_draws_itself(drawable)) {
        return user_draw_geometry(drawing->pass, drawable, error);
    }
    return drawable_is_surface(drawable) ? draw_triangles(drawing, drawable->mesh, call, error)
                                         : draw_strokes(drawing, drawable, error);
}

// Its true depth goes in first and its colour is tested with an advantage, which is not stored.
// So each overlay wins over the last, and a stack of them does not creep toward the camera.
static bool draw_overlay(Drawing *drawing, const DrawCall *call, Error *error) {
    const Gl *const gl = drawing->gl;
    gl->ColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    bool drawn = draw_geometry(drawing, call, error);
    gl->ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);

    gl->DepthMask(GL_FALSE);
    gl->Enable(GL_POLYGON_OFFSET_FILL);
    gl->Uniform1f(drawing->overlay_lift, 1);
    drawn = drawn && draw_geometry(drawing, call, error);
    gl->Uniform1f(drawing->overlay_lift, 0);
    gl->Disable(GL_POLYGON_OFFSET_FILL);
    gl->DepthMask(GL_TRUE);
    return drawn;
}

// An outline is no part of the scene that is measured, and light passes any point or line.
static bool shows_in(View view, const Drawable *drawable) {
    if (drawable->is_picture) {
        return view == VIEW_COLOR || view == VIEW_OBJECTS || view == VIEW_UV;
    }
    if (view_measures_light(view)) {
        return drawable_is_surface(drawable);
    }
    return !drawable->is_outline || view == VIEW_COLOR || view == VIEW_OBJECTS;
}

static bool draw(Drawing *drawing, const DrawCall *call, Error *error) {
    const Gl *const gl = drawing->gl;
    const Pass *const pass = drawing->pass;
    const Drawable *const drawable = &pass->stage->drawables.items[call->drawable];
    const Object *const object = drawable->object;
    if (!shows_in(pass->view, drawable)) {
        return true;
    }
    if (user_shader_applies(pass, drawable)) {
        const UserProgram *program = NULL;
        const bool used = user_use(pass, call->drawable, &program, error);
        drawing->shading = (BuiltinShading){pass};
        if (!used || !program) {
            return used;
        }
        drawing->overlay_lift = program->overlay_lift;
    } else if (shading_use_drawable(&drawing->shading, drawable, error)) {
        drawing->overlay_lift = drawing->shading.program->overlay_lift;
    } else {
        return false;
    }
    gl_switch(gl, GL_BLEND, pass_blends(pass, drawable));
    gl_switch(gl, GL_DEPTH_TEST, object->depth_test);
    gl_switch(gl, GL_CULL_FACE, drawable->cull != CULL_NONE && drawable_is_surface(drawable));
    gl->CullFace(drawable->cull == CULL_FRONT ? GL_FRONT : GL_BACK);
    return (object->overlay && object->depth_test ? draw_overlay : draw_geometry)(drawing, call,
                                                                                  error);
}

static bool draw_backdrop(Drawing *drawing, Error *error) {
    const Gl *const gl = drawing->gl;
    const TextureImage *const image = drawing->pass->stage->backdrop.image;
    if (!image || drawing->pass->view != VIEW_COLOR) {
        return true;
    }
    if (!shading_use_backdrop(&drawing->shading, error)) {
        return false;
    }
    gl_switch(gl, GL_BLEND, !image->mipmap.opaque);
    gl->Disable(GL_DEPTH_TEST);
    gl->Disable(GL_CULL_FACE);
    gl->DrawArrays(GL_TRIANGLES, 0, 3);
    return true;
}

static void begin(const Pass *pass) {
    const Gl *const gl = pass->resources->gl;
    gl->Disable(GL_DITHER);
    gl->FrontFace(GL_CW); // the window turns the picture over
    gl->DepthFunc(GL_LEQUAL);
    gl->BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    gl->PolygonOffset(OVERLAY_SLOPE, OVERLAY_STEPS);
    const float *const background = pass->stage->scene->settings.background;
    const float alpha = background[3];
    if (pass->view == VIEW_COLOR) {
        gl->ClearColor(background[0] * alpha, background[1] * alpha, background[2] * alpha, alpha);
    } else {
        gl->ClearColor(1, 1, 1, 1); // MEASURED_NOTHING
    }
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    if (pass->marks_overruns) {
        gl->ClearBufferfv(GL_COLOR, 1, (const GLfloat[4]){0});
    }
}

bool draw_pass(const Pass *pass, Error *error) {
    const Stage *const stage = pass->stage;
    Drawing drawing = {
        .pass = pass,
        .gl = pass->resources->gl,
        .shading = {pass},
        .sorted_indices_key = hash_bytes((Hash){0}, stage->sorted_indices.items,
                                         stage->sorted_indices.count * sizeof(uint32_t)),
    };
    begin(pass);
    bool drawn = draw_backdrop(&drawing, error);
    for (size_t i = 0; drawn && i < stage->calls.count; i++) {
        drawn = draw(&drawing, &stage->calls.items[i], error);
    }
    // Nothing may go on pointing at memory that is freed.
    for (GLuint attribute = 0; attribute <= ATTRIBUTE_EMISSIVE_UV; attribute++) {
        drawing.gl->DisableVertexAttribArray(attribute);
    }
    free(drawing.stroke_vertices);
    drawing.gl->DeleteSync(drawing.last_batch);
    return drawn && gl_check(drawing.gl, "drawing", error);
}
