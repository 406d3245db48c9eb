scene_reading = declare_dependency(
  link_with: static_library(
    'scene_reading',
    'reading.c',
    include_directories: '..',
    dependencies: [cmocka, scene],
  ),
  dependencies: scene,
)

foreach name : [
  'animation',
  'defaults',
  'derived',
  'errors',
  'layers',
  'limits',
  'shaders',
  'syntax',
  'values',
]
  unit_tests += [['scene', name, [scene_reading]]]
endforeach

scene_manual = declare_dependency(
  compile_args: '-DSCENE_MANUAL="@0@"'.format(meson.project_source_root() / 'man/render-scene.5.scd'),
)

unit_tests += [
  ['scene', 'findings', [fuzz_target]],
  ['scene', 'manual', [scene, scene_manual]],
]
