#include "vocoder/onsets.h"

#include "base/numbers.h"
#include "base/samples.h"

#include <string.h>

static const double SLICE_SECONDS = 0.0005;
static const float  RISE          = 6.0f; // In energy.

enum {
  BURST_SLICES = 8,  // The stretch whose loudness is compared.
  PAST_SLICES  = 40, // Longer than a period of the lowest voice.
  APART_SLICES = 60, // Nearer onsets are heard as one.
  MAX_ONSETS   = 8,  // More than fit in the longest window.
};

struct OgOnsets {
  const OgBins* bins;
  uint32_t      slice_frames;
  uint32_t      lag; ///< Of the difference that tilts the sound towards the treble, alike at every rate.
  uint32_t      channels, first_frame, slice_count;
  float *       slices, *bursts; ///< Energies.
  int32_t       positions[MAX_ONSETS];
  uint32_t      count;
  int32_t       newest; ///< Still known after it was dropped.
};

OgOnsets* og_onsets_new(OgArena* arena, const OgBins* bins, uint32_t channels, OgVocoderLayout largest) {
  OgOnsets* onsets = OG_NEW(arena, OgOnsets);
  if (!onsets) return NULL;
  onsets->bins         = bins;
  onsets->channels     = channels;
  onsets->slice_frames = og_frames(SLICE_SECONDS, largest.rate_hz);
  onsets->lag          = og_max_u32(1, onsets->slice_frames / 8);
  onsets->slices       = OG_ARRAY(arena, float, largest.size / onsets->slice_frames);
  onsets->bursts       = OG_ARRAY(arena, float, largest.size / onsets->slice_frames);
  return og_arena_failed(arena) ? NULL : onsets;
}

static void measure_step(const OgStep* step) {
  const OgOnsets*     onsets = step->self;
  const float* const* input  = step->in;
  for (uint32_t slice = step->begin; slice < step->end; ++slice) {
    const uint32_t at     = onsets->first_frame + slice * onsets->slice_frames;
    float          energy = 0.0f;
    for (uint32_t c = 0; c < onsets->channels; ++c) {
      energy += og_difference_energy(input[c] + at, onsets->lag, onsets->slice_frames);
    }
    onsets->slices[slice] = energy;
  }
}

// The end of the burst's first loud slice: an attack is heard at its first peak, not at its first sample.
static uint32_t attack_slice(const OgOnsets* onsets, uint32_t burst, float loudest_before) {
  const float enough = og_max(2.0f * loudest_before, 0.5f * onsets->bursts[burst]) / BURST_SLICES;
  uint32_t    slice  = burst;
  while (slice < burst + BURST_SLICES - 1 && onsets->slices[slice] < enough) ++slice;
  return slice + 1;
}

static void note_onset(OgOnsets* onsets, uint32_t slice) {
  const uint32_t frame    = onsets->first_frame + slice * onsets->slice_frames;
  const int32_t  position = (int32_t)frame - (int32_t)onsets->bins->layout->size / 2;
  if (position - onsets->newest < (int32_t)(APART_SLICES * onsets->slice_frames)) return;
  if (onsets->count < MAX_ONSETS) onsets->positions[onsets->count++] = onsets->newest = position;
}

static void decide_step(const OgStep* step) {
  OgOnsets*      onsets = step->self;
  const uint32_t bursts = onsets->slice_count - BURST_SLICES + 1;
  for (uint32_t i = 0; i < bursts; ++i) {
    onsets->bursts[i] = 0.0f;
    for (uint32_t k = 0; k < BURST_SLICES; ++k) onsets->bursts[i] += onsets->slices[i + k];
  }
  for (uint32_t i = PAST_SLICES; i < bursts; ++i) {
    float loudest = 1e-12f;
    for (uint32_t k = i - PAST_SLICES; k <= i - BURST_SLICES; ++k)
      loudest = og_max(loudest, onsets->bursts[k]);
    if (onsets->bursts[i] > RISE * loudest) note_onset(onsets, attack_slice(onsets, i, loudest));
  }
}

void og_onsets_search(OgOnsets* onsets, OgSteps* steps, const float* const* input) {
  const OgMotion* motion = &onsets->bins->motion;
  const uint32_t  size   = onsets->bins->layout->size;
  if (motion->jumped) og_onsets_forget(onsets);
  for (uint32_t i = 0; i < onsets->count; ++i) onsets->positions[i] -= (int32_t)motion->advance;
  onsets->newest -= (int32_t)motion->advance;
  if (onsets->newest < -(int32_t)size) onsets->newest = -(int32_t)size;

  const uint32_t fresh = (motion->jumped ? size / 2 : motion->advance) / onsets->slice_frames + 1;
  const uint32_t room  = (size - onsets->lag) / onsets->slice_frames;
  onsets->slice_count  = og_min_u32(PAST_SLICES + BURST_SLICES + fresh, room);
  onsets->first_frame  = size - onsets->slice_count * onsets->slice_frames;
  const float slice_ns = (float)onsets->channels * (4.0f + 0.1f * (float)onsets->slice_frames);
  og_steps_add(steps,
               (OgTask){measure_step, onsets, input, .count = onsets->slice_count, .item_ns = slice_ns});
  og_steps_add(steps, (OgTask){decide_step, onsets, .count = 1, .item_ns = 40.0f * (float)fresh});
}

bool og_onsets_first(const OgOnsets* onsets, int32_t* position) {
  *position = onsets->positions[0];
  return onsets->count > 0;
}

bool og_onsets_in_frame(const OgOnsets* onsets) {
  return onsets->newest > -(int32_t)onsets->bins->layout->size / 2;
}

void og_onsets_drop_first(OgOnsets* onsets) {
  memmove(onsets->positions, onsets->positions + 1, --onsets->count * sizeof onsets->positions[0]);
}

void og_onsets_forget(OgOnsets* onsets) {
  onsets->count  = 0;
  onsets->newest = -(int32_t)onsets->bins->layout->size;
}
