osc_support = static_library('osc_support', files('client.c', 'stage.c', 'wire.c'), dependencies: host_dep)
osc_support_dep = declare_dependency(link_with: osc_support, include_directories: '.', dependencies: host_dep)

osc_tests = {'pattern': [], 'packet': [], 'space': [], 'subscribers': [], 'surfaces': [], 'listener': [], 'holding': [], 'threads': []}
if get_option('b_sanitize') != 'thread'
  osc_tests += {'realtime': interpose_dep}
endif
if real_hosts_can_load
  jalv_dep = declare_dependency(
    sources: files('jack_rig.c'),
    compile_args: '-DEXAMPLE_CLIENT="@0@"'.format(meson.project_source_root() / 'docs/examples/watch.py'),
    dependencies: [real_host_dep, dependency('jack', include_type: 'system')],
  )
  osc_tests += {'jalv': jalv_dep}
endif

# The user's own osc.conf must not open the tests to a network.
osc_test = host_test + {'env': lv2_env + {'XDG_CONFIG_HOME': meson.current_build_dir(), 'OFFGRID_OSC_BIND': ''}}

foreach name, extra : osc_tests
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [check_dep, osc_support_dep, extra])
  test('osc_' + name, program, suite: name == 'threads' ? ['osc', 'threads'] : 'osc', kwargs: osc_test)
endforeach

# Each check gets a home of its own, and the system's bundles for the LV2 vocabulary.
# Ardour is kept to SSE2: the AVX-512 routines of 7.3 corrupt its heap.
in_own_homes = 'export ARDOUR_FPU_FLAGS=15; unset XDG_CONFIG_HOME XDG_CACHE_HOME OFFGRID_OSC_BIND; for check; do ('
in_own_homes += 'HOME=$(mktemp -d) && export HOME && trap \'rm -rf "$HOME"\' EXIT && ardour7-lua "$check" </dev/null) || exit; done'
run_target(
  'check-ardour',
  command: ['sh', '-c', in_own_homes, 'sh', files('../host/in_ardour.lua', 'in_ardour.lua')],
  env: {'LV2_PATH': lv2_folder.full_path() + ':/usr/lib/lv2', 'LUA_PATH': meson.project_source_root() / 'tests/host/?.lua'},
  depends: lv2_folder,
)
run_target(
  'check-pipewire',
  command: ['bash', files('in_pipewire.sh')],
  env: {'LV2_PATH': lv2_folder.full_path() + ':/usr/lib/lv2'},
  depends: lv2_folder,
)
