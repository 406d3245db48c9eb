image_dependencies = [
  base,
  dependency('libdeflate'),
  dependency('libjpeg'),
  dependency('libpng'),
]

image = declare_dependency(
  dependencies: image_dependencies,
  link_with: static_library(
    'image',
    files(
      'alpha.c',
      'compare.c',
      'decode.c',
      'decode_jpeg.c',
      'decode_plain_png.c',
      'decode_png.c',
      'deflate.c',
      'deflate_block.c',
      'encode.c',
      'encode_pixels.c',
      'exif.c',
      'huffman.c',
      'image.c',
      'mipmap.c',
      'movement.c',
      'png_text.c',
      'pattern.c',
      'png_chunk.c',
      'png_filter.c',
      'png_unfilter.c',
      'resolve.c',
    ),
    c_args: strict_warnings,
    dependencies: image_dependencies,
  ),
)
