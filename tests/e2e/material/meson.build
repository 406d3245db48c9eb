end_to_end_tests += [
  ['material', 'cameras', ['llvmpipe', 'softpipe'], []],
  ['material', 'far', ['llvmpipe', 'softpipe'], ['quick']],
  ['material', 'losses', ['llvmpipe'], []],
  ['material', 'surfaces', ['llvmpipe', 'softpipe'], ['quick']],
]
