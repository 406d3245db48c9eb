# The unit tests link this too, to replay what is in findings/.
glsl_fuzz_target = declare_dependency(
  sources: files('fuzz_glsl.c'),
  include_directories: include_directories('.'),
  compile_args: '-DFINDINGS="@0@"'.format(meson.current_source_dir() / 'findings'),
  link_args: '-Wl,--wrap=path_beside',
  dependencies: glsl,
)

if get_option('fuzz')
  executable('fuzz_glsl', link_args: '-fsanitize=fuzzer', dependencies: glsl_fuzz_target)
endif
