# Programs that measure speed or memory. They are built with the tests, and never run as tests.

if with_windows
  executable('windows', 'windows.c', dependencies: desk_dep)
endif
