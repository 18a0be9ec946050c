// Which command serves an effect.
#pragma once

#include "command.h"

/// The effect's own command, or the default one; with its usages and `run` filled in.
const OgCommand* og_command_for(const OgEffect* effect);
