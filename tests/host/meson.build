lilv_dep = dependency('lilv-0', include_type: 'system')
host_deps = [lilv_dep, support_dep, shell_dep]
host_library = static_library(
  'host',
  files('host.c', 'host_state.c', 'open_effect.c', 'open_plugin.c', 'world.c'),
  files('messages.c', 'probe.c', 'properties.c', 'variants.c'),
  dependencies: host_deps,
)

# A program that uses this runs with `env: lv2_env, depends: lv2_folder`.
host_dep = declare_dependency(link_with: host_library, include_directories: '.', dependencies: host_deps)
host_test = {'protocol': 'tap', 'env': lv2_env, 'depends': lv2_folder, 'timeout': 300}

# Replaces the allocator and the locks, for the bundle too.
interpose_dep = declare_dependency(
  sources: files('audit.c', 'interpose.c'),
  link_args: '-rdynamic',
  dependencies: cc.find_library('dl', required: false),
)

# Other people's programs cannot load a binary that needs a sanitizer's run-time library.
real_hosts_can_load = get_option('b_sanitize') == 'none'
real_host_dep = declare_dependency(sources: files('../cli/program.c'), include_directories: '../cli', dependencies: sndfile_dep)

host_tests = {'events': [], 'freeze': [], 'learning': [], 'optional_ports': [], 'presets': [], 'shell': [], 'stores': []}
# FFTW aborts when memory runs out.
if get_option('fft') != 'fftw' and get_option('b_sanitize') != 'thread'
  sanitized = '-DSANITIZED=@0@'.format((get_option('b_sanitize') != 'none').to_int())
  host_tests += {'allocation': declare_dependency(compile_args: sanitized, dependencies: interpose_dep)}
endif
if real_hosts_can_load
  host_tests += {'real_hosts': real_host_dep}
endif

foreach name, extra : host_tests
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [check_dep, host_dep, extra])
  test('host_' + name, program, suite: 'host', kwargs: host_test)
endforeach
