program_library = static_library('program', 'program.c', 'chunk_files.c', dependencies: [support_dep, cli_dep])
program_dep = declare_dependency(link_with: program_library, dependencies: [check_dep, sndfile_dep])

cli_env = environment({'BUNDLE_PATH': lv2_folder.full_path(), 'COMPLETIONS': fs.parent(completions[0].full_path())})
cli_env.prepend('PATH', fs.parent(offgrid.full_path()))
cli_test = {'protocol': 'tap', 'suite': 'cli', 'env': cli_env, 'depends': [offgrid, lv2_folder, completions], 'timeout': 300}

cli_tests = [
  'batch', 'channels', 'completions', 'damage', 'eq_filter_text', 'failures', 'ffmpeg', 'follow', 'formats', 'guard',
  'loops', 'options', 'pipes', 'tags',
]
foreach name : plugin_names
  if name != 'analyzer' and fs.exists('test_@0@.c'.format(name))
    cli_tests += name
  endif
endforeach

foreach name : cli_tests
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [program_dep, cli_dep, host_dep])
  test('cli_' + name, program, kwargs: cli_test)
endforeach

with_png = '-DWITH_PNG=@0@'.format(cairo_dep.found().to_int())
program = executable('test_analyzer', 'test_analyzer.c', c_args: with_png, dependencies: [program_dep, cairo_dep])
test('cli_analyzer', program, kwargs: cli_test)
