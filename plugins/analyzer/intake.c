#include "analyzer/intake.h"

#include "base/numbers.h"
#include "transform/fourier/window.h"

static const double LEAST_RATE_HZ = 44100.0;

// A windowed sinc. At the least rate, what would fold to under OG_INTAKE_TOP_HZ is 90 dB down.
enum { FILTER_SPAN = 16 }; // In thinned samples.
static const float FILTER_BETA = 9.0f;

static void design_filter(const OgIntake* intake) {
  const double centre = 0.5 * (intake->taps - 1);
  og_window_fill(intake->weights, 0, intake->taps,
                 (OgWindow){OG_WINDOW_KAISER, FILTER_BETA, centre, 0.5 * intake->taps});
  for (uint32_t k = 0; k < intake->taps; ++k) {
    const double angle = OG_PI * (k - centre);
    intake->weights[k] *= (float)(sin(angle / intake->factor) / angle);
  }
}

OgIntake* og_intake_new(OgArena* arena, double rate_hz, double hop_seconds, double seconds) {
  OgIntake* intake = OG_NEW(arena, OgIntake);
  if (!intake) return NULL;
  intake->factor  = og_max_u32((uint32_t)(rate_hz / LEAST_RATE_HZ), 1);
  intake->rate_hz = rate_hz / intake->factor;
  intake->hop     = intake->factor * og_frames(hop_seconds, intake->rate_hz);
  intake->taps    = intake->factor > 1 ? FILTER_SPAN * intake->factor : 1;
  intake->reads   = intake->hop + intake->taps - intake->factor;

  const uint32_t kept = (uint32_t)ceil(seconds * intake->rate_hz);
  intake->weights     = OG_ARRAY(arena, float, intake->taps);
  intake->thinned     = OG_ARRAY(arena, float, intake->hop / intake->factor);
  intake->line        = og_delay_line_new(arena, 1, kept, kept);
  if (og_arena_failed(arena)) return NULL;
  if (intake->factor > 1) design_filter(intake);
  return intake;
}

void og_intake_clear(OgIntake* intake) {
  if (og_delay_line_end(intake->line)) og_delay_line_clear(intake->line);
}

OG_VECTORISED static void thin(const OgStep* step) {
  const OgIntake* intake  = step->self;
  const float*    weights = intake->weights;
  for (size_t m = step->begin; m < step->end; ++m) {
    const float* samples = (const float*)step->in + m * intake->factor;
    float        sum     = 0.0f;
    OG_SUMS(sum)
    for (size_t k = 0; k < intake->taps; ++k) sum += samples[k] * weights[k];
    intake->thinned[m] = sum;
  }
}

static void keep(const OgStep* step) {
  const float* samples = step->in;
  og_delay_line_write(step->self, &samples, step->begin, step->end - step->begin);
}

const float* og_intake_list(OgIntake* intake, OgSteps* steps, const float* samples, uint32_t count) {
  const uint32_t added  = intake->hop / intake->factor;
  const float*   newest = og_delay_line_at(intake->line, 0, og_delay_line_end(intake->line) + added - count);
  if (intake->factor > 1) {
    og_steps_add(steps,
                 (OgTask){thin, intake, samples, .count = added, .item_ns = 0.08f * (float)intake->taps});
    samples = intake->thinned;
  }
  og_steps_add(steps, (OgTask){keep, intake->line, samples, .count = added, .item_ns = 0.1f});
  return newest;
}
