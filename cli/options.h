// The options of `offgrid NAME`, as one list for the parser, the help and the manual.
#pragma once

#include "command.h"

typedef enum { OG_OWN_OPTION, OG_CONTROL_OPTION, OG_SHARED_OPTION } OgOptionSource;

enum {
  OG_OPT_PRESET,
  OG_OPT_LIST_PRESETS,
  OG_OPT_SAVE_PRESET,
  OG_OPT_FORMAT, ///< From here to OG_OPT_JOBS, they are for commands that write sound.
  OG_OPT_DEPTH,
  OG_OPT_BITRATE,
  OG_OPT_GUARD,
  OG_OPT_OUTPUT_DIR,
  OG_OPT_OVERWRITE,
  OG_OPT_JOBS,
  OG_OPT_QUIET,
  OG_OPT_HELP,
  OG_SHARED_OPTION_COUNT
};

extern const OgOption og_shared_options[OG_SHARED_OPTION_COUNT];

typedef struct {
  OgOption       option;
  OgOptionSource source;
  uint32_t       index; ///< Into the command's options, the parameter table or the shared options.
} OgListedOption;

/// The command's own options, then the controls, then the shared ones. It ends with a NULL name.
const OgListedOption* og_list_options(const OgEffectInfo* info, const OgCommand* command);

/// The words in one of a command's usages.
uint32_t og_count_operands(const char* usage);

/// Each form of a command line, from the options on: "[OPTION]... INPUT OUTPUT". It ends with NULL.
const char* const* og_list_forms(const OgCommand* command);

/// What a parameter takes: "-24 to 24 st", "live, standard or fine", "on or off".
const char* og_allowed_values(const OgParam* param);

/// A value as one would type it: "0.5", "standard", "off".
const char* og_typed_value(const OgParam* param, float value);
