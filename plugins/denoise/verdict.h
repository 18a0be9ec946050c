// Decides whether what is heard in the pauses is noise, or may be a held note.
#pragma once

#include "denoise/meter.h"

typedef struct {
  float*       mean;             ///< Of its frames.
  float*       low;              ///< What each cell has not been under for some seconds.
  float*       least;            ///< The same since `age` was 0.
  const float* floor;            ///< The noise that is known by its flatness.
  uint32_t     frames;           ///< In the mean.
  uint32_t     age;              ///< Frames since the first, with those that were passed over.
  uint32_t     lulls;            ///< How often a much louder sound has come and gone.
  bool         has_latest;       ///< The frame in the meter is in the mean.
  float        fading, wavering; ///< Running means of how its tones change.
} OgTake;

/// To be asked at least after each frame that is added. It is noise in any of three cases:
/// - most of it is the floor, as with a fan;
/// - the rest is steady harmonics of something near to the mains' frequency;
/// - the rest is steady tones that have gone on through several lulls in everything else.
/// [audio thread]
bool og_take_is_noise(OgTake* take, const OgMeter* meter);
