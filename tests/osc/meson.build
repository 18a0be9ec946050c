osc_support = static_library('osc_support', files('client.c', 'probe.c', 'stage.c', 'wire.c'), dependencies: [host_dep, osc_dep])
osc_support_dep = declare_dependency(link_with: osc_support, include_directories: '.', dependencies: [host_dep, osc_dep])

# The user's own osc.conf must not open the tests to a network.
osc_test = host_test + {'env': lv2_env + {'XDG_CONFIG_HOME': meson.current_build_dir(), 'OFFGRID_OSC_BIND': ''}}

foreach name : ['pattern', 'packet', 'space', 'subscribers', 'listener', 'holding']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [check_dep, osc_support_dep])
  test('osc_' + name, program, suite: 'osc', kwargs: osc_test)
endforeach
