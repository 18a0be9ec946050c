lilv_dep = dependency('lilv-0', include_type: 'system')
host_library = static_library(
  'host',
  files('host.c', 'host_state.c', 'messages.c', 'variants.c', 'world.c'),
  dependencies: [lilv_dep, support_dep],
)

# A program that uses this runs with `env: lv2_env, depends: lv2_folder`.
host_dep = declare_dependency(link_with: host_library, include_directories: '.', dependencies: [lilv_dep, support_dep])
host_test = {'protocol': 'tap', 'env': lv2_env, 'depends': lv2_folder, 'timeout': 300}

foreach name : ['presets']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [check_dep, host_dep])
  test('host_' + name, program, suite: 'host', kwargs: host_test)
endforeach
