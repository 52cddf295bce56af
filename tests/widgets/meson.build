foreach name : [
  'charts',
  'masks',
  'messages',
  'pictures',
  'shapes',
]
  executable(name + '-test', name + '.c', dependencies: [support, masks])
endforeach
