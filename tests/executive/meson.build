foreach name : [
  'process',
  'session',
]
  executable(name + '-test', name + '.c', dependencies: [support, session])
endforeach
