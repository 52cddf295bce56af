foreach name : [
  'arranging',
  'document',
  'sheet',
  'translations',
  'workbench',
]
  executable(name + '-test', name + '.c', dependencies: [support, document])
endforeach

executable('window-test', 'window.c', resources, dependencies: [support, designer])
