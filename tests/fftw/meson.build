# Known to every build that could make it, so that the linter has its flags.
fftw_dep = dependency('fftw3f', required: false)
uses_fftw = get_option('fft') == 'fftw'
if fftw_dep.found()
  program = executable('test_planner', 'test_planner.c', dependencies: [check_dep, host_dep, fftw_dep], build_by_default: uses_fftw)
  if uses_fftw
    test('fftw_planner', program, suite: 'fftw', kwargs: host_test)
  endif
endif
