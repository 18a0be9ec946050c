# A locale with a decimal comma, for setlocale(LC_ALL, "tr_TR"): few machines have one installed.
comma_locale = custom_target(output: 'tr_TR', command: ['localedef', '-i', 'tr_TR', '-f', 'ISO-8859-9', '@OUTPUT@'])
unit_test = {'protocol': 'tap', 'env': {'LOCPATH': meson.current_build_dir()}, 'depends': comma_locale, 'timeout': 300}

# FOLDER/test_NAME.c; each plugin's folder lists its own.
unit_tests = {
  'base': ['arena', 'fast_math', 'samples'],
  'block': ['block'],
  'effect': ['learned', 'processor'],
  'param': ['param', 'param_text'],
  'rt': ['delay_line', 'smoother', 'snapshot', 'steps'],
  'transform': ['dct', 'dft', 'planar_grids', 'window'],
}
foreach name : plugin_names
  if fs.is_dir(name)
    subdir(name)
  endif
endforeach
foreach folder, names : unit_tests
  foreach name : names
    source = '@0@/test_@1@.c'.format(folder, name)
    program = executable('test_@0@_@1@'.format(folder, name), source, dependencies: check_dep)
    # The suite `threads` is what runs under ThreadSanitizer.
    suites = fs.read(source).contains('<pthread.h>') ? ['unit', 'threads'] : ['unit']
    test(folder + '_' + name, program, suite: suites, kwargs: unit_test)
  endforeach
endforeach
