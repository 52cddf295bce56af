foreach name : [
  'session',
]
  executable(name + '-test', name + '.c', dependencies: [support, session])
endforeach
