effect_sources += files(
  'analyzer.c',
  'curve.c',
  'intake.c',
  'long_look.c',
  'params.c',
  'peaks.c',
  'probe.c',
  'source.c',
  'survey.c',
  'taper.c',
  'traces.c',
  'tuner.c',
  'zoom.c',
)
view_sources += files('view.c', 'view_graph.c', 'view_spectrogram.c', 'view_tuner.c')
