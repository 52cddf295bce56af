resources = gnome.compile_resources('resources', 'pulpit.gresource.xml',
  source_dir: ['.', '../app', '../designer', '../executive/analysis', '../executive/windows'],
  c_name: 'pul',
)
