# Assimp is opened at run time, so only its headers are taken. Its soname is its major version.
assimp = dependency('assimp', version: '>= 5.2')
assimp_major = assimp.version().split('.')[0]

# So is meshoptimizer. Distributions number its soname in their own ways, so the library is asked.
cc.has_header('meshoptimizer.h', required: true)
meshopt_file = run_command(cc.cmd_array(), '-print-file-name=libmeshoptimizer.so', check: true)
meshopt_headers = run_command('objdump', '-p', meshopt_file.stdout().strip(), check: true)
meshopt_soname = meshopt_headers.stdout().split('SONAME')[1].split()[0]

# AddressSanitizer looks for the C++ run time at start-up, and aborts when Assimp throws without it.
sanitizer_link_args = []
if get_option('b_sanitize').contains('address')
  sanitizer_link_args = ['-Wl,--push-state,--no-as-needed,-lstdc++,--pop-state']
endif

model = declare_dependency(
  dependencies: base,
  link_args: sanitizer_link_args,
  link_with: static_library(
    'model',
    files(
      'affine.c',
      'assimp.c',
      'builder.c',
      'gltf.c',
      'gltf_accessor.c',
      'gltf_draco.c',
      'gltf_material.c',
      'gltf_meshopt.c',
      'gltf_primitive.c',
      'gltf_scene.c',
      'import.c',
      'model.c',
      'mtl.c',
      'obj.c',
      'ply.c',
      'scan.c',
      'stl.c',
      'triangulate.c',
    ),
    c_args: [
      strict_warnings,
      '-DASSIMP_MAJOR="@0@"'.format(assimp_major),
      '-DMESHOPT_LIBRARY="@0@"'.format(meshopt_soname),
    ],
    dependencies: [
      base,
      assimp.partial_dependency(compile_args: true, includes: true),
      dependency('glesv2').partial_dependency(compile_args: true),
      dependency('jansson'),
    ],
  ),
)
