# Each folder adds rows: [module, name, dependencies] builds MODULE/test_NAME.c.
unit_tests = []
threaded_unit_tests = ['base_workers', 'image_encode']

subdir('base')
subdir('image')
subdir('model')
subdir('glsl')
subdir('scene')
subdir('geometry')
subdir('stage')
subdir('gpu')
subdir('verify')
subdir('survey')
subdir('run')

unit_support = static_library('unit_support', 'support.c', dependencies: [cmocka, base])

foreach row : unit_tests
  name = row[0] + '_' + row[1]
  program = executable(
    'test_' + name,
    row[0] / 'test_' + row[1] + '.c',
    link_with: unit_support,
    dependencies: [cmocka, row[2]],
  )
  test(
    name,
    program,
    env: test_environment,
    protocol: 'tap',
    suite: ['unit', 'quick'] + (name in threaded_unit_tests ? ['threads'] : []),
    timeout: 300,
  )
endforeach
