#include "commands/tune/key.h"

#include "base/numbers.h"
#include "tune/scale.h"

static const double QUICKEST_NOTE   = 12; // Semitones a second.
static const double LEAST_AGREEMENT = 0.15;

// How often a tune is on a note of its scale, by the semitones from the key note, and on any other. Being in
// the scale counts most, and the key note's triad settles which of the scales with those notes it is.
static const double IN_SCALE[OG_PITCH_CLASSES] = {2.0, 1, 1, 1.4, 1.4, 1, 1, 1.6, 1, 1, 1, 1},
                    OUT_OF_SCALE               = 0.08;

void og_tally_add(OgPitchTally* tally, float pitch, double seconds) {
  if (pitch > 0.0f && fabs((double)(pitch - tally->last_pitch)) < QUICKEST_NOTE * seconds) {
    tally->seconds[lroundf(pitch * OG_TALLY_BINS_A_SEMITONE) % OG_TALLY_BINS] += seconds;
    tally->total_seconds += seconds;
  }
  tally->last_pitch = pitch;
}

double og_tally_cents(const OgPitchTally* tally) {
  double re = 0.0, im = 0.0;
  for (int bin = 0; bin < OG_TALLY_BINS; ++bin) {
    re += tally->seconds[bin] * cos(2.0 * OG_PI * bin / OG_TALLY_BINS_A_SEMITONE);
    im += tally->seconds[bin] * sin(2.0 * OG_PI * bin / OG_TALLY_BINS_A_SEMITONE);
  }
  return hypot(re, im) > LEAST_AGREEMENT * tally->total_seconds ? 50.0 * atan2(im, re) / OG_PI : 0.0;
}

static OgKey try_key(const double* shares, int key, OgScaleName scale) {
  const OgNoteSet notes = og_scale_notes(
      (const float[OG_TUNE_PARAM_COUNT]){[OG_TUNE_KEY] = (float)key, [OG_TUNE_SCALE] = (float)scale});
  OgKey tried = {key, scale};
  for (int step = 0; step < OG_PITCH_CLASSES; ++step) {
    const double share = shares[og_pitch_class(key + step)];
    const bool   in    = og_has_note(notes, key + step);
    tried.likelihood += share * log(in ? IN_SCALE[step] : OUT_OF_SCALE);
    if (in) tried.share += share;
  }
  return tried;
}

OgKey og_likeliest_key(const OgPitchTally* tally, OgScaleName scale) {
  const double offset                   = 0.01 * og_tally_cents(tally);
  double       shares[OG_PITCH_CLASSES] = {0};
  for (int bin = 0; bin < OG_TALLY_BINS; ++bin) {
    const int note = (int)lround((double)bin / OG_TALLY_BINS_A_SEMITONE - offset);
    shares[og_pitch_class(note)] += tally->seconds[bin] / tally->total_seconds;
  }
  OgKey best = try_key(shares, 0, scale);
  for (int key = 1; key < OG_PITCH_CLASSES; ++key) {
    const OgKey tried = try_key(shares, key, scale);
    if (tried.likelihood > best.likelihood) best = tried;
  }
  return best;
}
