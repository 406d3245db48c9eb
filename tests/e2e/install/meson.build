end_to_end_tests += [
  ['install', 'completions', ['llvmpipe'], ['slow']],
  ['install', 'install', ['llvmpipe'], ['extended']],
]
