effect_sources += files(
  'achieved.c', 'band.c', 'banks.c', 'convolver.c', 'design.c', 'eq.c', 'head.c', 'nulls.c', 'params.c',
  'resolution.c', 'stage.c', 'target.c',
)
view_sources += files('view.c', 'view_curves.c', 'view_nodes.c')
