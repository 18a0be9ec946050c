// The noise that is saved with a project: a learned profile, which is the mean of the meter's frames, or
// failing that the noise that was being followed.
//
// Stored: the spacing of the cells in Hz, the number of rows (1 or OG_POWER_ROWS), 1 if it was followed and 0
// if learned, and then each row of an OgPowers in turn. Cell k lies at k times the spacing. Cells above about
// 50 kHz are left out. Version 1 lacks the third value, and was always learned.
#pragma once

#include "denoise/meter.h"
#include "effect/learned.h"

enum { OG_PROFILE_CELL_HZ, OG_PROFILE_ROWS, OG_PROFILE_FOLLOWED, OG_PROFILE_HEADER };
enum {
  OG_PROFILE_MAX_CELLS  = 8192,
  OG_PROFILE_MAX_VALUES = OG_PROFILE_HEADER + OG_POWER_ROWS * OG_PROFILE_MAX_CELLS
};

typedef struct OgProfile OgProfile;

/// Starts empty. [set-up]
OgProfile* og_profile_new(OgArena* arena, const OgMeter* meter, OgLearned* learned);

// The rest is for the audio thread.

/// NULL if there is no profile.
const OgPowers* og_profile_noise(const OgProfile* profile);

/// The profile, or else the followed noise that was saved, or else NULL.
const OgPowers* og_profile_saved(const OgProfile* profile);

/// Lists the work of saving a followed noise. Only for when there is no profile.
void og_profile_save_followed(OgProfile* profile, OgSteps* steps, const OgPowers* noise);

/// The next frame that is added replaces the profile.
void og_profile_begin_take(OgProfile* profile);

/// Lists the work of adding the meter's frame to the take, and of publishing the result.
void og_profile_add(OgProfile* profile, OgSteps* steps);

/// Replaces the profile with a stored one, from any sample rate or channel count. A `count` of 0 empties it.
void og_profile_recall(OgProfile* profile, const float* values, uint32_t count);
