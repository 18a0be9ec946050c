// Understands the command line of `offgrid NAME`.
#pragma once

#include "command.h"

typedef enum { OG_RUN, OG_SHOW_HELP, OG_LIST_PRESETS } OgAction;

/// `words` are those after the name, and end with NULL. A mistake in them ends the program.
OgAction og_parse_request(const OgEffect* effect, char* const* words, OgRequest* request);
