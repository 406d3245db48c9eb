#include "gpu/resources.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

// Compiling costs far more than keeping, so a program may wait long for its next scene.
enum { PROGRAM_IDLE_FRAMES = 1000, MOST_IDLE_PROGRAMS = 64 };

typedef enum {
    KIND_TEXTURE,
    KIND_SAMPLER,
    KIND_VERTICES,
    KIND_INDICES,
    KIND_RECORDS,
    KIND_SLIDE_TEXELS,
    KIND_TARGET
} Kind;

// The names that one resource is made of. GL ignores the deletion of name 0.
typedef struct {
    GLuint texture;
    GLuint sampler;
    GLuint buffer;
    GLuint framebuffer;
    GLuint renderbuffers[3];
} GlNames;

static void delete_names(const Gl *gl, const GlNames *names) {
    gl->DeleteTextures(1, &names->texture);
    gl->DeleteSamplers(1, &names->sampler);
    gl->DeleteBuffers(1, &names->buffer);
    gl->DeleteFramebuffers(1, &names->framebuffer);
    gl->DeleteRenderbuffers(COUNT_OF(names->renderbuffers), names->renderbuffers);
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
    GLint minor_version = 0;
    gl->GetIntegerv(GL_MINOR_VERSION, &minor_version);
    resources->has_es_31 = minor_version >= 1;
    const char *const name = (const char *)gl->GetString(GL_RENDERER);
    resources->is_llvmpipe = name && strstr(name, "llvmpipe") == name;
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
        [MIP_NONE] = {[FILTER_NEAREST] = GL_NEAREST, [FILTER_LINEAR] = GL_LINEAR},
        [MIP_NEAREST] = {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST},
        [MIP_LINEAR] = {GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR},
    };
    const Gl *const gl = resources->gl;
    assert(sampling->wrap[0] != WRAP_AUTO && sampling->wrap[1] != WRAP_AUTO);
    const MipFilter mip_filter =
        sampling->image->mipmap.level_count > 1 ? sampling->mip_filter : MIP_NONE;
    const uint32_t options[] = {KIND_SAMPLER, sampling->filter,  sampling->min_filter,
                                mip_filter,   sampling->wrap[0], sampling->wrap[1]};
    const Hash key = hash_bytes((Hash){0}, options, sizeof options);
    const GlNames *const kept = cache_get(&resources->objects, key);
    if (kept) {
        gl->BindSampler(unit, kept->sampler);
        return true;
    }
    GlNames names = {0};
    gl->GenSamplers(1, &names.sampler);
    gl->BindSampler(unit, names.sampler);
    gl->SamplerParameteri(names.sampler, GL_TEXTURE_MAG_FILTER,
                          filters[MIP_NONE][sampling->filter]);
    gl->SamplerParameteri(names.sampler, GL_TEXTURE_MIN_FILTER,
                          filters[mip_filter][sampling->min_filter]);
    gl->SamplerParameteri(names.sampler, GL_TEXTURE_WRAP_S, wraps[sampling->wrap[0]]);
    gl->SamplerParameteri(names.sampler, GL_TEXTURE_WRAP_T, wraps[sampling->wrap[1]]);
    return keep(resources, key, names, 0, "making a sampler", error);
}

// True if the texture was there already. Otherwise `names` holds a new one, which is bound.
static bool bind_cached_texture(Resources *resources, GLenum type, GLuint unit, Hash key,
                                GlNames *names) {
    const Gl *const gl = resources->gl;
    const GlNames *const kept = cache_get(&resources->objects, key);
    if (!kept) {
        gl->GenTextures(1, &names->texture);
    }
    gl->ActiveTexture(GL_TEXTURE0 + unit);
    gl->BindTexture(type, kept ? kept->texture : names->texture);
    gl->BindSampler(unit, 0);
    return kept != NULL;
}

bool resources_bind_texture(Resources *resources, GLuint unit, const Sampling *sampling,
                            Error *error) {
    const Gl *const gl = resources->gl;
    const Mipmap *const mipmap = &sampling->image->mipmap;
    const Hash key = hash_number(sampling->image->key, KIND_TEXTURE);
    GlNames names = {0};
    if (!bind_cached_texture(resources, GL_TEXTURE_2D, unit, key, &names)) {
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

GLint records_width_bits(size_t count) {
    GLint bits = 0;
    while ((size_t)1 << (2 * bits) < count) {
        bits++;
    }
    return bits;
}

bool resources_bind_records(Resources *resources, GLuint unit, GpuArray records, Error *error) {
    const Gl *const gl = resources->gl;
    const Hash key = hash_number(records.key, KIND_RECORDS);
    GlNames names = {0};
    if (bind_cached_texture(resources, GL_TEXTURE_2D, unit, key, &names)) {
        return true;
    }
    const size_t record_size = sizeof(uint32_t[4]);
    const GLsizei width = 1 << records_width_bits(records.count);
    const GLsizei rows = (GLsizei)(records.count / (size_t)width);
    const GLsizei rest = (GLsizei)(records.count % (size_t)width);
    gl->TexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32UI, width, rows + (rest > 0));
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, rows, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                      records.items);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, rows, rest, rest > 0, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                      (const char *)records.items + (records.count - (size_t)rest) * record_size);
    return keep(resources, key, names, records.count * record_size,
                "loading the data for shadows or projectors", error);
}

bool resources_bind_slide_texels(Resources *resources, GLuint unit, const ProjectorTable *table,
                                 Error *error) {
    const Gl *const gl = resources->gl;
    const Hash key = hash_number(table->slides_key, KIND_SLIDE_TEXELS);
    GlNames names = {0};
    if (bind_cached_texture(resources, GL_TEXTURE_2D_ARRAY, unit, key, &names)) {
        return true;
    }
    const size_t all_rows = (table->texel_count - 1) / PAGE_SIDE + 1;
    const size_t rows = MIN(all_rows, PAGE_SIDE);
    const size_t pages = (all_rows - 1) / rows + 1;
    Pixel *const texels = calloc(PAGE_SIDE * rows * pages, sizeof *texels);
    if (!texels) {
        delete_names(gl, &names);
        return FAIL_OUT_OF_MEMORY(error);
    }
    projector_table_copy_texels(table, texels);
    gl->TexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, PAGE_SIDE, (GLsizei)rows, (GLsizei)pages);
    gl->TexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, 0, PAGE_SIDE, (GLsizei)rows, (GLsizei)pages,
                      GL_RGBA, GL_UNSIGNED_BYTE, texels);
    free(texels);
    return keep(resources, key, names, table->texel_count * sizeof *texels,
                "loading the projectors' slides", error);
}

// `first` is the address of the first vertex, or its offset in the buffer that is bound.
static void point_at_vertices(const Gl *gl, uintptr_t first) {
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
    for (GLuint i = 0; i < COUNT_OF(fields); i++) {
        gl->EnableVertexAttribArray(i);
        gl->VertexAttribPointer(i, fields[i].size, GL_FLOAT, GL_FALSE, sizeof(Vertex),
                                gl_offset(first + fields[i].offset));
    }
}

static bool bind_buffer(Resources *resources, GLenum target, Hash key, const void *data,
                        size_t bytes, Error *error) {
    const Gl *const gl = resources->gl;
    const GlNames *const kept = cache_get(&resources->objects, key);
    if (kept) {
        gl->BindBuffer(target, kept->buffer);
        return true;
    }
    GlNames names = {0};
    gl->GenBuffers(1, &names.buffer);
    gl->BindBuffer(target, names.buffer);
    gl->BufferData(target, (GLsizeiptr)bytes, data, GL_STATIC_DRAW);
    return keep(resources, key, names, bytes, "loading a mesh", error);
}

bool resources_bind_mesh(Resources *resources, const Mesh *mesh, Error *error) {
    if (!bind_buffer(resources, GL_ARRAY_BUFFER, hash_number(mesh->key, KIND_VERTICES),
                     mesh->vertices.items, mesh->vertices.count * sizeof(Vertex), error)) {
        return false;
    }
    point_at_vertices(resources->gl, 0);
    return true;
}

bool resources_bind_indices(Resources *resources, GpuArray indices, Error *error) {
    return bind_buffer(resources, GL_ELEMENT_ARRAY_BUFFER, hash_number(indices.key, KIND_INDICES),
                       indices.items, indices.count * sizeof(uint32_t), error);
}

void resources_bind_in_place(const Resources *resources, const Vertex *vertices) {
    resources->gl->BindBuffer(GL_ARRAY_BUFFER, 0);
    resources->gl->BindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
    point_at_vertices(resources->gl, (uintptr_t)vertices);
}

bool resources_bind_target(Resources *resources, Target target, Error *error) {
    const Gl *const gl = resources->gl;
    const GLsizei options[] = {KIND_TARGET, target.width, target.height, target.sixteen_bit,
                               target.marks_overruns};
    const Hash key = hash_bytes((Hash){0}, options, sizeof options);
    const GlNames *const kept = cache_get(&resources->objects, key);
    if (kept) {
        gl->BindFramebuffer(GL_FRAMEBUFFER, kept->framebuffer);
        return true;
    }
    const GLenum attachments[] = {GL_DEPTH_STENCIL_ATTACHMENT, GL_COLOR_ATTACHMENT0,
                                  GL_COLOR_ATTACHMENT1};
    const GLenum formats[] = {GL_DEPTH24_STENCIL8, target.sixteen_bit ? GL_RGBA16_EXT : GL_RGBA8,
                              GL_RGBA8};
    const GLsizei count = 2 + target.marks_overruns;
    GlNames names = {0};
    gl->GenFramebuffers(1, &names.framebuffer);
    gl->GenRenderbuffers(count, names.renderbuffers);
    gl->BindFramebuffer(GL_FRAMEBUFFER, names.framebuffer);
    for (GLsizei i = 0; i < count; i++) {
        gl->BindRenderbuffer(GL_RENDERBUFFER, names.renderbuffers[i]);
        gl->RenderbufferStorage(GL_RENDERBUFFER, formats[i], target.width, target.height);
        gl->FramebufferRenderbuffer(GL_FRAMEBUFFER, attachments[i], GL_RENDERBUFFER,
                                    names.renderbuffers[i]);
    }
    gl->DrawBuffers(count - 1, attachments + 1);
    // These formats must work, so Mesa's way of saying that it had no memory is the likely cause.
    const GLenum status = gl->CheckFramebufferStatus(GL_FRAMEBUFFER);
    if (status != GL_FRAMEBUFFER_COMPLETE) {
        delete_names(gl, &names);
        return gl_check(gl, "making a framebuffer", error) &&
               FAIL(error,
                    "OpenGL could not make a %dx%d framebuffer (status 0x%04x); it may be out of "
                    "memory",
                    target.width, target.height, status);
    }
    const size_t words = (size_t)count + target.sixteen_bit;
    return keep(resources, key, names, (size_t)target.width * (size_t)target.height * words * 4,
                "making a framebuffer", error);
}
