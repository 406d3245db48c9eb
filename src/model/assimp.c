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

static void receive(Import *import, Process *child, size_t seconds, Buffer *out) {
    const double deadline = seconds_now() + (double)seconds;
    size_t length = 0;
    if (channel_receive(child->channel, &length, sizeof length, deadline) == CHANNEL_DONE &&
        import_allocated(import, length <= MAX_MODEL_FILE_SIZE && buffer_reserve(out, length)) &&
        channel_receive(child->channel, out->data, length, deadline) == CHANNEL_DONE) {
        buffer_commit(out, length);
    }
    const ProcessEnd end = process_wait(child, import->failed ? 0 : deadline);
    if (end.kind == PROCESS_TIMED_OUT) {
        import_fail(import, "Assimp was stopped after %zu seconds; it may be broken", seconds);
    } else if (end.kind == PROCESS_SIGNALED) {
        import_fail(import, "it is broken: Assimp %s while reading it", end.phrase);
    } else if (!process_succeeded(&end)) {
        import_fail(import, "Assimp cannot read it: %s",
                    out->length ? out->data : "no meshes came");
    }
}

Buffer assimp_run(Import *import, AssimpJob *job, const void *argument) {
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
        import_fail(import, "it needs Assimp; install the package libassimp" ASSIMP_MAJOR " (%s)",
                    dlerror());
    }
    (void)(library && dlclose(library));
    Process child = {0};
    Buffer out = {0};
    import->failed = import->failed || !process_fork(&child, serve, &request, import->error);
    if (!import->failed) {
        receive(import, &child, SECONDS + SECONDS_PER_MIB * request.mebibytes, &out);
    }
    process_release(&child);
    return out;
}

// Writes a GLB file, and then a byte that says whether anything that moves was left out.
static bool convert(const Assimp *assimp, const void *path, Buffer *out) {
    const unsigned steps = aiProcess_GenUVCoords | aiProcess_TransformUVCoords;
    const struct aiScene *const scene = assimp->import_file(path, steps);
    // For a file with no meshes, Assimp makes one up.
    if (!scene || scene->mFlags & AI_SCENE_FLAGS_INCOMPLETE) {
        return false;
    }
    // The meshes are taken as they were modelled. Assimp's exporter mangles what moves them.
    bool moves = scene->mNumAnimations > 0;
    struct aiScene still = *scene;
    still.mNumAnimations = 0;
    for (size_t i = 0; i < scene->mNumMeshes; i++) {
        moves |= scene->mMeshes[i]->mNumBones + scene->mMeshes[i]->mNumAnimMeshes > 0;
        scene->mMeshes[i]->mNumBones = scene->mMeshes[i]->mNumAnimMeshes = 0;
    }
    const struct aiExportDataBlob *const glb = assimp->export_memory(&still, "glb2", 0);
    if (glb) {
        buffer_append(out, glb->data, glb->size);
        buffer_append(out, &moves, 1);
    }
    return glb != NULL;
}

void assimp_convert(Import *import) {
    buffer_release(&import->content);
    import->content = assimp_run(import, convert, import->path);
    if (import->content.length > 0 && import->content.data[--import->content.length]) {
        import_omit(import, "its skins, morphs or animations", NULL);
    }
}
