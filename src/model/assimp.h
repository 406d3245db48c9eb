// Assimp, for glTF 1, Draco, FBX, COLLADA, 3DS and 3MF. It is opened on first need. It trusts its
// input, so it runs in a child process, where a crash, a hang or a flood of memory fails one model.
#pragma once

#include <assimp/cexport.h>
#include <assimp/cimport.h>

#include "model/import.h"

typedef struct {
    __typeof__(aiImportFile) *import_file;
    __typeof__(aiImportFileFromMemory) *import_memory;
    __typeof__(aiExportSceneToBlob) *export_memory;
    __typeof__(aiReleaseImport) *release;
    __typeof__(aiGetErrorString) *last_error;
} Assimp;

// Runs in the child. What it writes to `out` is sent to the parent, unless it returns false.
typedef bool AssimpJob(const Assimp *assimp, const void *argument, Buffer *out);

Buffer assimp_run(Import *import, AssimpJob *job, const void *argument);

// Replaces the import's content by the same model as a GLB file.
void assimp_convert(Import *import);
