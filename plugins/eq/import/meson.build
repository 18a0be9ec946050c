# For the program and the window; the plugins' own binary does not link it. LibYAML goes in whole where it can,
# so that the windows also open in a host that cannot see the system's libraries.
yaml_dep = cc.find_library('yaml', static: true, required: false)
if not yaml_dep.found()
  yaml_dep = dependency('yaml-0.1')
endif
spa_dep = dependency('libspa-0.2', include_type: 'system')

eq_import = static_library(
  'eq_import',
  files(
    'camilla.c', 'cells.c', 'correction.c', 'easy_effects.c', 'files.c', 'filter.c', 'filter_text.c', 'fit.c',
    'import.c', 'miss.c', 'numbers.c', 'pipewire.c', 'source.c', 'table.c', 'text.c', 'tree.c',
  ),
  include_directories: '../..',
  dependencies: [common_dep, yaml_dep, spa_dep],
  kwargs: hidden_library,
)
eq_import_dep = declare_dependency(link_with: eq_import)
