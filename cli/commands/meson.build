# What the plugins' own commands need besides NAME.c, which is found by its name. Each folder adds to
# command_sources, and to command_deps if it needs a library.
subdir('analyzer')
subdir('eq')
