compile_presets = executable('compile', 'compile.c', c_args: strict_args, dependencies: tables_dep)

preset_sources = []
foreach name : plugin_names
  preset_sources += custom_target(
    input: name + '.ini',
    output: name + '.c',
    command: [compile_presets, name, '@INPUT@'],
    capture: true,
  )
endforeach
presets = static_library('presets', preset_sources, dependencies: common_dep, kwargs: hidden_library)

# The effects, whole.
effects_dep = declare_dependency(link_with: [effects, presets], dependencies: tables_dep)
