// What `offgrid --help`, `offgrid list` and `offgrid NAME --help` print.
#pragma once

#include "options.h"

void og_print_overview(void);
void og_print_effects(void);
void og_print_help(const OgEffect* effect);

/// What the command does, as a paragraph.
const char* og_command_help(const OgEffect* effect);

/// An option in words, for help and the manual.
typedef struct {
  const char* form; ///< "--bN_gain VALUE"; NULL for the later rows of a series, which its first stands for.
  const char* text; ///< What it does and, for a control, what it takes.
} OgOptionHelp;

OgOptionHelp og_option_help(const OgEffectInfo* info, const OgListedOption* listed);
