glsl_reading = declare_dependency(
  link_with: static_library(
    'glsl_reading',
    'reading.c',
    include_directories: '..',
    dependencies: [cmocka, glsl],
  ),
  dependencies: glsl,
)

foreach name : ['includes', 'interface', 'logs', 'macros']
  unit_tests += [['glsl', name, [glsl_reading]]]
endforeach

unit_tests += [['glsl', 'findings', [glsl_fuzz_target]]]
