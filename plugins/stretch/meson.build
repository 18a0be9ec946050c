effect_sources += files('excerpt.c', 'file_stretcher.c', 'frozen.c', 'params.c', 'play_head.c', 'stretch.c', 'waveform.c')
view_sources += files('view.c')
