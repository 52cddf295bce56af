foreach name : [
  'base',
  'project',
]
  executable(name + '-test', name + '.c', dependencies: support)
endforeach
