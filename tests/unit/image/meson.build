# libpng and libjpeg, which `image` carries, also serve as the independent readers and writers.
image_test_support = declare_dependency(
  dependencies: image,
  link_with: static_library(
    'image_test_support',
    files('pictures.c', 'reference_png.c'),
    dependencies: [cmocka, image],
  ),
)

foreach name : [
  'animation',
  'compare',
  'decode',
  'encode',
  'formats',
  'image',
  'jpeg',
  'mask',
  'mipmap',
  'movement',
  'resolve',
]
  unit_tests += [['image', name, [image_test_support]]]
endforeach
