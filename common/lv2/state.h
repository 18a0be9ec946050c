// state:interface: what an instance keeps in a project besides its ports.
#pragma once

#include <lv2/state/state.h>

/// Both functions take an OgInstance, and may be called while it runs.
extern const LV2_State_Interface og_state_interface;
