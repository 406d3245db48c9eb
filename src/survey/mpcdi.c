#include "survey/mpcdi.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include <zip.h>

#include "verify/escape.h"

// The files are numbered, since readers differ in how they decode a name in a zip.
#define WARP_NAME "warp%zu.pfm"
#define ALPHA_NAME "alpha%zu.png"

static bool fail(const Mpcdi *mpcdi, Error *error) {
    return FAIL(error, "cannot write '%s': %s", mpcdi->path, error_cause(errno));
}

// minizip closes the stream, so it gets a descriptor of its own.
static voidpf open_stream(voidpf file, const void *name, int mode) {
    (void)name, (void)mode;
    const int descriptor = fcntl(output_descriptor(file), F_DUPFD_CLOEXEC, 0);
    FILE *const stream = descriptor >= 0 ? fdopen(descriptor, "wb") : NULL;
    if (descriptor >= 0 && !stream) {
        (void)close(descriptor);
    }
    return stream;
}

bool mpcdi_begin(Mpcdi *mpcdi, const char *path, Error *error) {
    *mpcdi = (Mpcdi){.path = path, .file = output_create(path, OUTPUT_MAKE_FOLDERS, error)};
    if (!mpcdi->file) {
        return false;
    }
    (void)gmtime_r(&(time_t){time(NULL)}, &mpcdi->made);
    zlib_filefunc64_def functions;
    fill_fopen64_filefunc(&functions);
    functions.zopen64_file = open_stream;
    functions.opaque = mpcdi->file;
    mpcdi->zip = zipOpen2_64(path, APPEND_STATUS_CREATE, NULL, &functions);
    return mpcdi->zip || fail(mpcdi, error);
}

void mpcdi_release(Mpcdi *mpcdi) {
    if (mpcdi->zip) {
        (void)zipClose(mpcdi->zip, NULL);
    }
    output_destroy(mpcdi->file);
    *mpcdi = (Mpcdi){0};
}

static bool add_file(Mpcdi *mpcdi, const char *name, const Buffer *content, Error *error) {
    if (content->failed) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    if (content->length > INT_MAX) {
        return FAIL(error, "%s is too large for a zip file", name);
    }
    const struct tm *const made = &mpcdi->made;
    zip_fileinfo facts = {0};
    facts.dosDate = (uLong)(made->tm_year - 80) << 25 | (uLong)(made->tm_mon + 1) << 21 |
                    (uLong)made->tm_mday << 16;
    return (zipOpenNewFileInZip(mpcdi->zip, name, &facts, NULL, 0, NULL, 0, NULL, Z_DEFLATED,
                                Z_BEST_SPEED) == ZIP_OK &&
            zipWriteInFileInZip(mpcdi->zip, content->data, (unsigned)content->length) == ZIP_OK &&
            zipCloseFileInZip(mpcdi->zip) == ZIP_OK) ||
           fail(mpcdi, error);
}

bool mpcdi_add(Mpcdi *mpcdi, size_t number, const Buffer *warp, const Buffer *alpha, Error *error) {
    char warp_name[32];
    char alpha_name[32];
    (void)snprintf(warp_name, sizeof warp_name, WARP_NAME, number + 1);
    (void)snprintf(alpha_name, sizeof alpha_name, ALPHA_NAME, number + 1);
    return add_file(mpcdi, warp_name, warp, error) && add_file(mpcdi, alpha_name, alpha, error);
}

// Every region is the whole buffer, so it does not matter which of the two a reader scales u and v
// by.
static void describe(const Survey *survey, const struct tm *made, Buffer *xml) {
    char date[32] = "";
    (void)strftime(date, sizeof date, "%Y-%m-%d %H:%M:%S", made);
    buffer_printf(xml,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<MPCDI profile=\"2d\" level=\"1\" version=\"1.0\" date=\"%s\">\n"
                  "  <display>\n    <buffer id=\"0\">\n",
                  date);
    for (size_t i = 0; i < survey->projector_count; i++) {
        const uint32_t *const size = survey->projectors[i].projector->resolution;
        buffer_append_text(xml, "      <region id=\"");
        escape_attribute(survey->projectors[i].stem, xml);
        buffer_printf(xml,
                      "\" Xresolution=\"%u\" Yresolution=\"%u\" x=\"0\" y=\"0\" xsize=\"1\" "
                      "ysize=\"1\"/>\n",
                      size[0], size[1]);
    }
    buffer_append_text(xml, "    </buffer>\n  </display>\n  <files>\n");
    for (size_t i = 0; i < survey->projector_count; i++) {
        buffer_append_text(xml, "    <fileset region=\"");
        escape_attribute(survey->projectors[i].stem, xml);
        buffer_printf(xml,
                      "\">\n"
                      "      <geometryWarpFile>\n"
                      "        <path>" WARP_NAME "</path>\n"
                      "        <interpolation>linear</interpolation>\n"
                      "        <geometricUnit>2D</geometricUnit>\n"
                      "        <originof3DData>idealEyePoint</originof3DData>\n"
                      "      </geometryWarpFile>\n"
                      "      <alphaMap>\n"
                      "        <path>" ALPHA_NAME "</path>\n"
                      "        <componentDepth>1</componentDepth>\n"
                      "        <bitDepth>8</bitDepth>\n"
                      "        <gammaEmbedded>%g</gammaEmbedded>\n"
                      "      </alphaMap>\n"
                      "    </fileset>\n",
                      i + 1, i + 1, (double)survey->projectors[i].projector->gamma);
    }
    buffer_append_text(xml, "  </files>\n</MPCDI>\n");
}

bool mpcdi_commit(Mpcdi *mpcdi, const Survey *survey, Error *error) {
    Buffer xml = {0};
    describe(survey, &mpcdi->made, &xml);
    const bool added = add_file(mpcdi, "mpcdi.xml", &xml, error);
    buffer_release(&xml);
    const bool closed = zipClose(mpcdi->zip, NULL) == ZIP_OK;
    mpcdi->zip = NULL;
    return added && (closed || fail(mpcdi, error)) && output_commit(mpcdi->file, error);
}
