shader_sources = custom_target(
  'shader_sources',
  input: [
    'color.frag',
    'lens.glsl',
    'measure.frag',
    'object.vert',
    'projector.glsl',
    'shadow.glsl',
    'surface.glsl',
    'varyings.glsl',
    'window.glsl',
  ],
  output: 'shader_sources.h',
  command: [embed, '@OUTPUT@', '@INPUT@'],
)
