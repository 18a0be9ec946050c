command_sources += files('drift.c', 'measure.c', 'offset.c', 'probes.c', 'track.c')
