command_deps += eq_import_dep
