support_library = static_library('support', 'support.c', dependencies: runtime)
support = declare_dependency(link_with: support_library, dependencies: runtime)

executable('object-reference', 'object-reference.c', dependencies: masks)
