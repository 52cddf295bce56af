foreach name : [
  'base',
  'project',
  'alarms',
  'archive-codec',
  'archive-store',
  'gate',
  'recorder',
]
  executable(name + '-test', name + '.c', dependencies: support)
endforeach
