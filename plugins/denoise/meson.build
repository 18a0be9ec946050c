effect_sources += files('attacks.c', 'curves.c', 'denoise.c', 'estimator.c', 'filter.c', 'gains.c', 'hum.c', 'klt.c', 'layout.c', 'lines.c', 'meter.c', 'noise_map.c', 'params.c', 'profile.c', 'tracker.c')
view_sources += files('view.c')
