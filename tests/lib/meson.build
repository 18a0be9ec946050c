plans_library = static_library('plans', 'plans.c', dependencies: [offgrid_dep, support_dep])
plans_dep = declare_dependency(link_with: plans_library, dependencies: [offgrid_dep, check_dep])

lib_tests = {'definitions': [], 'errors': [], 'fftw': dependency('fftw3'), 'properties': []}
foreach name, more : lib_tests
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [plans_dep, more])
  test('lib_' + name, program, protocol: 'tap', suite: 'lib', timeout: 300)
endforeach

# A sanitizer has an allocator of its own, and so has a C library other than glibc.
sanitizers = get_option('b_sanitize')
if sanitizers == 'none' and cc.has_function('__libc_memalign')
  test('lib_memory', executable('test_memory', 'test_memory.c', dependencies: plans_dep), protocol: 'tap', suite: 'lib')
endif

compiler = cc.cmd_array() + (sanitizers == 'none' ? [] : ['-fsanitize=' + sanitizers])
test(
  'lib_installed',
  import('python').find_installation(),
  args: [files('test_installed.py'), meson.project_build_root(), files('../../docs/transforms.md'), compiler],
  depends: [liboffgrid, offgrid, lv2_folder],
  suite: 'lib',
  timeout: 300,
)
