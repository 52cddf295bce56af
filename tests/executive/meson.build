foreach name : [
  'alarms',
  'charts',
  'controls',
  'gallery',
  'gauges',
  'menus',
  'process',
  'release',
  'session',
  'states',
  'structure',
]
  executable(name + '-test', name + '.c', dependencies: [support, session])
endforeach
