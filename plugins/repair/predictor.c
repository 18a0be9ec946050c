#include "repair/predictor.h"

#include "transform/fourier/window.h"

static const double LEAST_ENERGY = 1e-30;
static const float  HOLE_RAMP = 0.08f; // Of the stretch. A hard edge would fill the spectrum with its splash.

enum { PIECE = 32 };

OgPredictor og_predictor_new(OgArena* arena, uint32_t order, uint32_t length, double floor,
                             const bool* wanted) {
  OgPredictor p = {.order = order, .length = length, .floor = floor, .wanted = wanted};
  p.residual    = OG_ARRAY(arena, float, length);
  p.fit         = og_toeplitz_new(arena, order + 1);
  p.window      = OG_ARRAY(arena, float, length);
  p.windowed    = OG_ARRAY(arena, double, length);
  p.correlation = OG_ARRAY(arena, double, order + 1);
  if (p.window)
    og_window_fill(p.window, 0, length, (OgWindow){OG_WINDOW_HANN, 0, 0.5 * length, 0.5 * length});
  return p;
}

// In four parts, since each addition to one sum must wait for the last.
OG_VECTORISED static double dot(const double* a, const double* b, size_t count) {
  const size_t n     = count / 4;
  double       first = 0.0, second = 0.0, third = 0.0, fourth = 0.0;
  OG_SUMS(first, second, third, fourth)
  for (size_t i = 0; i < n; ++i) {
    first += a[i] * b[i];
    second += a[n + i] * b[n + i];
    third += a[2 * n + i] * b[2 * n + i];
    fourth += a[3 * n + i] * b[3 * n + i];
  }
  for (size_t i = 4 * n; i < count; ++i) first += a[i] * b[i];
  return first + second + third + fourth;
}

double og_dot(const double* a, const double* b, size_t count) {
  return dot(a, b, count);
}

OG_VECTORISED static void take_samples(const OgStep* step) {
  const OgPredictor p = *(const OgPredictor*)step->self;
  if (!*p.wanted) return;
  const float per_ramp = 1.0f / (HOLE_RAMP * (float)p.length), whole = p.hole_end ? 0.0f : 1.0f;
  OG_INDEPENDENT
  for (int32_t i = (int32_t)step->begin; i < (int32_t)step->end; ++i) {
    const float away = og_max((float)p.hole_begin - (float)i, (float)i - (float)p.hole_end);
    p.windowed[i]    = (double)(p.samples[i] * p.window[i] * og_max(og_fade(away * per_ramp), whole));
  }
}

static void correlate(const OgStep* step) {
  const OgPredictor* p = step->self;
  for (uint32_t lag = step->begin; *p->wanted && lag < step->end; ++lag)
    p->correlation[lag] = dot(p->windowed, p->windowed + lag, p->length - lag);
}

static void solve(const OgStep* step) {
  OgPredictor* p = step->self;
  if (!*p->wanted) return;
  if (!step->begin) {
    p->correlation[0] += p->floor * p->correlation[0] + LEAST_ENERGY;
    og_toeplitz_start(&p->fit, p->correlation);
  }
  while (p->fit.size < step->end) og_toeplitz_grow(&p->fit, 0.0);
}

OG_VECTORISED static void whiten(const OgStep* step) {
  const OgPredictor* p = step->self;
  for (uint32_t piece = step->begin; *p->wanted && piece < step->end; ++piece) {
    const uint32_t at          = og_min_u32(piece * PIECE, p->length - PIECE);
    float          sums[PIECE] = {0};
    for (uint32_t tap = 0; tap <= p->order; ++tap) {
      const float *x = p->samples + at - tap, weight = (float)p->fit.filter[tap];
      OG_INDEPENDENT
      for (size_t i = 0; i < PIECE; ++i) sums[i] += weight * x[i];
    }
    for (size_t i = 0; i < PIECE; ++i) p->residual[at + i] = sums[i];
  }
}

void og_predictor_run(OgPredictor* predictor, OgSteps* steps) {
  OgPredictor*   p    = predictor;
  const uint32_t taps = p->order + 1, pieces = (p->length + PIECE - 1) / PIECE;
  og_steps_add(steps, (OgTask){take_samples, p, .count = p->length, .item_ns = 1.0f});
  og_steps_add(steps, (OgTask){correlate, p, .count = taps, .item_ns = 0.2f * (float)p->length});
  og_steps_add(steps,
               (OgTask){solve, p, .count = taps, .item_ns = 30.0f + 0.5f * OG_TOEPLITZ_NS * (float)taps});
  og_steps_add(steps, (OgTask){whiten, p, .count = pieces, .item_ns = 0.1f * PIECE * (float)taps});
}
