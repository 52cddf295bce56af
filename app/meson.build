config = configuration_data()
config.set_quoted('PUL_VERSION', meson.project_version())
config.set_quoted('PUL_TEXT_DOMAIN', meson.project_name())
config.set_quoted('PUL_LOCALE_FOLDER', get_option('prefix') / get_option('localedir'))

pulpit = executable('pulpit',
  files(
    'awake.c',
    'bundle.c',
    'command.c',
    'commands/alarm-report.c',
    'commands/alarms.c',
    'commands/application.c',
    'commands/archive.c',
    'commands/changes.c',
    'commands/data.c',
    'commands/history.c',
    'commands/notifications.c',
    'commands/password.c',
    'commands/station.c',
    'commands/variables.c',
    'demo-history.c',
    'demo-plant.c',
    'gui.c',
    'headless.c',
    'host.c',
    'main.c',
    'recent.c',
    'service.c',
    'water-works.c',
    'welcome.c',
    'window.c',
  ),
  configure_file(output: 'config.h', configuration: config),
  resources,
  dependencies: [
    designer,
    windows,
    dependency('libsystemd', include_type: 'system'),
    dependency('xscrnsaver', include_type: 'system'),
    dependency('x11', include_type: 'system'),
  ],
  install: true,
)
