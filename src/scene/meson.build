scene_dependencies = [base, model, dependency('inih')]

scene = declare_dependency(
  dependencies: scene_dependencies,
  link_with: static_library(
    'scene',
    files(
      'color.c',
      'compile.c',
      'derived.c',
      'document.c',
      'evaluate.c',
      'implied.c',
      'ini_line.c',
      'ini_reader.c',
      'key_table.c',
      'keyframe_colors.c',
      'keyframe_numbers.c',
      'keys.c',
      'layers.c',
      'lookup.c',
      'override.c',
      'quotes.c',
      'references.c',
      'scene_file.c',
      'subtype.c',
      'tokens.c',
      'validate.c',
      'value.c',
    ),
    c_args: strict_warnings,
    dependencies: scene_dependencies,
  ),
)
