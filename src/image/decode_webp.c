#include "image/decoders.h"

#include <webp/decode.h>

static bool check_status(VP8StatusCode status, Error *error) {
    switch (status) {
    case VP8_STATUS_OK:
        return true;
    case VP8_STATUS_OUT_OF_MEMORY:
        return FAIL_OUT_OF_MEMORY(error);
    case VP8_STATUS_NOT_ENOUGH_DATA:
        return FAIL(error, "the WebP is truncated");
    default:
        return FAIL(error, "the WebP is damaged");
    }
}

bool decode_webp(Bytes file, uint32_t max_side, Image *image, Error *error) {
    WebPDecoderConfig config;
    if (!WebPInitDecoderConfig(&config)) {
        return FAIL(error,
                    "this system's libwebp does not match the one that render was built for");
    }
    if (!check_status(WebPGetFeatures(file.data, file.size, &config.input), error)) {
        return false;
    }
    if (config.input.has_animation) {
        return FAIL(error, "it is an animated WebP; convert it to a GIF, or to numbered pictures");
    }
    const uint32_t width = (uint32_t)config.input.width;
    const uint32_t height = (uint32_t)config.input.height;
    if (!image_check_size(width, height, max_side, error) ||
        !image_allocate(image, width, height, error)) {
        return false;
    }
    config.output.colorspace = MODE_RGBA;
    config.output.is_external_memory = true;
    config.output.u.RGBA = (WebPRGBABuffer){.rgba = (uint8_t *)image->pixels,
                                            .stride = (int)(width * sizeof(Pixel)),
                                            .size = image_pixel_count(image) * sizeof(Pixel)};
    return check_status(WebPDecode(file.data, file.size, &config), error);
}
