unit_tests += [['survey', 'calibration', [geometry]]]
