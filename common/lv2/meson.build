shell = static_library('shell', 'events.c', 'shell.c', 'state.c', dependencies: common_dep, kwargs: hidden_library)
shell_dep = declare_dependency(link_with: shell, dependencies: common_dep)
