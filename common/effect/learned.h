// Carries what an effect has learned between the audio thread and saved state, while audio runs.
#pragma once

#include "base/arena.h"
#include "effect/info.h"

typedef struct OgLearned OgLearned;

/// [set-up]
OgLearned* og_learned_new(OgArena* arena, const OgLearnedInfo* info);

/// Room for `max_count` values. Fill and publish it within one step. [audio thread]
float* og_learned_draft(OgLearned* learned);

/// Makes the draft what a save will store; a count of 0 means that nothing is known. [audio thread]
void og_learned_publish(OgLearned* learned, uint32_t count);

/// How many times the effect has published: when it moves, the project has changed. [audio thread]
uint32_t og_learned_changes(const OgLearned* learned);

/// Values restored since the last call, or NULL. [audio thread]
const float* og_learned_take_restored(OgLearned* learned, uint32_t* count);

typedef struct {
  const float* values;
  uint32_t     count;
  uint32_t     serial; ///< Goes up whenever they change.
} OgLearnedNow;

/// What was last published or taken from a restore; good until the next of either. [audio thread]
OgLearnedNow og_learned_now(const OgLearned* learned);

/// Publishes a copy of values from elsewhere. False, with nothing changed, if they are not plausible.
/// [audio thread]
bool og_learned_replace(OgLearned* learned, const float* values, uint32_t count);

/// The size of buffer that any save fits in.
size_t og_learned_max_bytes(const OgLearnedInfo* info);

/// Writes the portable form and returns its size. [any thread but the audio thread]
size_t og_learned_save(OgLearned* learned, uint8_t* bytes);

/// Queues saved bytes for the effect. Returns NULL, or why they were refused, and then nothing has changed.
/// [any thread but the audio thread]
const char* og_learned_restore(OgLearned* learned, const uint8_t* bytes, size_t size);
