foreach name : [
  'controls',
  'gallery',
  'process',
  'release',
  'session',
  'states',
  'structure',
]
  executable(name + '-test', name + '.c', dependencies: [support, session])
endforeach
