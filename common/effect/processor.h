// Runs an effect safely: what the LV2 shell, the `offgrid` program and the tests all call.
//
//   in -> sanitise -> effect ---------------> blend (enabled x mix) -> out
//                 \-> delay by the latency -/
//
// Unless marked otherwise, a function is for the audio thread, or for any one thread while audio is stopped.
#pragma once

#include "effect/effect.h"

typedef struct OgProcessor OgProcessor;

/// Why no effect can run at this rate, or NULL. [any thread]
const char* og_rate_refusal(double rate_hz);

/// Why no processor can be made for this rate and channel count, or NULL. [any thread]
const char* og_processor_refusal(const OgEffectInfo* info, double rate_hz, uint32_t channels);

/// With every control at its default. NULL if refused or out of memory. [set-up]
OgProcessor* og_processor_new(OgArena* arena, const OgEffect* effect, double rate_hz, uint32_t channels);

/// The same for one of the effect's side chains. Its inputs follow the others; NULL for one is silence.
/// [set-up]
OgProcessor* og_processor_with_side_chain(OgArena* arena, const OgEffect* effect, double rate_hz,
                                          const OgSideChain* form);

/// Sets a control, clamped, as of the next sample. Outputs ignore it.
void og_processor_set(OgProcessor* processor, uint32_t param, float value);

/// A control as last set, or an output as of the last run.
float og_processor_get(const OgProcessor* processor, uint32_t param);

/// Passes on a note or a change of transport, as of the next sample.
void og_processor_event(OgProcessor* processor, const OgEvent* event);

/// Replaces what the effect has learned, as of the next sample. Values that are not plausible are ignored.
void og_processor_teach(OgProcessor* processor, const float* values, uint32_t count);

/// Any number of frames; 0 just brings the controls and the latency up to date. An output may be any of
/// the inputs.
void og_processor_run(OgProcessor* processor, const float* const* in, float* const* out, uint32_t frames);

/// Forgets all sound. The next run starts with its controls in place, without gliding to them.
void og_processor_reset(OgProcessor* processor);

/// Before the first sample of a file: finishes at once whatever would be paced. [not real-time]
void og_processor_settle(OgProcessor* processor);

OgDisplays* og_processor_displays(OgProcessor* processor);

/// NULL if the effect learns nothing. [any thread]
OgLearned* og_processor_learned(OgProcessor* processor);
