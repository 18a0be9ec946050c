// What the vocoder's stages share about the frame in hand. Anything per bin is summed over the channels,
// and all channels get the same gain and turn, so the stereo image cannot move.
#pragma once

#include "base/arena.h"
#include "base/fast_math.h"
#include "vocoder/layout.h"
#include "vocoder/material.h"

#include <stdbool.h>
#include <stddef.h>

/// Broad decisions are taken for cells of this many bins.
enum { OG_CELL_BINS = 8 };

/// How the input moved since the last frame, and what is to become of it.
typedef struct {
  uint32_t   advance;       ///< Frames of input. At 0 every partial keeps the frequency it had.
  bool       jumped;        ///< The last frame has no bearing on this one.
  bool       backwards;     ///< The frame is to sound from its end to its start.
  bool       stay_ready;    ///< Transform the frame even if there is nothing to change.
  double     speed;         ///< Of the input against the output, from 0; `advance` is this, rounded.
  double     pitch;         ///< A ratio, from 1/4 to 4.
  double     shift_hz;      ///< Added after `pitch`.
  double     formant_ratio; ///< How far the resonances move; equal to `pitch` leaves them alone.
  OgMaterial material;
} OgMotion;

typedef struct {
  const OgVocoderLayout* layout;
  OgMotion               motion;
  double                 travel;      ///< The input that one hop of output stands for: hop times mean pitch.
  double                 shift_turns; ///< What the frequency shift adds to every phase in that hop.
  uint32_t               count;       ///< Bins that can be heard, rounded up to whole cells.

  float *long_power, *short_power; ///< Scaled so that white noise gives the same in both.

  float* attacked;      ///< 1 where an attack rules the bin, else 0.
  bool   holds_attack;  ///< Anywhere in the frame, passed or to come.
  bool   attack_placed; ///< Those bins are to be delayed by `attack_delay` frames.
  double attack_delay;
  double attack_turns; ///< What the frequency shift has added since the attack was first placed.

  float* shortness; ///< From 0 for the long window to 1 for the short.

  // Of the blend of the two windows.
  float *  power, *last_power;
  OgPlanes across_time; ///< Each bin times the conjugate of its last value.
  OgPlanes across_bins; ///< Each bin times the conjugate of the one below.

  float* detuning; ///< Of each bin's partial from the bin, in turns per frame of input.

  // Of a solo voice.
  float voicing; ///< From 0 where there is none to 1.
  float spacing; ///< Of its harmonics, in bins.

  // The result.
  OgAngle* turns; ///< Carried on to the next frame.
  float*   nudge; ///< Further turns, for this frame alone.
  float*   gain;
} OgBins;

/// The share of a running mean with this time constant that outlasts the input's advance to this frame.
static inline float og_bins_kept(const OgBins* bins, float memory_seconds) {
  return expf(-(float)bins->motion.advance / (memory_seconds * (float)bins->layout->rate_hz));
}

/// How many of the bins in use lie below a frequency.
static inline uint32_t og_bins_to(const OgBins* bins, double freq_hz) {
  return og_min_u32((uint32_t)(freq_hz / bins->layout->rate_hz * bins->layout->size), bins->count);
}

/// Where the partial in a bin lies, in bins.
OG_INLINE float og_bins_place(const OgBins* bins, int32_t k) {
  return (float)k + bins->detuning[k] * (float)bins->layout->size;
}

/// The first of the bins that are nearer to harmonic `h` of the voice than to the one below.
static inline uint32_t og_bins_harmonic_start(const OgBins* bins, uint32_t h) {
  return (uint32_t)(((float)h - 0.5f) * bins->spacing) + 1;
}

/// How many of the voice's harmonics have all their bins among the first `count`.
static inline uint32_t og_bins_harmonics(const OgBins* bins, uint32_t count) {
  return (uint32_t)og_max(((float)count - 2.0f) / bins->spacing - 0.5f, 0.0f);
}

/// A value for each bin of an FFT of `size`, and room for a loop to look a cell past either end. [set-up]
static inline float* og_bin_array(OgArena* arena, uint32_t size) {
  return og_arena_padded(arena, size / 2, OG_CELL_BINS);
}

static inline OgAngle* og_bin_angles(OgArena* arena, uint32_t size) {
  OgAngle* row = OG_ARRAY(arena, OgAngle, size / 2 + 2 * OG_CELL_BINS);
  return row ? row + OG_CELL_BINS : NULL;
}

static inline OgPlanes og_bin_planes(OgArena* arena, uint32_t size) {
  float* re = og_bin_array(arena, size);
  return (OgPlanes){re, og_bin_array(arena, size)};
}
