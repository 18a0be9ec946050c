liboffgrid = shared_library(
  'offgrid',
  files('fourier.c', 'plan.c', 'planar.c', 'real.c'),
  c_args: strict_args,
  gnu_symbol_visibility: 'hidden',
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  dependencies: common_dep,
  version: meson.project_version(),
  install: true,
)
offgrid_dep = declare_dependency(link_with: liboffgrid, include_directories: '.')

install_headers('offgrid/offgrid.h', subdir: 'offgrid')
import('pkgconfig').generate(
  liboffgrid,
  description: 'Fourier, cosine and sine transforms of any length, on any grid, for real-time use',
)
