#include "image/decode.h"

#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "image/decoders.h"
#include "image/png_chunk.h"

enum { SNIFFED_SIZE = 1024 };

typedef struct {
    size_t offset;
    const char *bytes;
    size_t size;
    const char *description;
} Signature;

#define SIGNATURE(offset, bytes, description)                                                      \
    { offset, bytes, sizeof(bytes) - 1, description }

// The commonest of the formats that only ffmpeg reads.
static const Signature video_formats[] = {
    SIGNATURE(0, "GIF8", "a GIF image"),
    SIGNATURE(4, "ftyp", "an MP4 or QuickTime video"),
    SIGNATURE(0, "\x1a\x45\xdf\xa3", "a WebM or Matroska video"),
};

// What people mistake for a picture or a video that we read.
static const Signature other_formats[] = {
    SIGNATURE(0, "II*\0", "a TIFF image"),
    SIGNATURE(0, "MM\0*", "a TIFF image"),
    SIGNATURE(0, "II+\0", "a TIFF image"),
    SIGNATURE(0, "MM\0+", "a TIFF image"),
    SIGNATURE(4, "ftypavi", "an AVIF image"),
    SIGNATURE(4, "ftyphei", "a HEIC image"),
    SIGNATURE(4, "ftyphev", "a HEIC image"),
    SIGNATURE(4, "ftypmif1", "a HEIC or AVIF image"),
    SIGNATURE(4, "ftypmsf1", "a HEIC or AVIF image"),
    SIGNATURE(0, "\xff\x0a", "a JPEG XL image"),
    SIGNATURE(4, "JXL ", "a JPEG XL image"),
    SIGNATURE(4, "jP  ", "a JPEG 2000 image"),
    SIGNATURE(0, "\xff\x4f\xff\x51", "a JPEG 2000 image"),
    SIGNATURE(0, "8BPS", "a Photoshop (PSD) image"),
    SIGNATURE(0, "gimp xcf", "a GIMP (XCF) image"),
    SIGNATURE(0, "\x76\x2f\x31\x01", "an OpenEXR image"),
    SIGNATURE(0, "#?RADIANCE", "a Radiance HDR image"),
    SIGNATURE(0, "#?RGBE", "a Radiance HDR image"),
    SIGNATURE(0, "DDS ", "a DDS texture"),
    SIGNATURE(0, "\xabKTX", "a KTX texture"),
    SIGNATURE(0, "qoif", "a QOI image"),
    SIGNATURE(0, "#EXTM3U", "a playlist"),
    SIGNATURE(0, "ffconcat", "a playlist"),
    SIGNATURE(0, "%PDF", "a PDF document"),
    SIGNATURE(0, "%!PS", "a PostScript document"),
    SIGNATURE(0, "PK\3\4", "a ZIP archive"),
    SIGNATURE(0, "\x1f\x8b", "a gzip archive"),
    SIGNATURE(0, "BM", "a BMP image"),
    SIGNATURE(0, "\0\0\1\0", "an ICO icon"),
    SIGNATURE(0, "P2\n", "a Netpbm (PGM) image"),
    SIGNATURE(0, "P5\n", "a Netpbm (PGM) image"),
    SIGNATURE(0, "P3\n", "a Netpbm (PPM) image"),
    SIGNATURE(0, "P6\n", "a Netpbm (PPM) image"),
};

static bool has_at(Bytes file, size_t offset, const char *bytes, size_t size) {
    return file.size >= offset + size && memcmp(file.data + offset, bytes, size) == 0;
}

static bool starts_with(Bytes file, const char *word) {
    return has_at(file, 0, word, strlen(word));
}

static bool is_jpeg(Bytes file) {
    return starts_with(file, "\xff\xd8");
}

static bool is_webp(Bytes file) {
    return starts_with(file, "RIFF") && has_at(file, 8, "WEBP", 4);
}

static bool mentions_early(Bytes file, const char *word) {
    return memmem(file.data, MIN(file.size, SNIFFED_SIZE), word, strlen(word)) != NULL;
}

// Only the newer kind has a signature. The older shows by its type of image and bits a pixel.
static bool is_targa(Bytes file) {
    static const char footer[] = "TRUEVISION-XFILE.";
    if (file.size < sizeof footer) {
        return false;
    }
    const uint8_t type = file.data[2] & 0xf7; // 8 is added for run lengths
    const uint8_t bits = file.data[16];
    return has_at(file, file.size - sizeof footer, footer, sizeof footer) ||
           (file.data[1] <= 1 && type >= 1 && type <= 3 && bits >= 8 && bits <= 32 &&
            bits % 8 == 0);
}

static const char *find_signature(Bytes file, const Signature *formats, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (has_at(file, formats[i].offset, formats[i].bytes, formats[i].size)) {
            return formats[i].description;
        }
    }
    return NULL;
}

static const char *describe_markup(Bytes file) {
    if (mentions_early(file, "<html") || mentions_early(file, "<!DOCTYPE html")) {
        return "an HTML page";
    }
    return mentions_early(file, "<svg") ? "an SVG drawing" : NULL;
}

static const char *describe_format(Bytes file) {
    const char *known = find_signature(file, other_formats, COUNT_OF(other_formats));
    known = known ? known : find_signature(file, video_formats, COUNT_OF(video_formats));
    if (known) {
        return known;
    }
    return is_targa(file) ? "a TGA image" : describe_markup(file);
}

static bool refuse(Bytes file, Error *error) {
    if (file.size == 0) {
        return FAIL(error, "it is an empty file, not a PNG, JPEG or WebP");
    }
    if (starts_with(file, "\x89PNG")) {
        return FAIL(error,
                    file.size < PNG_SIGNATURE_SIZE
                        ? "the PNG is truncated"
                        : "the PNG is damaged: its line ends were converted as if it were text");
    }
    const char *const format = describe_format(file);
    return format ? FAIL(error, "it is %s, not a PNG, JPEG or WebP", format)
                  : FAIL(error, "it is not a PNG, JPEG or WebP image");
}

static bool decode_by_content(Bytes file, uint32_t max_side, Image *image, Error *error) {
    if (starts_with(file, PNG_SIGNATURE)) {
        if (decode_plain_png(file, max_side, image)) {
            return true;
        }
        image_release(image);
        return decode_png(file, max_side, image, error);
    }
    if (is_jpeg(file)) {
        return decode_jpeg(file, max_side, image, error);
    }
    return is_webp(file) ? decode_webp(file, max_side, image, error) : refuse(file, error);
}

bool image_decode(const void *data, size_t size, uint32_t max_side, Image *image, Error *error) {
    *image = (Image){0};
    const bool done = decode_by_content((Bytes){data, size}, max_side, image, error);
    if (!done) {
        image_release(image);
    }
    return done;
}

bool image_decode_still(const Buffer *file, Image *image, Error *error) {
    Bytes rest = png_chunks_of((Bytes){(const uint8_t *)file->data, file->length});
    for (PngChunk chunk; png_chunk_next(&rest, &chunk) && !png_chunk_is(&chunk, "IDAT");) {
        if (png_chunk_is(&chunk, "acTL")) {
            *image = (Image){0};
            return FAIL(error,
                        "it is an animated PNG; compare its frames, which -o NAME%%04d.png writes");
        }
    }
    return image_decode(file->data, file->length, IMAGE_MAX_SIDE, image, error);
}

static bool may_be_video(Bytes head, const char *path) {
    static const char *const picture_extensions[] = {".png", ".jpg", ".jpeg", ".webp", ".tga"};
    if (head.size == 0 || starts_with(head, "\x89PNG") || is_jpeg(head) || is_webp(head) ||
        find_signature(head, other_formats, COUNT_OF(other_formats))) {
        return false;
    }
    if (find_signature(head, video_formats, COUNT_OF(video_formats))) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(picture_extensions); i++) {
        if (path_has_extension(path, picture_extensions[i])) {
            return false;
        }
    }
    return !describe_markup(head);
}

bool image_file_may_be_video(const char *path) {
    Buffer head = {0};
    Error ignored; // whoever reads the file next meets it again
    const bool answer = file_read_start(path, SNIFFED_SIZE, &head, &ignored) &&
                        may_be_video((Bytes){(const uint8_t *)head.data, head.length}, path);
    buffer_release(&head);
    return answer;
}
