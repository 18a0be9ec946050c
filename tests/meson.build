support = static_library(
  'support',
  files('support/definitions.c', 'support/render.c', 'support/scenes.c', 'support/shifting.c', 'support/signals.c'),
  dependencies: effects_dep,
)
harness = static_library('harness', 'support/check.c', dependencies: effects_dep)

# Signals and measures alone, for programs with a main() of their own; and with the TEST() harness.
support_dep = declare_dependency(link_with: support, include_directories: 'support', dependencies: effects_dep)
check_dep = declare_dependency(link_whole: harness, dependencies: support_dep)

# For tests that load the bundle.
lv2_env = {'LV2_PATH': lv2_folder.full_path()}

# A locale with a decimal comma, for setlocale(LC_ALL, "tr_TR"): few machines have one installed.
comma_locale = custom_target(output: 'tr_TR', command: ['localedef', '-i', 'tr_TR', '-f', 'ISO-8859-9', '@OUTPUT@'])
unit_test = {'protocol': 'tap', 'env': {'LOCPATH': meson.current_build_dir()}, 'depends': comma_locale, 'timeout': 300}

# unit/FOLDER/test_NAME.c; each plugin's folder lists its own.
unit_tests = {
  'base': ['arena', 'fast_math', 'samples'],
  'block': ['block'],
  'effect': ['learned', 'processor'],
  'param': ['param', 'param_text'],
  'rt': ['delay_line', 'smoother', 'snapshot', 'steps'],
  'transform': ['dct', 'dft', 'planar_grids', 'window'],
}
foreach name : plugin_names
  if fs.is_dir('unit' / name)
    subdir('unit' / name)
  endif
endforeach
foreach folder, names : unit_tests
  foreach name : names
    source = 'unit/@0@/test_@1@.c'.format(folder, name)
    program = executable('test_@0@_@1@'.format(folder, name), source, dependencies: check_dep)
    # The suite `threads` is what runs under ThreadSanitizer.
    suites = fs.read(source).contains('<pthread.h>') ? ['unit', 'threads'] : ['unit']
    test(folder + '_' + name, program, suite: suites, kwargs: unit_test)
  endforeach
endforeach

foreach folder : ['host', 'lib', 'cli', 'osc', 'fixtures', 'ui', 'fftw', 'soak', 'fuzz', 'bench']
  subdir(folder)
endforeach
