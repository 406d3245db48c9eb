foreach name : ['corner_pin', 'optics', 'bvh', 'shapes', 'stroke']
  unit_tests += [['geometry', name, [geometry]]]
endforeach
