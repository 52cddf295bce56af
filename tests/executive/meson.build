foreach name : [
  'gallery',
  'process',
  'session',
  'structure',
]
  executable(name + '-test', name + '.c', dependencies: [support, session])
endforeach
