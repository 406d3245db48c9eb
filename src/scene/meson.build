scene_dependencies = [base, dependency('inih')]

scene = declare_dependency(
  dependencies: scene_dependencies,
  link_with: static_library(
    'scene',
    files(
      'color.c',
      'compile.c',
      'derived.c',
      'document.c',
      'entry.c',
      'evaluate.c',
      'implied.c',
      'ini_reader.c',
      'key_table.c',
      'keys.c',
      'layers.c',
      'override.c',
      'quotes.c',
      'references.c',
      'scene_file.c',
      'shader_input.c',
      'stop_colors.c',
      'stop_numbers.c',
      'tokens.c',
      'validate.c',
      'value.c',
      'variant.c',
    ),
    c_args: strict_warnings,
    dependencies: scene_dependencies,
  ),
)
