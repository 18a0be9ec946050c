maths_dep = cc.find_library('m', required: false)
threads_dep = dependency('threads')
# As a system dependency, so that our warnings are not turned on its inline functions.
lv2_dep = dependency('lv2', version: '>= 1.18', include_type: 'system')

subdir('transform/fft')

common_sources = files(
  'base/arena.c',
  'base/notes.c',
  'base/samples.c',
  'rt/delay_line.c',
  'rt/denormals.c',
  'rt/smoother.c',
  'rt/snapshot.c',
  'rt/steps.c',
  'param/number_text.c',
  'param/param.c',
  'param/param_text.c',
  'transform/fourier/dft.c',
  'transform/fourier/real_dft.c',
  'transform/fourier/real_pair.c',
  'transform/fourier/scaled_dft.c',
  'transform/fourier/tone.c',
  'transform/fourier/window.c',
  'transform/cosine/dct.c',
  'transform/cosine/dct_convolution.c',
  'transform/offline/dct1.c',
  'transform/offline/klt.c',
  'transform/offline/mirror_convolution.c',
  'transform/offline/shifted_dft.c',
  'transform/offline/sinc.c',
  'transform/offline/symmetric_convolution.c',
  'transform/offline/trig.c',
  'transform/planar/affine_dft.c',
  'transform/planar/plane.c',
  'transform/planar/rotated_dft.c',
  'block/block.c',
  'pitch/tracker.c',
  'vocoder/analysis.c',
  'vocoder/diffusion.c',
  'vocoder/envelope.c',
  'vocoder/formants.c',
  'vocoder/layout.c',
  'vocoder/onsets.c',
  'vocoder/phases.c',
  'vocoder/resolution.c',
  'vocoder/solo.c',
  'vocoder/synthesis.c',
  'vocoder/synthesis_window.c',
  'vocoder/transients.c',
  'vocoder/vocoder.c',
  'vocoder/voice.c',
  'effect/displays.c',
  'effect/info.c',
  'effect/keyboard.c',
  'effect/learned.c',
  'effect/learned_format.c',
  'effect/processor.c',
  'effect/sanitise.c',
  'effect/spectrum_tap.c',
  # The part of the shell that windows and generators share.
  'lv2/atoms.c',
  'lv2/held.c',
  'lv2/notifier.c',
  'lv2/ports.c',
  'lv2/protocol.c',
  'lv2/turtle.c',
)

common_deps = [maths_dep, threads_dep, lv2_dep, fft_link_deps]
common = static_library('common', common_sources, objects: fft_objects, dependencies: common_deps, kwargs: hidden_library)
common_dep = declare_dependency(link_with: common, include_directories: '.', dependencies: common_deps)
