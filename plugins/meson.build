# Each folder of the catalog adds its table and DSP to effect_sources, and its window to view_sources.
plugin_names = []
foreach line : fs.read('catalog.def').split('\n')
  if line.startswith('OG_PLUGIN(')
    plugin_names += line.split('(')[1].split(')')[0]
  endif
endforeach

effect_sources = files('catalog.c')
view_sources = []
view_deps = []
foreach name : plugin_names
  subdir(name)
endforeach

effects = static_library('effects', effect_sources, dependencies: common_dep, kwargs: hidden_library)
tables_dep = declare_dependency(link_with: effects, include_directories: '.', dependencies: common_dep)
