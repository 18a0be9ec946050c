effect_sources += files('align.c', 'corrector.c', 'cross.c', 'finder.c', 'graphs.c', 'params.c', 'presets.c', 'search.c')
view_sources += files('view.c')
