support = static_library(
  'support',
  files('definitions.c', 'render.c', 'scenes.c', 'shifting.c', 'signals.c'),
  dependencies: effects_dep,
)
harness = static_library('harness', 'check.c', dependencies: effects_dep)

# Signals and measures alone, for programs with a main() of their own; and with the TEST() harness.
support_dep = declare_dependency(link_with: support, include_directories: '.', dependencies: effects_dep)
check_dep = declare_dependency(link_whole: harness, dependencies: support_dep)
