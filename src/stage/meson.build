stage_dependencies = [geometry, image, model]

stage = declare_dependency(
  dependencies: stage_dependencies,
  link_with: static_library(
    'stage',
    files(
      'assets.c',
      'beams.c',
      'calibrated.c',
      'coverage.c',
      'depth_range.c',
      'draw_order.c',
      'drawable.c',
      'framing.c',
      'legend.c',
      'meshes.c',
      'objects.c',
      'occluders.c',
      'origin.c',
      'raycast.c',
      'sampling.c',
      'stage.c',
      'textures.c',
      'throw.c',
      'videos.c',
      'views.c',
      'visibility.c',
    ),
    c_args: strict_warnings,
    dependencies: stage_dependencies,
  ),
)
