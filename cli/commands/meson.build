# A command of several files keeps the rest in a folder of its name.
foreach name : plugin_names
  if fs.exists(name / 'meson.build')
    subdir(name)
  endif
endforeach
