foreach name : [
  'gallery',
  'process',
  'session',
  'states',
  'structure',
]
  executable(name + '-test', name + '.c', dependencies: [support, session])
endforeach
