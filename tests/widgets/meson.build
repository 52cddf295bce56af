foreach name : [
  'charts',
  'masks',
  'messages',
  'pictures',
  'shapes',
  'tables',
]
  executable(name + '-test', name + '.c', dependencies: [support, masks])
endforeach

executable('clicks-test', 'clicks.c', resources, dependencies: [support, windows])
