foreach name : [
  'base',
  'project',
  'alarms',
  'alarm-search',
  'alarm-sources',
  'alarm-states',
  'archive-codec',
  'archive-crash',
  'archive-store',
  'archiving',
  'astel',
  'conversions',
  'formats',
  'gate',
  'languages',
  'modbus-channel',
  'modbus-syntax',
  'notifications',
  'recorder',
  'tables',
]
  executable(name + '-test', name + '.c', dependencies: support)
endforeach
