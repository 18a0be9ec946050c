effect_sources += files('file_stretcher.c', 'params.c', 'play_head.c', 'stretch.c', 'waveform.c')
view_sources += files('view.c')
