#include "analyzer/probe.h"

#include "base/fast_math.h"

enum {
  ROW        = 512,  // Samples that are summed in float, against one table of phasors.
  SLICE_SIZE = 8192, // Samples in a step.
};

static const float  SAMPLE_NS         = 0.35f;
static const double LONGEST_STEP_BINS = 1.0;  // Further than that, the parabola says nothing.
static const double SETTLED_BINS      = 0.01; // What remains is about the cube of the last step.

typedef struct {
  double re, im;
} Sum;

struct OgProbe {
  uint32_t slices;
  Sum      moments[3];
  float    re[ROW], im[ROW];
};

OgProbe* og_probe_new(OgArena* arena) {
  return OG_NEW(arena, OgProbe);
}

OG_VECTORISED static void tune(OgProbe* probe, double cycles) {
  for (int32_t k = 0; k < ROW; ++k) {
    const OgComplex phasor = og_phasor(og_reduce_turns(-cycles * k));
    probe->re[k]           = phasor.re;
    probe->im[k]           = phasor.im;
  }
}

// Time runs from -½ to ½ across the window.
OG_VECTORISED static void add_row(OgProbe* probe, const OgLine* line, uint32_t first, int32_t count) {
  const float *samples = line->samples + first, *taper = line->taper->values + first;
  const float  tick = 1.0f / (float)line->taper->size,
              start = (float)((first + 0.5) / line->taper->size - 0.5);
  float re0 = 0, im0 = 0, re1 = 0, im1 = 0, re2 = 0, im2 = 0;
  OG_SUMS(re0, im0, re1, im1, re2, im2)
  for (int32_t k = 0; k < count; ++k) {
    const float time = start + (float)k * tick, value = samples[k] * taper[k];
    const float re = value * probe->re[k], im = value * probe->im[k];
    re0 += re;
    im0 += im;
    re1 += re * time;
    im1 += im * time;
    re2 += re * time * time;
    im2 += im * time * time;
  }
  const OgComplex turn   = og_phasor(og_reduce_turns(-line->cycles * first));
  const OgComplex rows[] = {{re0, im0}, {re1, im1}, {re2, im2}};
  for (size_t m = 0; m < OG_COUNT(rows); ++m) {
    const OgComplex turned = og_cmul(rows[m], turn);
    probe->moments[m].re += (double)turned.re;
    probe->moments[m].im += (double)turned.im;
  }
}

// The bin is X = M0, so by the frequency X' = -2 pi i M1 and X'' = -4 pi² M2.
static void add_window(OgLine* line, const Sum* m) {
  const double scale = 4.0 / (line->taper->sum * line->taper->sum);
  const double bend  = m[1].re * m[1].re + m[1].im * m[1].im - m[0].re * m[2].re - m[0].im * m[2].im;
  line->sums[0] += scale * (m[0].re * m[0].re + m[0].im * m[0].im);
  line->sums[1] += scale * 4.0 * OG_PI * (m[0].re * m[1].im - m[0].im * m[1].re);
  line->sums[2] += scale * 8.0 * OG_PI * OG_PI * bend;
  ++line->windows;
}

static void run_slice(const OgStep* step) {
  OgProbe*       probe = step->self;
  OgLine*        line  = (OgLine*)step->out + step->begin / probe->slices;
  const uint32_t slice = step->begin % probe->slices;
  if (!line->wanted) return;
  if (slice == 0) {
    tune(probe, line->cycles);
    memset(probe->moments, 0, sizeof probe->moments);
  }
  const uint32_t size = line->taper->size, rows = (size + ROW - 1) / ROW;
  for (uint32_t row = slice * rows / probe->slices; row < (slice + 1) * rows / probe->slices; ++row) {
    add_row(probe, line, row * ROW, (int32_t)og_min_u32(ROW, size - row * ROW));
  }
  if (slice + 1 == probe->slices) add_window(line, probe->moments);
}

void og_probe_list(OgProbe* probe, OgSteps* steps, OgLine* lines, uint32_t count, uint32_t likely_size) {
  probe->slices        = likely_size / SLICE_SIZE + 1;
  const float slice_ns = SAMPLE_NS * (float)likely_size / (float)probe->slices;
  og_steps_add(steps, (OgTask){run_slice, probe, NULL, lines, count * probe->slices, 1, slice_ns});
}

void og_line_climb(OgLine* line) {
  if (!line->wanted) return;
  double bins = 0.0;
  line->power = line->sums[0] / line->windows;
  if (line->power > 0.0) {
    // Of the power's logarithm.
    const double slope = line->sums[1] / line->sums[0], bend = line->sums[2] / line->sums[0] - slope * slope;
    if (bend < 0.0 && fabs(slope) < -bend * LONGEST_STEP_BINS) bins = -slope / bend;
    line->power *= exp(0.5 * slope * bins);
    line->cycles += bins / line->taper->size;
  }
  line->wanted  = fabs(bins) > SETTLED_BINS;
  line->windows = 0;
  memset(line->sums, 0, sizeof line->sums);
}
