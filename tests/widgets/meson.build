foreach name : [
  'masks',
]
  executable(name + '-test', name + '.c', dependencies: [support, masks])
endforeach
