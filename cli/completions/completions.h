// Prints the scripts that complete `offgrid`'s commands, options, choices and presets in a shell.
#pragma once

void og_print_bash_completion(void);
void og_print_zsh_completion(void);
