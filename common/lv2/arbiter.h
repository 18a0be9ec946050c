// Decides each control's value between the host's port and OSC: the last writer wins.
//
// A plugin may not write its own input ports. So a value from OSC is *held* over the port until the port
// moves, and meanwhile the host is asked to follow, and the value is part of the saved state.
// Everything but og_arbiter_new() and og_arbiter_held() is for the audio thread. A block in which nothing
// moves costs one comparison for each port.
#pragma once

#include "effect/processor.h"
#include "lv2/follower.h"

typedef struct OgArbiter OgArbiter;

/// From then on, nothing else may set the processor's controls. [set-up]
OgArbiter* og_arbiter_new(OgArena* arena, OgProcessor* processor, OgFollower follower, double rate_hz);

void og_arbiter_connect(OgArbiter* arbiter, uint32_t row, float* port);

/// Starts a block: takes up restored state, the ports that have moved, and then `settings` from OSC.
void og_arbiter_begin(OgArbiter* arbiter, const OgSetting* settings, uint32_t count);

/// A window's messages. A row that is out of range or of the wrong kind is ignored.
void og_arbiter_release(OgArbiter* arbiter, uint32_t row);
void og_arbiter_press(OgArbiter* arbiter, uint32_t row);

/// A button is down for exactly one frame, whatever its port does: play that frame, then spring it back.
bool og_arbiter_pressed(const OgArbiter* arbiter);
void og_arbiter_spring_back(OgArbiter* arbiter);

/// What is in force for each row. The outputs are those of the last block that was ended.
const float* og_arbiter_values(const OgArbiter* arbiter);

/// Ends a block, and writes the output ports.
void og_arbiter_end(OgArbiter* arbiter, OgOscStatus osc_status, uint32_t frames);

/// Goes up when OSC changes what would be saved, which the host cannot otherwise know.
uint32_t og_arbiter_changes(const OgArbiter* arbiter);

/// What state:interface saves and restores, in the form of held.h. [any thread]
OgLearned* og_arbiter_held(OgArbiter* arbiter);
