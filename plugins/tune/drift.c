#include "tune/drift.h"

#include "base/numbers.h"

enum { WANDER, FLUTTER, LATENESS, KINDS };

// Singers in unison differ slowly in their pitch, and quickly in their vibrato.
static const double KNOTS_A_SECOND[KINDS] = {[WANDER] = 1.7, [FLUTTER] = 11.0, [LATENESS] = 0.8};
static const float  WANDER_SEMITONES = 0.16f, FLUTTER_SEMITONES = 0.09f;

// From -1 to 1.
static float chance(uint32_t stream, double knot) {
  uint32_t bits = (uint32_t)(int64_t)knot * 0x9e3779b9U + stream * 0x7f4a7c15U;
  for (int round = 0; round < 2; ++round) bits = (bits ^ bits >> 15U) * 0x2c1b3c6dU;
  return (float)(bits >> 8U) / (float)(1U << 23U) - 1.0f;
}

static float curve(uint32_t voice, uint32_t kind, double seconds) {
  const uint32_t stream = 1 + voice * KINDS + kind;
  const double   at = seconds * KNOTS_A_SECOND[kind] + 0.27 * voice, knot = floor(at);
  return og_lerp(chance(stream, knot), chance(stream, knot + 1.0), og_fade((float)(at - knot)));
}

float og_drift_semitones(uint32_t voice, double seconds) {
  return WANDER_SEMITONES * curve(voice, WANDER, seconds) +
         FLUTTER_SEMITONES * curve(voice, FLUTTER, seconds);
}

float og_drift_ms(uint32_t voice, double seconds) {
  return 0.5f * OG_MOST_DRIFT_MS * (1.0f + curve(voice, LATENESS, seconds));
}
