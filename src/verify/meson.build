report_page = custom_target(
  'report_page',
  input: files(
    'page/layout.html',
    'page/report.css',
    'page/report.js',
    'page/viewer.css',
    'page/viewer.js',
  ),
  output: 'report_page.h',
  command: [embed, '@OUTPUT@', '@INPUT@'],
)

verify_dependencies = [image, scene, dependency('jansson')]

verify = declare_dependency(
  dependencies: verify_dependencies,
  link_with: static_library(
    'verify',
    files(
      'escape.c',
      'finding.c',
      'frame_checks.c',
      'golden.c',
      'json_codec.c',
      'probe.c',
      'provenance.c',
      'report_files.c',
      'report_html.c',
      'report_junit.c',
      'report_text.c',
      'result.c',
      'result_json.c',
      'shards.c',
      'wording.c',
    ),
    report_page,
    c_args: strict_warnings,
    dependencies: verify_dependencies,
  ),
)
