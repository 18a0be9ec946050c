// The shells' completions, in the shells.
#include "check.h"
#include "program.h"

#include <string.h>

// The words are as bash splits them, and the last is being completed.
static const char* bash_offers(const char* words) {
  return shell("source $COMPLETIONS/offgrid; compopt() { echo -n $2; }; COMP_WORDS=(offgrid %s); "
               "COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
               "_offgrid offgrid \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"; echo -n \"${COMPREPLY[*]}\"",
               words)
      .out;
}

TEST(bash_offers_commands_options_choices_presets_and_files) {
  static const char* const CASES[][2] = {{"pi", "pitch"},
                                         {"help stre", "stretch"},
                                         {"pitch --semi", "--semitones"},
                                         {"analyze --js", "--json"},
                                         {"analyze --gua", ""},
                                         {"pitch --mode ''", "live standard fine"},
                                         {"pitch --mode = f", "fine"},
                                         {"eq --b12_type low-c", "low-cut"},
                                         {"pitch --preset 'octave\\ d'", "Octave\\ down"},
                                         {"eq --depth f", "float"},
                                         {"pitch --semitones ''", ""},
                                         {"pitch --formant ''", "default"},
                                         {"eq --output-dir ''", "dirnames"}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i][0]);
    CHECK(!strcmp(bash_offers(CASES[i][0]), CASES[i][1]));
  }
}

// Types a line and a tab at an interactive zsh, and gives the line that results.
static Run zsh_completes(const char* lines) {
  return shell(
      "touch take.wav; cat >.zshrc <<'END'\n"
      "fpath=($COMPLETIONS $fpath); autoload -U compinit; compinit -u -D\n"
      "note() { print -r -- $BUFFER >>lines; BUFFER=; }; zle -N note; bindkey '^N' note; PS1=ready\n"
      "END\n"
      "zsh -fc 'zmodload zsh/zpty; zpty z zsh -d -i; zpty -r z seen \"*ready*\";"
      "for line; zpty -wn z \"offgrid $line\t\x0e\"; zpty -w z exit; zpty -r z >/dev/null' - %s; cat lines",
      lines);
}

TEST(so_does_zsh) {
  const Run run =
      zsh_completes("pi 'pitch --semi' 'eq --b3_type low-c' 'pitch --preset octave\\ d' 'stretch --loop ta'");
  CHECK(succeeded(run) &&
        !strcmp(run.out, "offgrid pitch \noffgrid pitch --semitones=\noffgrid eq --b3_type low-cut \n"
                         "offgrid pitch --preset Octave\\ down \noffgrid stretch --loop take.wav \n"));
}
