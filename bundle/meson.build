lv2_binary = {
  'name_prefix': '',
  'c_args': strict_args,
  'gnu_symbol_visibility': 'hidden',
  'link_args': ['-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'],
  'install': true,
  'install_dir': bundle_dir,
  # For the libraries that scripts/install puts beside them.
  'install_rpath': '$ORIGIN',
}
bundle_files += shared_module('offgrid', 'lv2_dsp.c', dependencies: [effects_dep, shell_dep], kwargs: lv2_binary)

if with_windows
  views = static_library('views', view_sources, dependencies: [toolkit_dep, effects_dep, view_deps], kwargs: hidden_library)
  views_dep = declare_dependency(link_with: views, dependencies: [toolkit_dep, effects_dep, view_deps])
  ui_entry_point = files('lv2_ui.c')
  # Hosts unload this with each window. cairo and fontconfig would go with it, and leak their caches each time.
  stay_loaded = declare_dependency(link_args: '-Wl,-z,nodelete')
  bundle_files += shared_module('offgrid_ui', ui_entry_point, dependencies: [views_dep, stay_loaded], kwargs: lv2_binary)
endif
