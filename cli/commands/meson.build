# What the plugins' own commands need besides NAME.c, which is found by its name.
# command_sources += files('NAME_part.c')
# command_deps += dependency('library')
command_sources += files('eq_filter.c', 'eq_filter_text.c', 'eq_lines.c')
subdir('analyzer')
