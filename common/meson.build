maths_dep = cc.find_library('m', required: false)
threads_dep = dependency('threads')
# As a system dependency, so that our warnings are not turned on its inline functions.
lv2_dep = dependency('lv2', version: '>= 1.18', include_type: 'system')

if get_option('fft') == 'fftw'
  fft_engine = files('transform/fft_fftw.c')
  # FFTW goes on calling the planner's lock, in its threads library, after a host has unloaded us.
  stay_loaded = declare_dependency(link_args: '-Wl,-z,nodelete')
  fft_deps = [dependency('fftw3f'), cc.find_library('fftw3f_threads'), stay_loaded]
else
  fft_engine = files('transform/fft_kiss.c')
  fft_deps = [dependency('kissfft-float', include_type: 'system'), dependency('dl')]
endif

found = run_command('sh', '-c', 'find base rt transform param block effect vocoder -name "*.c" ! -name fft_kiss.c ! -name fft_fftw.c | sort', check: false)
common_sources = files(found.stdout().split(), 'lv2/ports.c', 'lv2/protocol.c', 'lv2/turtle.c', 'lv2/notifier.c')

# Only the engine is compiled with the FFT library's flags.
fft = static_library('fft', fft_engine, dependencies: [threads_dep, fft_deps], kwargs: hidden_library)

common_deps = [maths_dep, threads_dep, lv2_dep]
foreach dep : fft_deps
  common_deps += dep.partial_dependency(link_args: true, links: true)
endforeach
common = static_library('common', common_sources, link_whole: fft, dependencies: common_deps, kwargs: hidden_library)
common_dep = declare_dependency(link_with: common, include_directories: '.', dependencies: common_deps)

subdir('osc')
subdir('lv2')
