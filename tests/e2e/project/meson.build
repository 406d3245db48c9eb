end_to_end_tests += [
  ['project', 'gallery', ['llvmpipe'], ['quick']],
  ['project', 'gallery', ['softpipe', 'zink', 'es30'], []],
  ['project', 'first_release', ['llvmpipe'], ['slow']],
  ['project', 'small_breaks', ['llvmpipe', 'softpipe'], ['slow']],
  ['project', 'examples', ['llvmpipe'], ['slow']],
  ['project', 'layout', ['llvmpipe'], ['slow']],
  ['project', 'options', ['llvmpipe'], []],
]
