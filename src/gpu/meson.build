gpu_dependencies = [
  stage,
  # Headers only: the libraries are opened at run time.
  dependency('egl').partial_dependency(compile_args: true),
  dependency('glesv2').partial_dependency(compile_args: true),
]

gpu = declare_dependency(
  dependencies: gpu_dependencies,
  link_with: static_library(
    'gpu',
    files(
      'device.c',
      'draw.c',
      'egl.c',
      'gl.c',
      'limits.c',
      'link.c',
      'programs.c',
      'projector_bins.c',
      'projector_table.c',
      'projectors.c',
      'renderer.c',
      'resources.c',
      'shading.c',
      'subpixel.c',
      'tiles.c',
      'user_draw.c',
      'user_program.c',
      'variant.c',
      'window.c',
    ),
    shader_sources,
    c_args: strict_warnings,
    dependencies: gpu_dependencies,
  ),
)
