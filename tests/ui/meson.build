if not with_windows
  subdir_done()
endif

desk_deps = [host_dep, views_dep, dependency('xtst', include_type: 'system'), dependency('fontconfig')]
desk_library = static_library('desk', 'desk.c', 'hand.c', 'server.c', 'showcase.c', ui_entry_point, dependencies: desk_deps)
desk_dep = declare_dependency(link_with: desk_library, include_directories: '.', dependencies: desk_deps)

executable('screenshots', 'screenshots.c', dependencies: desk_dep)

foreach name : ['widgets', 'views', 'window', 'picture', 'osc', 'frame', 'eq', 'tune']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [check_dep, desk_dep, osc_support_dep])
  test('ui_' + name, program, suite: 'ui', kwargs: osc_test)
endforeach
