alias_target('benchmarks',
  executable('painting', 'painting.c', dependencies: masks, build_by_default: get_option('tests')),
  executable('modbus-server', 'modbus-server.c', dependencies: runtime_dependencies,
    build_by_default: get_option('tests')),
  executable('long-read', 'long-read.c', dependencies: runtime,
    build_by_default: get_option('tests')),
  executable('modbus-loop', 'modbus-loop.c', dependencies: runtime_dependencies,
    build_by_default: get_option('tests')),
)
