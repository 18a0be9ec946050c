command_sources += files('excerpt.c', 'modulation.c', 'pitch_track.c', 'report.c', 'spectrum.c', 'texture.c', 'windows.c')

cairo_dep = dependency('cairo-png', required: get_option('png'), include_type: 'system')
if cairo_dep.found()
  command_sources += files('chart.c', 'pictures.c')
  command_deps += [cairo_dep, dependency('fontconfig', include_type: 'system')]
else
  command_sources += files('no_pictures.c')
endif
