foreach name : [
  'charts',
  'controls',
  'gallery',
  'gauges',
  'process',
  'release',
  'session',
  'states',
  'structure',
]
  executable(name + '-test', name + '.c', dependencies: [support, session])
endforeach
