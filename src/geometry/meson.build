geometry_dependencies = [model, scene, dependency('cglm', include_type: 'system').partial_dependency(compile_args: true)]

geometry = declare_dependency(
  dependencies: geometry_dependencies,
  link_with: static_library(
    'geometry',
    files(
      'camera.c',
      'corner_pin.c',
      'homogeneous.c',
      'lens.c',
      'mesh.c',
      'bvh.c',
      'shapes.c',
      'stroke.c',
      'transform.c',
    ),
    c_args: strict_warnings,
    dependencies: geometry_dependencies,
  ),
)
