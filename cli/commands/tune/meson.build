command_sources += files('key.c')
