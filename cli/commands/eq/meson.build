command_sources += files('accuracy.c', 'filter.c', 'filter_text.c', 'lines.c')
