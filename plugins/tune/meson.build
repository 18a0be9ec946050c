effect_sources += files(
  'arranger.c', 'cycles.c', 'drift.c', 'grains.c', 'melody.c', 'params.c', 'scale.c', 'trail.c', 'tune.c', 'voice.c',
)
view_sources += files('view.c', 'view_roll.c')
