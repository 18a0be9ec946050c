if get_option('fft') == 'fftw'
  program = executable('test_planner', 'test_planner.c', dependencies: [check_dep, host_dep, dependency('fftw3f')])
  test('fftw_planner', program, suite: 'fftw', kwargs: host_test)
endif
