effect_sources += files('params.c', 'pitch.c')
view_sources += files('view.c')
