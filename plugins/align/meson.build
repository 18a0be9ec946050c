effect_sources += files(
  'align.c',
  'corrector.c',
  'cross.c',
  'cutter.c',
  'finder.c',
  'graphs.c',
  'params.c',
  'search.c',
  'trial.c',
)
view_sources += files('view.c')
