foreach name : [
  'document',
]
  executable(name + '-test', name + '.c', dependencies: [support, document])
endforeach
