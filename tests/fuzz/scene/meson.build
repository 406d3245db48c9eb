# The unit tests link this too, to replay what is in findings/.
fuzz_target = declare_dependency(
  sources: files('fuzz_scene.c'),
  include_directories: include_directories('.'),
  compile_args: '-DFINDINGS="@0@"'.format(meson.current_source_dir() / 'findings'),
  link_args: '-Wl,--wrap=path_beside',
  dependencies: stage,
)

if get_option('fuzz')
  executable('fuzz_scene', link_args: '-fsanitize=fuzzer', dependencies: fuzz_target)
endif
