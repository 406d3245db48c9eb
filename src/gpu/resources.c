#include "gpu/resources.h"

#include <assert.h>
#include <stdlib.h>

// Compiling costs far more than keeping, so a program may wait long for its next scene.
enum { PROGRAM_IDLE_FRAMES = 1000, MOST_IDLE_PROGRAMS = 64 };

typedef enum {
    KIND_TEXTURE,
    KIND_SAMPLER,
    KIND_MESH,
    KIND_STREAM,
    KIND_OCCLUDERS,
    KIND_TARGET
} Kind;

// The names that one resource is made of. GL ignores the deletion of name 0.
typedef struct {
    GLuint texture;
    GLuint sampler;
    GLuint vertex_array;
    GLuint buffers[2];
    GLuint framebuffer;
    GLuint renderbuffers[2];
} GlNames;

static void delete_names(const Gl *gl, const GlNames *names) {
    gl->DeleteTextures(1, &names->texture);
    gl->DeleteSamplers(1, &names->sampler);
    gl->DeleteVertexArrays(1, &names->vertex_array);
    gl->DeleteBuffers(2, names->buffers);
    gl->DeleteFramebuffers(1, &names->framebuffer);
    gl->DeleteRenderbuffers(2, names->renderbuffers);
}

static void destroy_names(void *value, void *context) {
    delete_names(((const Resources *)context)->gl, value);
    free(value);
}

static void destroy_program(void *value, void *context) {
    program_destroy(((const Resources *)context)->gl, value);
}

void resources_init(Resources *resources, const Gl *gl) {
    *resources = (Resources){
        .gl = gl,
        .objects = assets_cache(destroy_names, resources),
        .programs = {destroy_program, resources, PROGRAM_IDLE_FRAMES, MOST_IDLE_PROGRAMS},
    };
    gl->GetIntegerv(GL_MAX_TEXTURE_SIZE, &resources->max_texture_side);
    gl->GetInteger64v(GL_MAX_ELEMENT_INDEX, &resources->max_index);
}

void resources_release(Resources *resources) {
    cache_release(&resources->objects);
    cache_release(&resources->programs);
}

void resources_end_frame(Resources *resources) {
    cache_end_frame(&resources->objects);
    cache_end_frame(&resources->programs);
}

const Program *resources_use_program(Resources *resources, const Variant *variant, Error *error) {
    const Hash key = hash_bytes((Hash){0}, variant, sizeof *variant);
    Program *program = cache_get(&resources->programs, key);
    if (program) {
        resources->gl->UseProgram(program->name);
        return program;
    }
    program = program_create(resources->gl, variant, error);
    return program &&
                   (cache_put(&resources->programs, key, program, 1) || FAIL_OUT_OF_MEMORY(error))
               ? program
               : NULL;
}

// Keeps what has just been made if GL made it without error, and deletes it otherwise.
static bool keep(Resources *resources, Hash key, GlNames names, size_t bytes, const char *doing,
                 Error *error) {
    const bool made = gl_check(resources->gl, doing, error);
    GlNames *const kept = made ? malloc(sizeof *kept) : NULL;
    if (!kept) {
        delete_names(resources->gl, &names);
        return made && FAIL_OUT_OF_MEMORY(error);
    }
    *kept = names;
    return cache_put(&resources->objects, key, kept, bytes) || FAIL_OUT_OF_MEMORY(error);
}

static bool bind_sampler(Resources *resources, GLuint unit, const Sampling *sampling,
                         Error *error) {
    static const GLint wraps[] = {[WRAP_REPEAT] = GL_REPEAT,
                                  [WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
                                  [WRAP_MIRROR] = GL_MIRRORED_REPEAT};
    static const GLint filters[][2] = {
        [FILTER_NEAREST] = {GL_NEAREST, GL_NEAREST_MIPMAP_LINEAR},
        [FILTER_LINEAR] = {GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR},
    };
    const Gl *const gl = resources->gl;
    assert(sampling->wrap[0] != WRAP_AUTO && sampling->wrap[1] != WRAP_AUTO);
    const bool mipmapped = sampling->image->mipmap.level_count > 1;
    const uint32_t options[] = {KIND_SAMPLER, sampling->filter, mipmapped, sampling->wrap[0],
                                sampling->wrap[1]};
    const Hash key = hash_bytes((Hash){0}, options, sizeof options);
    const GlNames *const kept = cache_get(&resources->objects, key);
    if (kept) {
        gl->BindSampler(unit, kept->sampler);
        return true;
    }
    GlNames names = {0};
    gl->GenSamplers(1, &names.sampler);
    gl->BindSampler(unit, names.sampler);
    gl->SamplerParameteri(names.sampler, GL_TEXTURE_MAG_FILTER, filters[sampling->filter][0]);
    gl->SamplerParameteri(names.sampler, GL_TEXTURE_MIN_FILTER,
                          filters[sampling->filter][mipmapped]);
    gl->SamplerParameteri(names.sampler, GL_TEXTURE_WRAP_S, wraps[sampling->wrap[0]]);
    gl->SamplerParameteri(names.sampler, GL_TEXTURE_WRAP_T, wraps[sampling->wrap[1]]);
    return keep(resources, key, names, 0, "making a sampler", error);
}

// True if the texture was there already. Otherwise `names` holds a new one, which is bound.
static bool bind_cached_texture(Resources *resources, GLuint unit, Hash key, GlNames *names) {
    const Gl *const gl = resources->gl;
    const GlNames *const kept = cache_get(&resources->objects, key);
    if (!kept) {
        gl->GenTextures(1, &names->texture);
    }
    gl->ActiveTexture(GL_TEXTURE0 + unit);
    gl->BindTexture(GL_TEXTURE_2D, kept ? kept->texture : names->texture);
    return kept != NULL;
}

bool resources_bind_texture(Resources *resources, GLuint unit, const Sampling *sampling,
                            Error *error) {
    const Gl *const gl = resources->gl;
    const Mipmap *const mipmap = &sampling->image->mipmap;
    const Hash key = hash_number(sampling->image->key, KIND_TEXTURE);
    GlNames names = {0};
    if (!bind_cached_texture(resources, unit, key, &names)) {
        gl->TexStorage2D(GL_TEXTURE_2D, (GLsizei)mipmap->level_count, GL_RGBA8,
                         (GLsizei)mipmap->levels[0].width, (GLsizei)mipmap->levels[0].height);
        size_t bytes = 0;
        for (size_t level = 0; level < mipmap->level_count; level++) {
            const Image *const image = &mipmap->levels[level];
            gl->TexSubImage2D(GL_TEXTURE_2D, (GLint)level, 0, 0, (GLsizei)image->width,
                              (GLsizei)image->height, GL_RGBA, GL_UNSIGNED_BYTE, image->pixels);
            bytes += image_pixel_count(image) * sizeof(Pixel);
        }
        if (!keep(resources, key, names, bytes, "loading a texture", error)) {
            return false;
        }
    }
    return bind_sampler(resources, unit, sampling, error);
}

bool resources_bind_occluders(Resources *resources, const Occluders *occluders, GLint *width_bits,
                              Error *error) {
    const Gl *const gl = resources->gl;
    const size_t count = occluders->records.count;
    for (*width_bits = 0; (size_t)1 << (2 * *width_bits) < count;) {
        ++*width_bits;
    }
    const Hash key = hash_number(occluders->key, KIND_OCCLUDERS);
    GlNames names = {0};
    if (bind_cached_texture(resources, UNIT_OCCLUDERS, key, &names)) {
        return true;
    }
    const GLsizei width = 1 << *width_bits;
    const GLsizei rows = (GLsizei)(count >> *width_bits);
    const GLsizei rest = (GLsizei)(count % (size_t)width);
    gl->TexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32UI, width, rows + (rest > 0));
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, rows, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                      occluders->records.items);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, rows, rest, rest > 0, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                      occluders->records.items + (count - (size_t)rest));
    return keep(resources, key, names, count * sizeof(BvhRecord),
                "loading the triangles for shadows", error);
}

// True if the vertex array was there already. Otherwise `names` holds a new one, which is bound.
static bool bind_vertex_array(Resources *resources, Hash key, GlNames *names) {
    static const struct {
        GLint size;
        size_t offset;
    } fields[] = {
        [ATTRIBUTE_POSITION] = {4, offsetof(Vertex, position)},
        [ATTRIBUTE_COLOR] = {4, offsetof(Vertex, color)},
        [ATTRIBUTE_UV] = {2, offsetof(Vertex, uv)},
        [ATTRIBUTE_WEIGHT] = {1, offsetof(Vertex, weight)},
        [ATTRIBUTE_NORMAL] = {3, offsetof(Vertex, normal)},
        [ATTRIBUTE_EMISSIVE_UV] = {2, offsetof(Vertex, emissive_uv)},
    };
    const Gl *const gl = resources->gl;
    const GlNames *const kept = cache_get(&resources->objects, key);
    if (kept) {
        gl->BindVertexArray(kept->vertex_array);
        gl->BindBuffer(GL_ARRAY_BUFFER, kept->buffers[0]);
        return true;
    }
    gl->GenVertexArrays(1, &names->vertex_array);
    gl->GenBuffers(2, names->buffers);
    gl->BindVertexArray(names->vertex_array);
    gl->BindBuffer(GL_ARRAY_BUFFER, names->buffers[0]);
    gl->BindBuffer(GL_ELEMENT_ARRAY_BUFFER, names->buffers[1]);
    for (GLuint i = 0; i < COUNT_OF(fields); i++) {
        gl->EnableVertexAttribArray(i);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes an offset as a pointer
        const void *const offset = (const void *)fields[i].offset;
        gl->VertexAttribPointer(i, fields[i].size, GL_FLOAT, GL_FALSE, sizeof(Vertex), offset);
    }
    return false;
}

bool resources_bind_mesh(Resources *resources, const Mesh *mesh, Error *error) {
    const Gl *const gl = resources->gl;
    const Hash key = hash_number(mesh->key, KIND_MESH);
    GlNames names = {0};
    if (bind_vertex_array(resources, key, &names)) {
        return true;
    }
    gl->BufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->vertices.count * sizeof(Vertex)),
                   mesh->vertices.items, GL_STATIC_DRAW);
    gl->BufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh->indices.count * sizeof(uint32_t)),
                   mesh->indices.items, GL_STATIC_DRAW);
    return keep(resources, key, names, mesh_bytes(mesh), "loading a mesh", error);
}

bool resources_bind_vertices(Resources *resources, const Vertex *vertices, size_t count,
                             Error *error) {
    const Hash key = hash_number((Hash){0}, KIND_STREAM);
    GlNames names = {0};
    if (!bind_vertex_array(resources, key, &names) &&
        !keep(resources, key, names, 0, "making a buffer", error)) {
        return false;
    }
    resources->gl->BufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof(Vertex)), vertices,
                              GL_STREAM_DRAW);
    return gl_check(resources->gl, "loading lines or points", error);
}

bool resources_bind_target(Resources *resources, GLsizei width, GLsizei height, bool sixteen_bit,
                           Error *error) {
    const Gl *const gl = resources->gl;
    const GLsizei options[] = {KIND_TARGET, width, height, sixteen_bit};
    const Hash key = hash_bytes((Hash){0}, options, sizeof options);
    const GlNames *const kept = cache_get(&resources->objects, key);
    if (kept) {
        gl->BindFramebuffer(GL_FRAMEBUFFER, kept->framebuffer);
        return true;
    }
    const GLenum formats[] = {sixteen_bit ? GL_RGBA16_EXT : GL_RGBA8, GL_DEPTH_COMPONENT24};
    const GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT};
    GlNames names = {0};
    gl->GenFramebuffers(1, &names.framebuffer);
    gl->GenRenderbuffers(2, names.renderbuffers);
    gl->BindFramebuffer(GL_FRAMEBUFFER, names.framebuffer);
    for (size_t i = 0; i < 2; i++) {
        gl->BindRenderbuffer(GL_RENDERBUFFER, names.renderbuffers[i]);
        gl->RenderbufferStorage(GL_RENDERBUFFER, formats[i], width, height);
        gl->FramebufferRenderbuffer(GL_FRAMEBUFFER, attachments[i], GL_RENDERBUFFER,
                                    names.renderbuffers[i]);
    }
    // These formats must work, so Mesa's way of saying that it had no memory is the likely cause.
    const GLenum status = gl->CheckFramebufferStatus(GL_FRAMEBUFFER);
    if (status != GL_FRAMEBUFFER_COMPLETE) {
        delete_names(gl, &names);
        return gl_check(gl, "making a framebuffer", error) &&
               FAIL(error,
                    "OpenGL could not make a %dx%d framebuffer (status 0x%04x); it may be out of "
                    "memory",
                    width, height, status);
    }
    return keep(resources, key, names, (size_t)width * (size_t)height * (sixteen_bit ? 12 : 8),
                "making a framebuffer", error);
}
