effect_sources += files(
  'align.c',
  'alignment.c',
  'allpass.c',
  'choice.c',
  'corrector.c',
  'cross.c',
  'curve.c',
  'cutter.c',
  'finder.c',
  'graphs.c',
  'meters.c',
  'params.c',
  'search.c',
  'sum.c',
  'trial.c',
  'watch.c',
)
view_sources += files('view.c')
