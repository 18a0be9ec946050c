compiler_path = '-DCOMPILER="@0@"'.format(compile_presets.full_path())
program = executable('test_compile', 'test_compile.c', c_args: compiler_path, dependencies: [check_dep, real_host_dep, support_dep])
test('presets_compile', program, protocol: 'tap', suite: 'presets', depends: compile_presets)
