// Which address listeners bind, and where they send unasked. Only the user's environment and configuration
// have a say, never a project.
#pragma once

#include "osc/space.h"

#include <limits.h>

typedef struct {
  char from_environment[64]; ///< OFFGRID_OSC_BIND, or empty.
  char file[PATH_MAX];       ///< Where osc.conf would be, or empty.
} OgOscConfig;

typedef struct {
  char text[PATH_MAX + 128];
} OgOscProblem;

/// Notes the environment, which is not safe to read from a thread that the host knows nothing of. [set-up]
void og_osc_config_locate(OgOscConfig* config);

/// Reads the file afresh: sets the address to bind, and gives an empty space its reply port and feedback.
/// False, with the reason, if a setting makes no sense.
bool og_osc_config_read(const OgOscConfig* config, uint16_t port, OgOscPeer* address, OgOscSpace* space,
                        OgOscProblem* problem);
