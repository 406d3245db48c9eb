standin_egl = shared_module(
  'standin_egl',
  'standin_egl.c',
  dependencies: [
    cc.find_library('dl', required: false),
    dependency('egl').partial_dependency(compile_args: true),
  ],
  # It is loaded by builds with any sanitizer, and must need none of their libraries.
  override_options: ['b_sanitize=none'],
  build_by_default: false,
)
end_to_end_helpers += standin_egl
end_to_end_environment += {'STANDIN_EGL': standin_egl.full_path()}

end_to_end_tests += [
  ['drivers', 'faults', ['llvmpipe'], []],
  ['drivers', 'angle', ['llvmpipe'], ['extended']],
]
