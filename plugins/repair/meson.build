effect_sources += files(
  'declicker.c', 'declipper.c', 'flats.c', 'mender.c', 'monitor.c', 'params.c', 'predictor.c', 'repair.c',
  'suspects.c', 'toeplitz.c',
)
view_sources += files('view.c')
