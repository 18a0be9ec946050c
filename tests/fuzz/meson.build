# See fuzz.h. For each target: what it links, and how many mutations the tests try (about a second's worth
# under a sanitizer).
fuzz_targets = {}
fuzz_targets += {'filter_text': {'deps': [eq_import_dep], 'runs': 600}}
fuzz_targets += {'eq_curve': {'deps': [], 'runs': 300}}
fuzz_targets += {'param_text': {'deps': [], 'runs': 2000}}
fuzz_targets += {'wav_header': {'deps': [cli_dep], 'runs': 20000}}
fuzz_targets += {'containers': {'deps': [cli_dep], 'runs': 3000}}
fuzz_targets += {'osc_packet': {'deps': [osc_support_dep], 'runs': 20000}}
fuzz_targets += {'state': {'deps': [host_dep], 'runs': 1000}}

with_libfuzzer = '-fsanitize=fuzzer-no-link' in get_option('c_args')
if with_libfuzzer
  fuzz_driver = declare_dependency(link_args: '-fsanitize=fuzzer')
else
  fuzz_driver = declare_dependency(link_whole: static_library('replay', 'replay.c', dependencies: support_dep))
endif

foreach name, fuzz : fuzz_targets
  program = executable('fuzz_' + name, 'fuzz_@0@.c'.format(name), dependencies: [fuzz_driver, support_dep, fuzz['deps']])
  if not with_libfuzzer
    arguments = [meson.current_source_dir() / 'seeds' / name, fuzz['runs'].to_string()]
    test('fuzz_' + name, program, args: arguments, suite: 'fuzz', kwargs: host_test)
  endif
endforeach
