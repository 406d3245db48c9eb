// EXT_meshopt_compression. The library brings the C++ run time, so it is opened on first need.
#include <meshoptimizer.h>

#include "base/library.h"
#include "model/gltf.h"

enum { MAX_RATIO = 64, MAX_STRIDE = 256 };

// The name of the library's function, or NULL. It asserts what is checked here.
static const char *choose_decoder(const char *mode, size_t count, size_t stride) {
    const bool fits_index = stride == 2 || stride == 4;
    if (strcmp(mode, "ATTRIBUTES") == 0 && stride > 0 && stride <= MAX_STRIDE && stride % 4 == 0) {
        return "meshopt_decodeVertexBuffer";
    }
    if (strcmp(mode, "TRIANGLES") == 0 && fits_index && count % 3 == 0) {
        return "meshopt_decodeIndexBuffer";
    }
    return strcmp(mode, "INDICES") == 0 && fits_index ? "meshopt_decodeIndexSequence" : NULL;
}

static const char *choose_filter(const char *filter, size_t stride) {
    if (strcmp(filter, "OCTAHEDRAL") == 0 && (stride == 4 || stride == 8)) {
        return "meshopt_decodeFilterOct";
    }
    if (strcmp(filter, "QUATERNION") == 0 && stride == 8) {
        return "meshopt_decodeFilterQuat";
    }
    return strcmp(filter, "EXPONENTIAL") == 0 && stride % 4 == 0 ? "meshopt_decodeFilterExp" : NULL;
}

Span gltf_decode_meshopt(Gltf *gltf, const json_t *extension, Span compressed) {
    const size_t count = member_size(extension, "count", 0);
    const size_t stride = member_size(extension, "byteStride", 0);
    const char *const filter_name = member_text(extension, "filter");
    const char *const decoder = choose_decoder(member_text(extension, "mode"), count, stride);
    const char *const filter = choose_filter(filter_name, stride);
    void *const library = dlopen(MESHOPT_LIBRARY, RTLD_LAZY | RTLD_NODELETE);
    if (!library) {
        import_fail(gltf->import, "its compression needs libmeshoptimizer (%s)", dlerror());
        return span_of("");
    }
    __typeof__(meshopt_decodeVertexBuffer) *decode = NULL;
    __typeof__(meshopt_decodeFilterOct) *apply_filter = NULL;
    const bool known = decoder && count <= span_length(compressed) * MAX_RATIO / stride &&
                       library_function(library, decoder, &decode) &&
                       (filter ? library_function(library, filter, &apply_filter)
                               : !*filter_name || strcmp(filter_name, "NONE") == 0);
    (void)dlclose(library);
    char *const out = known ? arena_allocate(&gltf->import->arena, count, stride) : NULL;
    if (!known || (import_allocated(gltf->import, out != NULL) &&
                   decode(out, count, stride, (const void *)compressed.start,
                          span_length(compressed)) != 0)) {
        import_fail(gltf->import,
                    "its meshopt data is broken, or newer than EXT_meshopt_compression");
    } else if (out && apply_filter) {
        apply_filter(out, count, stride);
    }
    return out ? (Span){out, out + count * stride} : span_of("");
}
