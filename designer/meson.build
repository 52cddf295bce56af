# Built without GTK's include path, so that the compiler keeps GTK out.
document_library = static_library('document',
  files(
    'document/document.c',
    'document/tool.c',
  ),
  dependencies: masks,
)
document = declare_dependency(link_with: document_library, dependencies: masks)

designer_library = static_library('designer',
  files(
    'chooser.c',
    'designer-actions.c',
    'designer.c',
    'editor.c',
    'inspector.c',
    'palette.c',
    'stage.c',
  ),
  dependencies: [document, canvas],
)
designer = declare_dependency(link_with: designer_library, dependencies: [document, canvas])
