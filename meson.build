project(
  'offgrid',
  ['c', 'cpp'],
  version: '1.1.0',
  license: 'ISC',
  meson_version: '>= 0.63',
  default_options: ['c_std=c11', 'cpp_std=c++17', 'cpp_eh=none', 'cpp_rtti=false', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
fs = import('fs')

# Hosts load the copy with the highest LV2 version, and take an odd or zero minor for a development build.
version = meson.project_version().split('.')
lv2_minor_version = 2 * (100 * (version[0].to_int() - 1) + version[1].to_int() + 1)

ui_deps = [dependency('x11', required: get_option('ui')), dependency('cairo-xlib', required: get_option('ui'))]
with_windows = ui_deps[0].found() and ui_deps[1].found()

add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-DOG_VERSION="@0@"'.format(meson.project_version()),
  '-DOG_LV2_MINOR_VERSION=@0@'.format(lv2_minor_version),
  '-DOG_LV2_MICRO_VERSION=@0@'.format(2 * version[2].to_int()),
  '-DOG_WITH_WINDOWS=@0@'.format(with_windows.to_int()),
  # These let loops vectorise. Unlike -ffast-math they keep NaN, which the input guards must see.
  cc.get_supported_arguments('-fno-math-errno', '-fno-trapping-math', '-ffp-contract=off', '-fopenmp-simd'),
  cc.get_supported_arguments('-ffunction-sections', '-fdata-sections', '-Wno-missing-field-initializers'),
  # Clang warns of each loop that it leaves scalar, as it must under a sanitizer.
  cc.get_supported_arguments('-Wno-pass-failed'),
  language: 'c',
)
add_project_link_arguments(cc.get_supported_link_arguments('-Wl,--gc-sections', '-Wl,-z,now'), language: 'c')

# A sanitizer cannot run the loader's choice of clone, which comes before its own start-up.
clones = '__attribute__((target_clones("avx2", "default"))) static int f(void) { return 0; } int main(void) { return f(); }'
if cc.get_id() == 'gcc' and get_option('b_sanitize') == 'none' and cc.links(clones, name: 'AVX2 clones')
  add_project_arguments('-DOG_HAVE_TARGET_CLONES', language: 'c')
endif

# For the product's own source; tests are built without.
shared_warnings = ['-Wpedantic', '-Wconversion', '-Wdouble-promotion', '-Wshadow', '-Wvla', '-Wundef', '-Wformat=2', '-Wcast-qual']
if get_option('strict')
  shared_warnings += '-Werror'
endif
strict_args = cc.get_supported_arguments(shared_warnings, '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wwrite-strings')
strict_cpp_args = meson.get_compiler('cpp').get_supported_arguments(shared_warnings)

hidden_library = {'c_args': strict_args, 'gnu_symbol_visibility': 'hidden', 'pic': true}
bundle_dir = get_option('lv2dir') / 'offgrid.lv2'
bundle_files = []

subdir('common')
subdir('plugins')
subdir('presets')
if get_option('tests')
  subdir('tests/support')
  subdir('tests/unit')
endif
if get_option('effects_only')
  subdir_done()
endif

subdir('common/osc')
subdir('common/lv2')
if with_windows
  subdir('common/ui')
endif
subdir('bundle')
subdir('ttl')
subdir('lib')
subdir('cli')

# The bundle as hosts want it, without installing: put this folder in LV2_PATH.
lv2_folder = custom_target(
  output: 'lv2',
  input: bundle_files,
  command: ['sh', '-c', 'rm -rf "$0" && mkdir -p "$0/offgrid.lv2" && cp "$@" "$0/offgrid.lv2"', '@OUTPUT@', '@INPUT@'],
  build_by_default: true,
)

if get_option('tests')
  subdir('tests')
endif
