#include "survey/mpcdi.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <zip.h>

#include "verify/escape.h"

struct Mpcdi {
    zipFile zip;
    Buffer archive;
    size_t cursor;
    struct tm made;
    size_t region_count;
    Buffer regions;
    Buffer filesets;
};

// minizip writes through these to memory, so that the file can be put in place whole.

static voidpf open_archive(voidpf mpcdi, const void *name, int mode) {
    (void)name, (void)mode;
    return mpcdi;
}

static uLong write_archive(voidpf context, voidpf stream, const void *data, uLong size) {
    (void)stream;
    Mpcdi *const mpcdi = context;
    const size_t overwritten = MIN(size, mpcdi->archive.length - mpcdi->cursor);
    if (overwritten > 0) {
        memcpy(mpcdi->archive.data + mpcdi->cursor, data, overwritten);
    }
    buffer_append(&mpcdi->archive, (const char *)data + overwritten, size - overwritten);
    mpcdi->cursor += mpcdi->archive.failed ? 0 : size;
    return mpcdi->archive.failed ? 0 : size;
}

static ZPOS64_T tell_archive(voidpf context, voidpf stream) {
    (void)stream;
    return ((const Mpcdi *)context)->cursor;
}

static long seek_archive(voidpf context, voidpf stream, ZPOS64_T offset, int origin) {
    (void)stream;
    Mpcdi *const mpcdi = context;
    if (origin != ZLIB_FILEFUNC_SEEK_SET || offset > mpcdi->archive.length) {
        return -1;
    }
    mpcdi->cursor = offset;
    return 0;
}

static int close_archive(voidpf context, voidpf stream) {
    (void)context, (void)stream;
    return 0;
}

Mpcdi *mpcdi_create(Error *error) {
    Mpcdi *const mpcdi = calloc(1, sizeof *mpcdi);
    if (mpcdi) {
        zlib_filefunc64_def memory = {.zopen64_file = open_archive,
                                      .zwrite_file = write_archive,
                                      .ztell64_file = tell_archive,
                                      .zseek64_file = seek_archive,
                                      .zclose_file = close_archive,
                                      .opaque = mpcdi};
        mpcdi->zip = zipOpen2_64("", APPEND_STATUS_CREATE, NULL, &memory);
        (void)gmtime_r(&(time_t){time(NULL)}, &mpcdi->made);
    }
    if (!mpcdi || !mpcdi->zip) {
        free(mpcdi);
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    return mpcdi;
}

void mpcdi_destroy(Mpcdi *mpcdi) {
    if (!mpcdi) {
        return;
    }
    if (mpcdi->zip) {
        (void)zipClose(mpcdi->zip, NULL);
    }
    buffer_release(&mpcdi->archive);
    buffer_release(&mpcdi->regions);
    buffer_release(&mpcdi->filesets);
    free(mpcdi);
}

static bool add_file(Mpcdi *mpcdi, const char *name, const Buffer *content, Error *error) {
    const struct tm *const made = &mpcdi->made;
    zip_fileinfo facts = {0};
    facts.dosDate = (uLong)(made->tm_year - 80) << 25 | (uLong)(made->tm_mon + 1) << 21 |
                    (uLong)made->tm_mday << 16;
    return (content->length <= INT_MAX || FAIL(error, "%s is too large for a zip file", name)) &&
           ((!content->failed &&
             zipOpenNewFileInZip(mpcdi->zip, name, &facts, NULL, 0, NULL, 0, NULL, Z_DEFLATED,
                                 Z_BEST_SPEED) == ZIP_OK &&
             zipWriteInFileInZip(mpcdi->zip, content->data, (unsigned)content->length) == ZIP_OK &&
             zipCloseFileInZip(mpcdi->zip) == ZIP_OK) ||
            FAIL_OUT_OF_MEMORY(error));
}

// Every region is the whole buffer, so it does not matter which of the two a reader scales u and v
// by. The files are numbered, since readers differ in how they decode a name in a zip.
bool mpcdi_add(Mpcdi *mpcdi, const ProjectorSurvey *surveyed, const Buffer *warp,
               const Buffer *alpha, Error *error) {
    const Projector *const projector = surveyed->projector;
    char warp_name[32];
    char alpha_name[32];
    mpcdi->region_count++;
    (void)snprintf(warp_name, sizeof warp_name, "warp%zu.pfm", mpcdi->region_count);
    (void)snprintf(alpha_name, sizeof alpha_name, "alpha%zu.png", mpcdi->region_count);

    buffer_append_text(&mpcdi->regions, "      <region id=\"");
    escape_attribute(surveyed->stem, &mpcdi->regions);
    buffer_printf(&mpcdi->regions,
                  "\" Xresolution=\"%u\" Yresolution=\"%u\" x=\"0\" y=\"0\" xsize=\"1\" "
                  "ysize=\"1\"/>\n",
                  projector->resolution[0], projector->resolution[1]);
    buffer_append_text(&mpcdi->filesets, "    <fileset region=\"");
    escape_attribute(surveyed->stem, &mpcdi->filesets);
    buffer_printf(&mpcdi->filesets,
                  "\">\n"
                  "      <geometryWarpFile>\n"
                  "        <path>%s</path>\n"
                  "        <interpolation>linear</interpolation>\n"
                  "        <geometricUnit>2D</geometricUnit>\n"
                  "        <originof3DData>idealEyePoint</originof3DData>\n"
                  "      </geometryWarpFile>\n"
                  "      <alphaMap>\n"
                  "        <path>%s</path>\n"
                  "        <componentDepth>1</componentDepth>\n"
                  "        <bitDepth>8</bitDepth>\n"
                  "        <gammaEmbedded>%g</gammaEmbedded>\n"
                  "      </alphaMap>\n"
                  "    </fileset>\n",
                  warp_name, alpha_name, (double)projector->gamma);
    return add_file(mpcdi, warp_name, warp, error) && add_file(mpcdi, alpha_name, alpha, error);
}

bool mpcdi_finish(Mpcdi *mpcdi, Buffer *out, Error *error) {
    char date[32] = "";
    (void)strftime(date, sizeof date, "%Y-%m-%d %H:%M:%S", &mpcdi->made);
    Buffer xml = {.failed = mpcdi->regions.failed || mpcdi->filesets.failed};
    buffer_printf(&xml,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<MPCDI profile=\"2d\" level=\"1\" version=\"1.0\" date=\"%s\">\n"
                  "  <display>\n    <buffer id=\"0\">\n%s    </buffer>\n  </display>\n"
                  "  <files>\n%s  </files>\n"
                  "</MPCDI>\n",
                  date, buffer_text(&mpcdi->regions), buffer_text(&mpcdi->filesets));
    const bool added = add_file(mpcdi, "mpcdi.xml", &xml, error);
    buffer_release(&xml);
    const bool closed = zipClose(mpcdi->zip, NULL) == ZIP_OK;
    mpcdi->zip = NULL;
    buffer_append(out, mpcdi->archive.data, mpcdi->archive.length);
    return added && ((closed && !out->failed) || FAIL_OUT_OF_MEMORY(error));
}
