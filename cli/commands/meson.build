# A command of several files keeps the rest in a folder of its name. That adds to command_sources, and to
# command_deps if it needs a library.
foreach name : plugin_names
  if fs.exists(name / 'meson.build')
    subdir(name)
  endif
endforeach
