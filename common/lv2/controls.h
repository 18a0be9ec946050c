// Decides each control's value between the host's port and OSC: the last writer wins.
//
// A plugin may not write its own input ports. So a value from OSC is *held* over the port until the port
// moves, and meanwhile the host is asked to follow, and the value is part of the saved state.
// Everything but og_controls_new() and og_controls_held() is for the audio thread.
#pragma once

#include "effect/processor.h"
#include "lv2/follower.h"

typedef struct OgControls OgControls;

/// The stored form of held values: for each, its row, the value, and what the port had beneath it.
enum { OG_HELD_ROW, OG_HELD_VALUE, OG_HELD_PORT, OG_HELD_FIELDS };
extern const OgLearnedInfo og_held_info;

/// [set-up]
OgControls* og_controls_new(OgArena* arena, OgProcessor* processor, OgFollower follower, double rate_hz);

void og_controls_connect(OgControls* controls, uint32_t row, float* port);

/// Starts a block: takes up restored state, the ports that have moved, and then `settings` from OSC.
void og_controls_begin(OgControls* controls, const OgSetting* settings, uint32_t count);

/// A window's messages. A row that is out of range or of the wrong kind is ignored.
void og_controls_release(OgControls* controls, uint32_t row);
void og_controls_press(OgControls* controls, uint32_t row);

/// A button is down for exactly one frame, whatever its port does: play that frame, then spring it back.
bool og_controls_pressed(const OgControls* controls);
void og_controls_spring_back(OgControls* controls);

/// Ends a block: writes the output ports from `values`, which has one for each row.
void og_controls_end(OgControls* controls, const float* values, uint32_t frames);

/// Goes up when OSC changes what would be saved, which the host cannot otherwise know.
uint32_t og_controls_changes(const OgControls* controls);

/// What state:interface saves and restores. [any thread]
OgLearned* og_controls_held(OgControls* controls);
