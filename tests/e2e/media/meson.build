end_to_end_tests += [
  ['media', 'movies', ['llvmpipe'], []],
  ['media', 'scene_textures', ['llvmpipe'], ['quick']],
  ['media', 'video', ['llvmpipe'], []],
]
