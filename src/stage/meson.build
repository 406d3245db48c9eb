stage_dependencies = [geometry, image, model]

stage = declare_dependency(
  dependencies: stage_dependencies,
  link_with: static_library(
    'stage',
    files(
      'assets.c',
      'occluders.c',
      'meshes.c',
      'textures.c',
      'coverage.c',
      'occlusion.c',
      'stage.c',
      'throw.c',
      'views.c',
      'visibility.c',
    ),
    c_args: strict_warnings,
    dependencies: stage_dependencies,
  ),
)
