glsl = declare_dependency(
  dependencies: base,
  link_with: static_library(
    'glsl',
    files(
      'dialect.c',
      'expression.c',
      'includes.c',
      'interface.c',
      'lexer.c',
      'log.c',
      'macros.c',
      'preprocess.c',
      'program.c',
      'source.c',
      'syntax.c',
      'translate.c',
    ),
    c_args: strict_warnings,
    dependencies: base,
  ),
)
