#include "model/assimp.h"

#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/library.h"
#include "base/process.h"

// What the child may take: so much, and so much more for each MiB of the model's files.
enum { SECONDS = 15, SECONDS_PER_MIB = 5, MEMORY_MIB = 1024, MEMORY_PER_MIB = 256 };

typedef struct {
    Assimp assimp;
    AssimpJob *job;
    const void *argument;
    size_t mebibytes; // of the model's files
} Request;

// The child starts with a copy of our address space, which the limit counts too.
static void limit_memory(size_t mebibytes) {
    char statm[64] = "";
    FILE *const file = fopen("/proc/self/statm", "r");
    if (file && fgets(statm, sizeof statm, file)) {
        const rlim_t limit = strtoul(statm, NULL, 10) * (rlim_t)getpagesize() + (mebibytes << 20);
        (void)setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}); // a lower one may stay
    }
    (void)(file && fclose(file));
}

// Sends a length and then the job's output, or else Assimp's message, and exits with 0 or 1.
static int serve(int channel, void *argument) {
    const Request *const request = argument;
    (void)close(STDOUT_FILENO);
    (void)close(STDERR_FILENO);
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    limit_memory(MEMORY_MIB + MEMORY_PER_MIB * request->mebibytes);
    Buffer out = {0};
    const bool done = request->job(&request->assimp, request->argument, &out) && !out.failed;
    const Span reply = done ? (Span){out.data, out.data + out.length}
                            : span_of(out.failed ? "out of memory" : request->assimp.last_error());
    const size_t length = span_length(reply);
    return channel_send(channel, &length, sizeof length) &&
                   channel_send(channel, reply.start, length) && done
               ? EXIT_SUCCESS
               : EXIT_FAILURE;
}

static bool receive(Process *child, size_t seconds, Buffer *out, Error *error) {
    const double deadline = seconds_now() + (double)seconds;
    size_t length = 0;
    if (channel_receive(child->channel, &length, sizeof length, deadline) == CHANNEL_DONE) {
        char *const room = length <= MAX_MODEL_FILE_SIZE ? buffer_reserve(out, length) : NULL;
        if (!room) {
            return FAIL_OUT_OF_MEMORY(error);
        }
        const bool whole = channel_receive(child->channel, room, length, deadline) == CHANNEL_DONE;
        buffer_commit(out, whole ? length : 0);
    }
    const ProcessEnd end = process_wait(child, deadline);
    if (end.kind == PROCESS_TIMED_OUT) {
        return FAIL(error, "Assimp was stopped after %zu seconds; the file may be broken", seconds);
    }
    if (end.kind == PROCESS_SIGNALED) {
        return FAIL(error, "it is broken: Assimp %s while reading it", end.phrase);
    }
    return process_succeeded(&end) ||
           FAIL(error, "it is broken: %s", out->length > 0 ? out->data : "Assimp finds no meshes");
}

bool assimp_run(Import *import, AssimpJob *job, const void *argument, Buffer *out) {
    // Opened and bound here, because a child must not enter the loader: another thread may have
    // been inside it at the fork. It stays mapped, so that the next model finds it ready.
    void *const library = dlopen("libassimp.so." ASSIMP_MAJOR, RTLD_NOW | RTLD_NODELETE);
    Request request = {.job = job, .argument = argument, .mebibytes = import->bytes_read >> 20};
    Assimp *const assimp = &request.assimp;
    if (!library || !library_function(library, "aiImportFile", &assimp->import_file) ||
        !library_function(library, "aiImportFileFromMemory", &assimp->import_memory) ||
        !library_function(library, "aiExportSceneToBlob", &assimp->export_memory) ||
        !library_function(library, "aiReleaseImport", &assimp->release) ||
        !library_function(library, "aiGetErrorString", &assimp->last_error)) {
        return FAIL(import->error,
                    "this kind of model needs Assimp; install the package libassimp" ASSIMP_MAJOR
                    " (%s)",
                    dlerror());
    }
    (void)dlclose(library);
    Process child;
    const bool done =
        process_fork(&child, serve, &request, import->error) &&
        receive(&child, SECONDS + SECONDS_PER_MIB * request.mebibytes, out, import->error);
    process_release(&child);
    return done;
}

static bool convert(const Assimp *assimp, const void *path, Buffer *out) {
    const unsigned steps = aiProcess_GenUVCoords | aiProcess_TransformUVCoords;
    union {
        const struct aiScene *imported;
        struct aiScene *scene;
    } read = {assimp->import_file(path, steps)};
    struct aiScene *const scene = read.scene;
    // For a file with no meshes, Assimp makes one up.
    if (!scene || scene->mFlags & AI_SCENE_FLAGS_INCOMPLETE) {
        return false;
    }
    // The meshes are taken as they were modelled. Assimp's exporter mangles what moves them.
    scene->mNumAnimations = 0;
    for (size_t i = 0; i < scene->mNumMeshes; i++) {
        scene->mMeshes[i]->mNumBones = scene->mMeshes[i]->mNumAnimMeshes = 0;
    }
    const struct aiExportDataBlob *const glb = assimp->export_memory(scene, "glb2", 0);
    if (glb) {
        buffer_append(out, glb->data, glb->size);
    }
    return glb != NULL;
}

bool assimp_convert(Import *import) {
    buffer_release(&import->content);
    return assimp_run(import, convert, import->path, &import->content);
}
