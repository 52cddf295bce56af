foreach name : [
  'access',
  'actions',
  'alarms',
  'charts',
  'controls',
  'gallery',
  'gauges',
  'languages',
  'menus',
  'process',
  'recipes',
  'release',
  'schedules',
  'session',
  'states',
  'structure',
  'trends',
  'tables',
  'workspace',
]
  executable(name + '-test', name + '.c', dependencies: [support, session])
endforeach

executable('analysis-test', 'analysis.c', resources, dependencies: [support, windows])
executable('alarm-windows-test', 'alarm-windows.c', resources, dependencies: [support, windows])
executable('variable-tools-test', 'variable-tools.c', resources, dependencies: [support, windows, designer])
executable('printing-test', 'printing.c', resources, dependencies: [support, windows])
executable('trend-window-test', 'trend-window.c', resources, dependencies: [support, windows])
executable('audit-test', 'audit.c', resources, dependencies: [support, windows])
executable('recipe-windows-test', 'recipe-windows.c', resources, dependencies: [support, windows])
