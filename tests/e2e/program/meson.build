foreach name : ['formats', 'reports', 'saved_files', 'faults', 'terminal', 'isolation', 'watch']
  end_to_end_tests += [['program', name, ['llvmpipe'], []]]
endforeach

end_to_end_tests += [
  ['program', 'usage', ['llvmpipe'], ['quick']],
  ['program', 'outputs', ['llvmpipe'], []],
  ['program', 'goldens', ['llvmpipe'], []],
  ['program', 'batch', ['llvmpipe'], ['threads']],
  ['program', 'animation', ['llvmpipe'], ['threads']],
  ['program', 'limits', ['llvmpipe'], ['slow']],
]
