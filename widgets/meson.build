masks_dependencies = [
  runtime,
  dependency('pangocairo', include_type: 'system'),
  dependency('librsvg-2.0', version: '>= 2.52', include_type: 'system'),
]

ready = gnome.compile_resources('ready', '../data/ready.gresource.xml',
  source_dir: '../data',
  c_name: 'pul_ready',
)

# Built without GTK's include path, so that the compiler keeps GTK out.
masks_library = static_library('masks',
  files(
    'mask/check.c',
    'mask/draw.c',
    'mask/element.c',
    'mask/export.c',
    'mask/image.c',
    'mask/label.c',
    'mask/library.c',
    'mask/limits.c',
    'mask/mapping.c',
    'mask/mask.c',
    'mask/message-list.c',
    'mask/object.c',
    'mask/painter.c',
    'mask/placement.c',
    'mask/points.c',
    'mask/property.c',
    'mask/resolve.c',
    'mask/scene-draw.c',
    'mask/scene-input.c',
    'mask/scene.c',
    'mask/sending.c',
    'mask/states.c',
    'mask/styles.c',
    'mask/template.c',
    'objects/bar.c',
    'objects/button.c',
    'objects/chart-draw.c',
    'objects/chart.c',
    'objects/controllers.c',
    'objects/ellipse.c',
    'objects/group.c',
    'objects/instance.c',
    'objects/messages.c',
    'objects/number.c',
    'objects/objects.c',
    'objects/picture.c',
    'objects/pipeline-draw.c',
    'objects/pipeline.c',
    'objects/polyline.c',
    'objects/presenter.c',
    'objects/rectangle.c',
    'objects/refresh-test.c',
    'objects/registry.c',
    'objects/shape.c',
    'objects/stateful.c',
    'objects/symbol.c',
    'objects/text.c',
    'objects/texts.c',
  ),
  ready,
  dependencies: masks_dependencies,
)
masks = declare_dependency(link_with: masks_library, dependencies: masks_dependencies)

gtk = declare_dependency(
  dependencies: dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  ],
)

canvas_library = static_library('canvas',
  files(
    'canvas/canvas.c',
    'canvas/helpers.c',
  ),
  dependencies: [masks, gtk],
)
canvas = declare_dependency(link_with: canvas_library, dependencies: [masks, gtk])
