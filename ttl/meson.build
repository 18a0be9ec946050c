generate = executable('generate', 'generate.c', 'describe.c', c_args: strict_args, dependencies: [effects_dep, osc_dep])

turtle_jobs = {'manifest.ttl': ['manifest']}
foreach name : plugin_names
  turtle_jobs += {name + '.ttl': ['plugin', name], name + '-presets.ttl': ['presets', name]}
endforeach

foreach output, arguments : turtle_jobs
  bundle_files += custom_target(
    output: output,
    command: [generate, arguments],
    capture: true,
    install: true,
    install_dir: bundle_dir,
  )
endforeach

written_turtle = files('project.ttl', 'vendor.ttl', with_windows ? 'ui.ttl' : [])
install_data(written_turtle, install_dir: bundle_dir)
bundle_files += written_turtle
