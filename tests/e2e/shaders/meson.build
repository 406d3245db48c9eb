end_to_end_tests += [
  ['shaders', 'dialects', ['llvmpipe', 'softpipe', 'es30'], []],
  ['shaders', 'docs', ['llvmpipe'], []],
  ['shaders', 'errors', ['llvmpipe'], ['quick']],
  ['shaders', 'objects', ['llvmpipe', 'softpipe', 'zink'], []],
  ['shaders', 'pictures', ['llvmpipe', 'softpipe', 'zink', 'es30'], ['quick']],
  ['shaders', 'runs', ['llvmpipe'], []],
]
