foreach name : [
  'cache',
  'containers',
  'diagnostics',
  'encoding',
  'file',
  'output_file',
  'path',
  'process',
  'text',
  'watch',
  'workers',
]
  unit_tests += [['base', name, [base]]]
endforeach
