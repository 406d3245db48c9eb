base_dependencies = [
  cc.find_library('m', required: false),
  dependency('dl'),
  dependency('libxxhash'),
  dependency('threads'),
]

base = declare_dependency(
  include_directories: source_root,
  dependencies: base_dependencies,
  link_with: static_library(
    'base',
    files(
      'arena.c',
      'array.c',
      'buffer.c',
      'cache.c',
      'diagnostics.c',
      'encoding.c',
      'error.c',
      'file.c',
      'folder.c',
      'hash.c',
      'hash_map.c',
      'memory.c',
      'output_file.c',
      'path.c',
      'process.c',
      'span.c',
      'text.c',
      'watch.c',
      'workers.c',
    ),
    c_args: strict_warnings,
    include_directories: source_root,
    dependencies: base_dependencies,
  ),
)
