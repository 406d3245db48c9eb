foreach name : [
  'backdrop',
  'cameras',
  'decals',
  'files',
  'interpolation',
  'projectors',
  'shadows',
  'shapes',
  'strokes',
  'textures',
  'views',
  'wide',
]
  end_to_end_tests += [['pixels', name, ['llvmpipe', 'softpipe'], []]]
endforeach

end_to_end_tests += [['pixels', 'huge', ['llvmpipe'], ['slow']]]
