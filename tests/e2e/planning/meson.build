end_to_end_tests += [
  ['planning', 'calibration', ['llvmpipe'], []],
  ['planning', 'feeds', ['llvmpipe', 'softpipe', 'es30'], []],
  ['planning', 'light', ['llvmpipe', 'softpipe', 'zink'], ['quick']],
  ['planning', 'guide', ['llvmpipe'], ['slow']],
  ['planning', 'plan', ['llvmpipe'], []],
]
