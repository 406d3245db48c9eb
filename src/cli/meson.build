version_header = configure_file(
  output: 'version.h',
  configuration: {'RENDER_VERSION': '"' + meson.project_version() + '"'},
)

cli = declare_dependency(
  dependencies: run,
  link_with: static_library(
    'cli',
    files('commands.c', 'console.c', 'option_table.c', 'options.c'),
    c_args: strict_warnings,
    dependencies: run,
  ),
)
