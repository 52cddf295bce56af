subdir('bench')

if get_option('tests')
  subdir('support')
  subdir('runtime')
  subdir('widgets')
  subdir('executive')
  subdir('designer')
endif
