# Each folder adds rows: [folder, name, drivers, suites] runs FOLDER/test_NAME.py on each driver.
#   quick      also in `./dev test --quick`
#   threads    also run under ThreadSanitizer
#   slow       left out under sanitizers
#   extended   only in `./dev test --all`, and not under sanitizers; so is any driver but llvmpipe
end_to_end_tests = []

# Programs and libraries that the tests need besides `render`, and variables that name them.
end_to_end_helpers = []
end_to_end_environment = {}

drivers = {
  'llvmpipe': {'GALLIUM_DRIVER': 'llvmpipe'},
  'softpipe': {'GALLIUM_DRIVER': 'softpipe'},
  # Vulkan's layer for choosing a device prints an error where there is no desktop.
  'zink': {'GALLIUM_DRIVER': 'zink', 'LIBGL_ALWAYS_SOFTWARE': '1', 'NODEVICE_SELECT': '1'},
  'es30': {
    'GALLIUM_DRIVER': 'llvmpipe',
    'MESA_EXTENSION_OVERRIDE': '-GL_EXT_texture_norm16',
    'MESA_GLES_VERSION_OVERRIDE': '3.0',
  },
}

subdir('compare')
subdir('drivers')
subdir('install')
subdir('material')
subdir('media')
subdir('models')
subdir('pixels')
subdir('planning')
subdir('program')
subdir('project')
subdir('shaders')

foreach row : end_to_end_tests
  foreach driver : row[2]
    test(
      '_'.join(row[0], row[1], driver),
      python,
      args: ['-B', files(row[0] / 'test_' + row[1] + '.py')],
      depends: [render, end_to_end_helpers],
      env: test_environment + end_to_end_environment + drivers[driver] + {
        'PYTHONPATH': meson.current_source_dir(),
        'RENDER': render.full_path(),
        'RENDER_SANITIZER': get_option('b_sanitize'),
      },
      protocol: 'tap',
      suite: ['e2e'] + (driver == 'llvmpipe' ? row[3] : ['extended']),
      timeout: 600,
    )
  endforeach
endforeach
