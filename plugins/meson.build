# Each folder of the catalog adds its table and DSP to effect_sources, and its window to view_sources.
plugin_names = []
foreach line : fs.read('catalog.def').split('\n')
  if line.startswith('OG_PLUGIN(')
    plugin_names += line.split('(')[1].split(')')[0]
  endif
endforeach

effect_sources = files('catalog.c')
view_sources = []
foreach name : plugin_names
  subdir(name)
endforeach

effects = static_library('effects', effect_sources, dependencies: common_dep, kwargs: hidden_library)
effects_dep = declare_dependency(link_with: effects, include_directories: '.', dependencies: common_dep)

lv2_binary = {
  'name_prefix': '',
  'c_args': strict_args,
  'gnu_symbol_visibility': 'hidden',
  'link_args': ['-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'],
  'install': true,
  'install_dir': bundle_dir,
}
bundle_files += shared_module('offgrid', 'lv2_dsp.c', dependencies: [effects_dep, shell_dep], kwargs: lv2_binary)

if with_windows
  views = static_library('views', view_sources, dependencies: toolkit_dep, kwargs: hidden_library)
  views_dep = declare_dependency(link_with: views, dependencies: [toolkit_dep, effects_dep])
  ui_entry_point = files('lv2_ui.c')
  # Hosts unload this with each window. cairo and fontconfig would go with it, and leak their caches each time.
  stay_loaded = declare_dependency(link_args: '-Wl,-z,nodelete')
  bundle_files += shared_module('offgrid_ui', ui_entry_point, dependencies: [views_dep, stay_loaded], kwargs: lv2_binary)
endif
