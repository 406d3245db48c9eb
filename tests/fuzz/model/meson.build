if get_option('fuzz')
  foreach format : ['gltf', 'mtl', 'obj', 'ply', 'stl']
    executable(
      'fuzz_' + format,
      'fuzz_model.c',
      c_args: '-DFORMAT="@0@"'.format(format),
      link_args: ['-fsanitize=fuzzer', '-Wl,--wrap=file_read,--wrap=file_exists,--wrap=process_fork'],
      dependencies: model,
    )
  endforeach
endif
