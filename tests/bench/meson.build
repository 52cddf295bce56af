alias_target('benchmarks',
  executable('painting', 'painting.c', dependencies: masks, build_by_default: get_option('tests')),
)
