glsl = declare_dependency(
  dependencies: base,
  link_with: static_library(
    'glsl',
    files(
      'dialect.c',
      'expression.c',
      'includes.c',
      'interface.c',
      'log.c',
      'macros.c',
      'preprocess.c',
      'program.c',
      'syntax.c',
      'token.c',
      'translate.c',
      'types.c',
    ),
    c_args: strict_warnings,
    dependencies: base,
  ),
)
