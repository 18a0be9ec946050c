#include "align/alignment.h"

#include <math.h>
#include <string.h>

static bool plausible(const float* values, uint32_t count) {
  if (count != OG_ALIGN_STORED_COUNT) return false;
  const float rate_hz = values[OG_ALIGN_STORED_RATE], confidence = values[OG_ALIGN_STORED_CONFIDENCE];
  return rate_hz >= OG_MIN_RATE_HZ && rate_hz <= OG_MAX_RATE_HZ &&
         fabsf(values[OG_ALIGN_STORED_DELAY]) <= 0.001f * OG_ALIGN_MAX_RANGE_MS * rate_hz + 1.0f &&
         fabsf(values[OG_ALIGN_STORED_POLARITY]) == 1.0f && confidence >= 0.0f && confidence <= 1.0f &&
         og_curve_plausible(values + OG_ALIGN_STORED_CURVE);
}

static uint32_t upgrade(uint32_t version, float* values, uint32_t count) {
  (void)version;
  if (count != OG_ALIGN_STORED_CURVE) return 0;
  memset(values + OG_ALIGN_STORED_CURVE, 0, sizeof(OgCurve));
  return OG_ALIGN_STORED_COUNT;
}

const OgLearnedInfo og_alignment_format = {"alignment", 2, OG_ALIGN_STORED_COUNT, plausible, upgrade};

uint32_t og_alignment_store(const OgAlignment* alignment, double rate_hz,
                            float values[OG_ALIGN_STORED_COUNT]) {
  values[OG_ALIGN_STORED_DELAY]      = alignment->delay_frames;
  values[OG_ALIGN_STORED_RATE]       = (float)rate_hz;
  values[OG_ALIGN_STORED_POLARITY]   = alignment->polarity;
  values[OG_ALIGN_STORED_CONFIDENCE] = alignment->confidence;
  memcpy(values + OG_ALIGN_STORED_CURVE, alignment->curve.turns, sizeof(OgCurve));
  return alignment->known ? OG_ALIGN_STORED_COUNT : 0;
}

OgAlignment og_alignment_recall(const float* values, uint32_t count, double rate_hz) {
  if (!count) return OG_NO_ALIGNMENT;
  const double frames =
      (double)values[OG_ALIGN_STORED_DELAY] * rate_hz / (double)values[OG_ALIGN_STORED_RATE];
  OgAlignment alignment = {true, (float)frames, values[OG_ALIGN_STORED_POLARITY],
                           values[OG_ALIGN_STORED_CONFIDENCE]};
  memcpy(alignment.curve.turns, values + OG_ALIGN_STORED_CURVE, sizeof(OgCurve));
  return alignment;
}
