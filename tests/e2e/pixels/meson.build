foreach name : [
  'backdrop',
  'cameras',
  'decals',
  'files',
  'interpolation',
  'materials',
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

foreach name : ['backdrop', 'decals', 'materials', 'shadows', 'views']
  end_to_end_tests += [['pixels', name, ['zink', 'es30'], []]]
endforeach

end_to_end_tests += [['pixels', 'huge', ['llvmpipe'], ['slow']]]
