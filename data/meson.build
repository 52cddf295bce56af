resources = gnome.compile_resources('resources', 'pulpit.gresource.xml',
  source_dir: ['.', '../app', '../designer', '../executive/analysis', '../executive/windows'],
  c_name: 'pul',
)

foreach unit : ['pulpit-kiosk@.service', 'pulpit-server@.service']
  configure_file(
    input: 'systemd' / unit + '.in',
    output: unit,
    configuration: {'bindir': get_option('prefix') / get_option('bindir')},
    install_dir: 'lib/systemd/system',
  )
endforeach
install_data('systemd/pulpit.conf', install_dir: 'lib/sysusers.d')
