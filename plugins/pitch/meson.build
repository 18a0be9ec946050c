effect_sources += files('params.c', 'pitch.c', 'presets.c')
