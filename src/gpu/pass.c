#include "gpu/pass.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/stroke.h"
#include "gpu/uniforms.h"

enum { STROKE_BATCH = 16384 };

// An overlay is tested as if nearer by a share of a pixel's slope and some steps of the depth
// buffer: more than two ways of rasterising one plane can differ.
static const GLfloat OVERLAY_SLOPE = -0.25F;
static const GLfloat OVERLAY_STEPS = -16;

typedef struct {
    const Pass *pass;
    const Gl *gl;
    GLint occluder_width_bits;
    Vertex *stroke_vertices;

    // What is set already, as neighbours tend to be alike.
    const Program *program;
    Variant variant;
    const Drawable *projected; // the one whose projectors the program has
} Drawing;

static bool use_program(Drawing *drawing, const Drawable *drawable, Error *error) {
    const Pass *const pass = drawing->pass;
    const Occluders *const occluders = pass->occluders;
    const Variant variant =
        variant_of(pass->stage, drawable, pass->view, occluders && occluders->root > 1);
    if (drawing->program && memcmp(&variant, &drawing->variant, sizeof variant) == 0) {
        return true;
    }
    const Program *const program = resources_use_program(pass->resources, &variant, error);
    drawing->program = program;
    drawing->variant = variant;
    drawing->projected = NULL;
    if (!program) {
        return false;
    }
    uniforms_set_stage(drawing->gl, program, pass->stage);
    window_uniforms_set(drawing->gl, &program->window, &pass->window);
    if (occluders) {
        drawing->gl->Uniform1i(program->bvh_root, (GLint)occluders->root);
        drawing->gl->Uniform1i(program->bvh_end, (GLint)occluders->records.count);
        drawing->gl->Uniform1i(program->occluder_width_bits, drawing->occluder_width_bits);
    }
    return true;
}

static bool bind_projectors(Drawing *drawing, const Drawable *drawable, Error *error) {
    const size_t count = drawing->variant.projectors;
    if (count == 0 ||
        (drawing->projected && memcmp(drawing->projected->projectors, drawable->projectors,
                                      count * sizeof(uint16_t)) == 0)) {
        return true;
    }
    drawing->projected = drawable;
    ProjectorRecord records[MAX_PROJECTORS_ON_OBJECT];
    assert(count <= COUNT_OF(records));
    for (size_t i = 0; i < count; i++) {
        const Beam *const beam = &drawing->pass->stage->beams[drawable->projectors[i]];
        records[i] = projector_record(&beam->lens);
        if (!resources_bind_texture(drawing->pass->resources, UNIT_FIRST_SLIDE + (GLuint)i,
                                    &beam->slide, error)) {
            return false;
        }
    }
    drawing->gl->Uniform4fv(drawing->program->projector_rows, (GLsizei)count * PROJECTOR_ROWS,
                            (const GLfloat *)records);
    return true;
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
    };
    if (!drawing->stroke_vertices) {
        drawing->stroke_vertices = memory_allocate(STROKE_BATCH, sizeof(Vertex));
    }
    if (!drawing->stroke_vertices) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    const size_t primitives = mesh_primitive_count(drawable->mesh);
    for (size_t next = 0; next < primitives;) {
        size_t count = 0;
        while (next < primitives && count + STROKE_MAX_VERTICES <= STROKE_BATCH) {
            count += stroke_primitive(&stroke, next++, drawing->stroke_vertices + count);
        }
        if (!resources_bind_vertices(pass->resources, drawing->stroke_vertices, count, error)) {
            return false;
        }
        drawing->gl->DrawArrays(GL_TRIANGLES, 0, (GLsizei)count);
    }
    return true;
}

static bool draw_geometry(Drawing *drawing, const Drawable *drawable, Error *error) {
    if (drawing->variant.stroke) {
        return draw_strokes(drawing, drawable, error);
    }
    if (!resources_bind_mesh(drawing->pass->resources, drawable->mesh, error)) {
        return false;
    }
    drawing->gl->DrawElements(GL_TRIANGLES, (GLsizei)drawable->mesh->indices.count, GL_UNSIGNED_INT,
                              NULL);
    return true;
}

// Its true depth goes in first and its colour is tested with an advantage, which is not stored.
// So each overlay wins over the last, and a stack of them does not creep toward the camera.
static bool draw_overlay(Drawing *drawing, const Drawable *drawable, Error *error) {
    const Gl *const gl = drawing->gl;
    gl->ColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    bool drawn = draw_geometry(drawing, drawable, error);
    gl->ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);

    gl->DepthMask(GL_FALSE);
    gl->Enable(GL_POLYGON_OFFSET_FILL);
    gl->Uniform1f(drawing->program->overlay_lift, 1);
    drawn = drawn && draw_geometry(drawing, drawable, error);
    gl->Uniform1f(drawing->program->overlay_lift, 0);
    gl->Disable(GL_POLYGON_OFFSET_FILL);
    gl->DepthMask(GL_TRUE);
    return drawn;
}

static bool draw(Drawing *drawing, size_t index, Error *error) {
    const Gl *const gl = drawing->gl;
    const Pass *const pass = drawing->pass;
    const Drawable *const drawable = &pass->stage->drawables.items[index];
    const Object *const object = drawable->object;
    // An outline is no part of the scene that these views measure.
    if (drawable->is_outline && pass->view != VIEW_COLOR && pass->view != VIEW_OBJECTS) {
        return true;
    }
    if (!use_program(drawing, drawable, error) || !bind_projectors(drawing, drawable, error) ||
        (drawing->variant.textured &&
         !resources_bind_texture(pass->resources, UNIT_COLOR, &drawable->texture, error))) {
        return false;
    }
    uniforms_set_drawable(gl, drawing->program, drawable, index);
    gl_switch(gl, GL_BLEND, pass->view == VIEW_COLOR && drawing->variant.translucent);
    gl_switch(gl, GL_DEPTH_TEST, object->depth_test);
    gl_switch(gl, GL_CULL_FACE, object->cull != CULL_NONE && !drawing->variant.stroke);
    gl->CullFace(object->cull == CULL_FRONT ? GL_FRONT : GL_BACK);
    return (object->overlay && object->depth_test ? draw_overlay : draw_geometry)(drawing, drawable,
                                                                                  error);
}

static void begin(const Pass *pass) {
    const Gl *const gl = pass->resources->gl;
    gl->Disable(GL_DITHER);
    gl->FrontFace(GL_CW); // the window turns the picture over, so that its rows are read top first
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
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

bool pass_draw(const Pass *pass, Error *error) {
    Drawing drawing = {.pass = pass, .gl = pass->resources->gl};
    begin(pass);
    bool drawn = !pass->occluders || resources_bind_occluders(pass->resources, pass->occluders,
                                                              &drawing.occluder_width_bits, error);
    for (size_t i = 0; drawn && i < pass->stage->drawables.count; i++) {
        drawn = draw(&drawing, i, error);
    }
    free(drawing.stroke_vertices);
    return drawn && gl_check(drawing.gl, "drawing", error);
}
