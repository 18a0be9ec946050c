effect_sources += files(
  'achieved.c', 'band.c', 'banks.c', 'chain.c', 'convolver.c', 'curve.c', 'design.c', 'eq.c', 'head.c', 'keeper.c',
  'listener.c', 'loudness.c', 'match.c', 'nulls.c', 'params.c', 'resolution.c', 'stage.c', 'stored.c', 'target.c',
)
view_sources += files('view.c', 'view_curves.c', 'view_import.c', 'view_nodes.c', 'view_spectra.c')

subdir('import')
view_deps += eq_import_dep
