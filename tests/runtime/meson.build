foreach name : [
]
  executable(name + '-test', name + '.c', dependencies: support)
endforeach
