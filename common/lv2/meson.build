shell_sources = files(
  'arbiter.c', 'events.c', 'follower.c', 'inline_display.c', 'run.c', 'shell.c', 'state.c', 'stores.c',
  'thumbnail.c',
)
shell = static_library('shell', shell_sources, dependencies: osc_dep, kwargs: hidden_library)
shell_dep = declare_dependency(link_with: shell, dependencies: osc_dep)
