#include "align/meters.h"

#include "align/params.h"
#include "base/fast_math.h"

static const double CORRELATION_SECONDS = 0.3;
static const double GAIN_SECONDS        = 3.0; // A bar or two, so that it does not swing with each drum.
// A side chain is silent when it has stayed under -100 dBFS for longer than a rest in the music.
static const float  SILENT_LEVEL   = 1e-5f;
static const double SILENT_SECONDS = 3.0;

OgMeters og_meters(const OgEffectSetup* setup) {
  setup->values[OG_ALIGN_CORRELATION] = setup->values[OG_ALIGN_SUM_GAIN] = 0.0f;
  setup->values[OG_ALIGN_SIDE_CHAIN] = setup->side_channels ? OG_ALIGN_SIDE_SILENT : OG_ALIGN_NO_SIDE_CHAIN;
  return (OgMeters){setup};
}

OG_VECTORISED static OgLikeness likeness_of(const float* reference, const float* other, size_t frames) {
  float references = 0.0f, others = 0.0f, shared = 0.0f;
  OG_SUMS(references, others, shared)
  for (size_t i = 0; i < frames; ++i) {
    references += reference[i] * reference[i];
    others += other[i] * other[i];
    shared += reference[i] * other[i];
  }
  return (OgLikeness){references, others, shared};
}

// Returns the correlation, which the constant brings to 0 as the sound dies away.
static float follow(OgLikeness* mean, OgLikeness now, double share) {
  const float keep = 1.0f - (float)share;
  *mean            = (OgLikeness){keep * mean->reference + now.reference, keep * mean->other + now.other,
                                  keep * mean->shared + now.shared};
  return og_clamp(mean->shared / (sqrtf(mean->reference) * sqrtf(mean->other) + 1e-7f), -1.0f, 1.0f);
}

// At equal levels, the power of a sum is in proportion to 1 plus the correlation.
void og_meters_compare(OgMeters* meters, const float* reference, const float* recorded,
                       const float* corrected, uint32_t frames) {
  const double     seconds = frames / meters->setup->rate_hz;
  const OgLikeness now     = likeness_of(reference, corrected, frames);
  const float      after   = follow(&meters->corrected, now, seconds / GAIN_SECONDS);
  const float      before =
      follow(&meters->recorded, likeness_of(reference, recorded, frames), seconds / GAIN_SECONDS);
  const float gain_db                      = og_power_to_db((1.0001f + after) / (1.0001f + before));
  meters->setup->values[OG_ALIGN_SUM_GAIN] = og_clamp(gain_db, -OG_ALIGN_MAX_GAIN_DB, OG_ALIGN_MAX_GAIN_DB);
  meters->setup->values[OG_ALIGN_CORRELATION] = follow(&meters->lately, now, seconds / CORRELATION_SECONDS);
}

void og_meters_hear_side_chain(OgMeters* meters, const float* side, uint32_t frames) {
  uint32_t quiet = 0;
  while (quiet < frames && fabsf(side[frames - 1 - quiet]) < SILENT_LEVEL) ++quiet;
  if (quiet < frames) meters->frames_to_silence = og_frames(SILENT_SECONDS, meters->setup->rate_hz);
  meters->frames_to_silence -= og_min_u32(quiet, meters->frames_to_silence);
  meters->setup->values[OG_ALIGN_SIDE_CHAIN] =
      meters->frames_to_silence ? OG_ALIGN_SIDE_SOUNDING : OG_ALIGN_SIDE_SILENT;
}
