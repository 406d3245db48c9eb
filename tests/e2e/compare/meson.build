end_to_end_tests += [
  ['compare', 'folders', ['llvmpipe'], ['quick']],
  ['compare', 'merge', ['llvmpipe'], []],
  ['compare', 'recipes', ['llvmpipe'], ['slow']],
  ['compare', 'recipe_install', ['llvmpipe'], ['extended']],
  ['compare', 'many', ['llvmpipe'], ['extended']],
]
