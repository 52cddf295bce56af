# Built without GTK's include path, so that the compiler keeps GTK out.
session_library = static_library('session',
  files(
    'scenario/expectations.c',
    'scenario/player.c',
    'scenario/steps.c',
    'session/actions.c',
    'session/horn.c',
    'session/input.c',
    'session/menus.c',
    'session/orders.c',
    'session/session.c',
    'session/windows.c',
  ),
  dependencies: masks,
)
session = declare_dependency(link_with: session_library, dependencies: masks)

windows_library = static_library('windows',
  files(
    'analysis/charts.c',
    'analysis/notices.c',
    'analysis/rate-chart.c',
    'analysis/view.c',
    'windows/alarm-row.c',
    'windows/channel-list.c',
    'windows/executive.c',
    'windows/panel.c',
    'windows/workspace.c',
  ),
  dependencies: [session, canvas],
)
windows = declare_dependency(link_with: windows_library, dependencies: [session, canvas])
