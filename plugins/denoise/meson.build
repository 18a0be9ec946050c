effect_sources += files('attacks.c', 'curves.c', 'denoise.c', 'depth.c', 'estimator.c', 'filter.c', 'followed.c', 'gains.c', 'klt.c', 'layout.c', 'lines.c', 'meter.c', 'noise_map.c', 'params.c', 'pauses.c', 'peaks.c', 'profile.c', 'tones.c', 'tracker.c', 'verdict.c')
view_sources += files('view.c')
