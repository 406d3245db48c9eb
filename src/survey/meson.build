sheet_style = custom_target(
  'sheet_style',
  input: files('sheet.css'),
  output: 'sheet_style.h',
  command: [embed, '@OUTPUT@', '@INPUT@'],
)

survey_dependencies = [stage, verify, dependency('minizip', include_type: 'system')]

survey = declare_dependency(
  dependencies: survey_dependencies,
  link_with: static_library(
    'survey',
    files(
      'blend.c',
      'drawing.c',
      'mpcdi.c',
      'overview.c',
      'plan_json.c',
      'sheet.c',
      'survey.c',
      'warp.c',
    ),
    sheet_style,
    c_args: strict_warnings,
    dependencies: survey_dependencies,
  ),
)
