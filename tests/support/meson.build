support_library = static_library('support', 'support.c', dependencies: runtime)
support = declare_dependency(
  link_with: support_library,
  dependencies: runtime,
  compile_args: '-DTEST_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
)

executable('object-reference', 'object-reference.c', dependencies: masks)
executable('object-pictures', 'object-pictures.c', dependencies: [support, session])
