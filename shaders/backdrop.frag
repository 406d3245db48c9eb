// A texture stretched over the picture. All of a pixel's samples get the same colour, so that
// antialiasing does not blur it.

uniform sampler2D color_texture;
uniform ivec2 tile_corner;
uniform ivec2 picture_size;
uniform int samples_per_pixel;

layout(location = 0) out vec4 result;
layout(location = 1) out vec4 overrun;

void main() {
    ivec2 pixel = (tile_corner + ivec2(gl_FragCoord.xy)) / samples_per_pixel;
    vec2 pixel_size = 1.0 / vec2(picture_size);
    if (textureSize(color_texture, 0) == picture_size) {
        result = texelFetch(color_texture, min(pixel, picture_size - 1), 0);
    } else {
        result = textureGrad(color_texture, (vec2(pixel) + 0.5) * pixel_size, vec2(pixel_size.x, 0.0), vec2(0.0, pixel_size.y));
    }
    overrun = vec4(0.0);
}
