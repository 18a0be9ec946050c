# In a folder of their own, since bash's has the program's name.
completions = []
foreach shell, path : {'bash': 'bash-completion/completions/offgrid', 'zsh': 'zsh/site-functions/_offgrid'}
  completions += custom_target(
    shell + '-completion',
    output: fs.name(path),
    command: [reference, shell],
    capture: true,
    install: true,
    install_dir: get_option('datadir') / fs.parent(path),
  )
endforeach
