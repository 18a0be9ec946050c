effect_sources += files('matcher.c', 'params.c', 'picks.c', 'pitch.c', 'splicer.c')
view_sources += files('view.c')
