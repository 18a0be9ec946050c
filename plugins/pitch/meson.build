effect_sources += files('params.c', 'pitch.c', 'presets.c')
view_sources += files('view.c')
