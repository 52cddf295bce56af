foreach name : [
  'base',
  'project',
  'alarms',
  'archive-codec',
  'archive-store',
  'conversions',
  'gate',
  'recorder',
]
  executable(name + '-test', name + '.c', dependencies: support)
endforeach
