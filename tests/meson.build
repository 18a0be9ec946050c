# `support` and `unit` come earlier, since they need only the effects.

# For tests that load the bundle.
lv2_env = {'LV2_PATH': lv2_folder.full_path()}

foreach folder : ['host', 'presets', 'lib', 'cli', 'osc', 'fixtures', 'ui', 'fftw', 'soak', 'fuzz', 'bench']
  subdir(folder)
endforeach
