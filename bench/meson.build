bench_programs = [render]

bare_gl = declare_dependency(
  sources: files('bare_gl.c'),
  dependencies: [dependency('egl'), dependency('glesv2')],
)

bench_programs += executable(
  'floor',
  'floor.c',
  c_args: strict_warnings,
  dependencies: [
    bare_gl,
    cc.find_library('m', required: false),
    dependency('cglm', include_type: 'system').partial_dependency(compile_args: true),
  ],
  build_by_default: false,
)

bench_programs += executable(
  'shader_floor',
  'shader_floor.c',
  custom_target(input: 'heavy.frag', output: 'heavy_shader.h', command: [embed, '@OUTPUT@', '@INPUT@']),
  c_args: strict_warnings,
  dependencies: bare_gl,
  build_by_default: false,
)

bench_programs += executable(
  'libpng_size',
  'libpng_size.c',
  c_args: strict_warnings,
  dependencies: dependency('libpng'),
  build_by_default: false,
)

alias_target('bench-programs', bench_programs)
