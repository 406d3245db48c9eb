# With -Dfuzz=true each folder builds libFuzzer programs named fuzz_NAME.
subdir('glsl')
subdir('model')
subdir('scene')
