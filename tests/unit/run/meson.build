unit_tests += [
  ['run', 'destination', [run]],
  ['run', 'job_list', [run]],
  ['run', 'path_conflicts', [run]],
  ['run', 'process_pool', [run]],
  ['run', 'run', [run]],
]
