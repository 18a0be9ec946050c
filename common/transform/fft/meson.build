if get_option('fft') == 'fftw'
  engine = files('engine_fftw.c')
  # FFTW goes on calling the planner's lock, in its threads library, after a host has unloaded us.
  stay_loaded = declare_dependency(link_args: '-Wl,-z,nodelete')
  fft_link_deps = [dependency('fftw3f'), cc.find_library('fftw3f_threads'), stay_loaded]
  engine_deps = fft_link_deps
else
  engine = files('engine_kiss.cc')
  fft_link_deps = []
  engine_deps = dependency('kissfft-float', include_type: 'system').partial_dependency(compile_args: true)
endif

# The passes and the engine are compiled for each instruction set, and fft.c picks one.
instruction_sets = {'plain': []}
choice_args = []
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {'avx2': ['-DOG_FFT_AVX2', '-mavx2', '-mfma']}
  choice_args += '-DOG_HAVE_AVX2_PASSES'
endif

fft_library = {'gnu_symbol_visibility': 'hidden', 'pic': true, 'include_directories': include_directories('../..')}
parts = [static_library('fft', 'fft.c', 'phasors.c', c_args: strict_args + choice_args, kwargs: fft_library)]
foreach name, set_args : instruction_sets
  args = set_args + '-ffp-contract=fast'
  parts += static_library(
    'passes_' + name,
    ['passes.c', engine],
    c_args: strict_args + args,
    cpp_args: strict_cpp_args + args,
    dependencies: engine_deps,
    kwargs: fft_library,
  )
endforeach

# As objects, so that nothing is linked with the C++ library on their account.
fft_objects = []
foreach part : parts
  fft_objects += part.extract_all_objects(recursive: false)
endforeach
