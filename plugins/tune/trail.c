#include "tune/trail.h"

#include "base/samples.h"

enum { POINTS = OG_TRAIL_POINTS, POINTS_A_POST = 4 };

static void post(const OgTrail* trail, OgDisplays* displays) {
  float*         out   = og_display_draft(displays, OG_TUNE_TRAIL);
  const uint32_t older = POINTS - trail->oldest;
  for (uint32_t row = 0; row < OG_TRAIL_ROWS; ++row, out += POINTS) {
    og_copy(out, trail->points[row] + trail->oldest, older);
    og_copy(out + older, trail->points[row], trail->oldest);
  }
  og_display_publish(displays, OG_TUNE_TRAIL, OG_TRAIL_ROWS * POINTS);
}

void og_trail_extend(OgTrail* trail, const OgEffectSetup* setup, OgPitches pitches, double seconds) {
  float* values          = setup->values;
  values[OG_TUNE_SUNG]   = pitches.sung;
  values[OG_TUNE_TARGET] = pitches.target;
  values[OG_TUNE_CORRECTION] =
      og_param_clamp(&og_tune_info.params[OG_TUNE_CORRECTION], 100.0f * pitches.shifts[0]);

  trail->waited_ms += 1000.0 * seconds;
  if (trail->waited_ms < OG_TRAIL_POINT_MS) return;
  trail->waited_ms -= OG_TRAIL_POINT_MS;
  const uint32_t at                  = trail->oldest;
  trail->points[OG_TRAIL_SUNG][at]   = pitches.sung;
  trail->points[OG_TRAIL_TARGET][at] = pitches.target;
  for (uint32_t voice = 0; voice < OG_TUNE_VOICES; ++voice) {
    const bool sings                              = voice == 0 || pitches.sings[voice - 1];
    trail->points[OG_TRAIL_CORRECTED + voice][at] = sings ? pitches.sung + pitches.shifts[voice] : 0.0f;
  }
  trail->oldest = (at + 1) % POINTS;
  if (at % POINTS_A_POST == 0 && og_display_watched(setup->displays, OG_TUNE_TRAIL))
    post(trail, setup->displays);
}
