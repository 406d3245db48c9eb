project(
  'render',
  'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>= 0.62',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'b_ndebug=false'],
)

cc = meson.get_compiler('c')

# No fused multiply-add: a scene's numbers must round alike on every processor.
add_project_arguments('-D_GNU_SOURCE', '-ffp-contract=off', language: 'c')

# In C, the fields that an initialiser leaves out are zero, and the code relies on it.
add_project_arguments('-Wno-missing-field-initializers', language: 'c')

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

strict_warnings = cc.get_supported_arguments(
  '-Wpedantic',
  '-Wcast-qual',
  '-Wconversion',
  '-Wformat=2',
  '-Wimplicit-fallthrough',
  '-Wmissing-prototypes',
  '-Wold-style-definition',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
)

python = find_program('python3')
embed = [python, files('tools/embed.py')]

subdir('shaders')
subdir('src')

render = executable(
  'render',
  'src/cli/main.c',
  c_args: strict_warnings,
  dependencies: cli,
  install: true,
)

install_subdir('scenes', install_dir: get_option('datadir') / 'render')
subdir('completions')
subdir('man')

subdir('bench')
subdir('tests')
