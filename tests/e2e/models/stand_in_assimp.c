// Takes Assimp's place, and does what the file's name says: crash, hang or take all memory.
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define EXPORTED(name) __asm__(#name)

const void *import_file(const char *path) EXPORTED(aiImportFile);
const void *import_file(const char *path) {
    while (strstr(path, "hang")) {
        (void)pause();
    }
    // The pages are never touched, so only a limit ends this before 64 GiB.
    static void *volatile blocks[1024];
    for (int i = 0; strstr(path, "flood") && i < 1024; i++) {
        blocks[i] = malloc((size_t)64 << 20);
        if (!blocks[i]) {
            return NULL;
        }
    }
    (void)raise(SIGKILL);
    return NULL;
}

const char *last_error(void) EXPORTED(aiGetErrorString);
const char *last_error(void) {
    return "std::bad_alloc";
}

// These are looked up, and never called.
const char from_memory EXPORTED(aiImportFileFromMemory) = 0;
const char to_blob EXPORTED(aiExportSceneToBlob) = 0;
const char release EXPORTED(aiReleaseImport) = 0;
