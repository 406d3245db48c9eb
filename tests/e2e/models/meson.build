# Not among the helpers: Meson would put it on every test's library path, before the real one.
shared_library(
  'assimp',
  'stand_in_assimp.c',
  soversion: assimp_major,
  override_options: ['b_sanitize=none'],
)
end_to_end_environment += {'STAND_IN_ASSIMP': meson.current_build_dir()}

end_to_end_tests += [
  ['models', 'gltf', ['llvmpipe'], ['quick']],
  ['models', 'formats', ['llvmpipe'], []],
  ['models', 'broken', ['llvmpipe'], []],
  ['models', 'hang', ['llvmpipe'], ['extended']],
  ['models', 'manual', ['llvmpipe'], []],
]
