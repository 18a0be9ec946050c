sndfile_dep = dependency('sndfile', version: '>= 1.1.0', include_type: 'system')
command_deps = [effects_dep, shell_dep, sndfile_dep, dependency('lilv-0', include_type: 'system')]
command_deps += dependency('taglib', version: '>= 1.12', include_type: 'system')
command_sources = []

own_commands = []
foreach name : plugin_names
  if fs.exists('commands' / name + '.c')
    command_sources += files('commands' / name + '.c')
    own_commands += 'OG_COMMAND(@0@)'.format(name)
  endif
endforeach
configure_file(output: 'commands.def', command: ['echo', own_commands], capture: true)
subdir('commands')

cli_sources = files(
  'batch/batch.c',
  'batch/jobs.c',
  'colon_list.c',
  'command_list.c',
  'containers/bytes.c',
  'containers/chunks.c',
  'containers/flac.c',
  'containers/kind.c',
  'containers/ogg.c',
  'containers/wav_header.c',
  'help.c',
  'io/console.c',
  'io/helper.c',
  'io/memory.c',
  'io/output.c',
  'io/utf8.c',
  'loop/loop.c',
  'loop/seam.c',
  'nearest.c',
  'options.c',
  'presets/base64.c',
  'presets/load.c',
  'presets/save.c',
  'presets/saved.c',
  'render.c',
  'request.c',
  'series.c',
  'sound/bit_rate.c',
  'sound/byte_window.c',
  'sound/damage.c',
  'sound/encoder.c',
  'sound/ffmpeg.c',
  'sound/formats.c',
  'sound/guard.c',
  'sound/mpeg.c',
  'sound/quantiser.c',
  'sound/reader.c',
  'sound/source.c',
  'sound/speakers.c',
  'sound/translate.c',
  'sound/writer.c',
  'tags/follow.c',
  'tags/keys.c',
  'tags/marks.c',
  'tags/read.c',
  'tags/taglib.cc',
  'tags/tags.c',
  'tags/text_chunks.c',
  'tags/write.c',
)

# All but main(), for tests too.
cli = static_library(
  'cli',
  cli_sources,
  command_sources,
  cpp_args: [strict_cpp_args, '-Wno-missing-field-initializers'],
  override_options: ['cpp_rtti=true', 'cpp_eh=default'],
  dependencies: command_deps,
  kwargs: hidden_library,
)
cli_dep = declare_dependency(link_with: cli, include_directories: '.', dependencies: command_deps)

offgrid = executable('offgrid', 'main.c', c_args: strict_args, dependencies: cli_dep, install: true)

reference = executable('reference', 'reference.c', 'completions/completions.c', c_args: strict_args, dependencies: cli_dep)
custom_target(
  input: 'offgrid.1.in',
  output: 'offgrid.1',
  command: [reference, 'manual', '@INPUT@'],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
subdir('completions')
