# Programs that measure speed or memory. They are built with the tests, and never run as tests.

if with_windows
  executable('windows', 'windows.c', dependencies: desk_dep)
endif

# It weighs the heap with glibc's own count, which a sanitizer's allocator would pass by.
if get_option('b_sanitize') == 'none' and cc.has_function('mallinfo2')
  rubber_band_dep = dependency('rubberband', version: '>= 3.0', required: false, include_type: 'system')
  executable(
    'bench',
    files('benchmark.c', 'measure.c', 'subjects.c'),
    rubber_band_dep.found() ? files('rubber_band.c') : [],
    c_args: '-DWITH_RUBBER_BAND=@0@'.format(rubber_band_dep.found().to_int()),
    dependencies: [host_dep, rubber_band_dep],
  )
  executable(
    'osc',
    files('measure.c', 'osc.c', 'subjects.c'),
    c_args: '-DWITH_RUBBER_BAND=0',
    dependencies: [osc_support_dep],
  )
endif

executable('analyzer', 'analyzer.c', dependencies: support_dep)
