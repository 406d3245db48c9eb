geometry_dependencies = [
  model,
  scene,
  dependency('cglm', include_type: 'system').partial_dependency(compile_args: true),
  dependency('cminpack', include_type: 'system'),
]

geometry = declare_dependency(
  dependencies: geometry_dependencies,
  link_with: static_library(
    'geometry',
    files(
      'bounds.c',
      'bvh.c',
      'calibration.c',
      'camera.c',
      'corner_pin.c',
      'homogeneous.c',
      'lens.c',
      'mesh.c',
      'pinhole.c',
      'radix_sort.c',
      'shapes.c',
      'stroke.c',
      'transform.c',
    ),
    c_args: strict_warnings,
    dependencies: geometry_dependencies,
  ),
)
