#include "analyzer/probe.h"

#include "transform/fourier/tone.h"

enum {
  ROW        = OG_TONE_ROW, // Samples that are summed in float.
  SLICE_SIZE = 16384,       // Samples in a step.
};

static const float  SAMPLE_NS         = 0.15f;
static const double LONGEST_STEP_BINS = 1.0;  // Further than that, the parabola says nothing.
static const double SETTLED_BINS      = 0.01; // What remains is about the cube of the last step.

typedef struct {
  double re, im;
} Sum;

struct OgProbe {
  OgTone   tone;
  float    places[ROW]; ///< 0, 1, 2 and so on: a load costs less than a conversion.
  uint32_t slices;
  Sum      moments[3];
};

OgProbe* og_probe_new(OgArena* arena) {
  OgProbe* probe = OG_NEW(arena, OgProbe);
  for (int k = 0; probe && k < ROW; ++k) probe->places[k] = (float)k;
  return probe;
}

// A row's moments are taken about its own start. Those of the window have time run from -½ to ½ across it.
OG_VECTORISED static void add_row(OgProbe* probe, const OgLine* line, uint32_t first, size_t count) {
  const float *samples = line->samples + first, *taper = line->taper->values + first;
  float        re0 = 0, im0 = 0, re1 = 0, im1 = 0, re2 = 0, im2 = 0;
  OG_SUMS(re0, im0, re1, im1, re2, im2)
  for (size_t k = 0; k < count; ++k) {
    const float place = probe->places[k], value = samples[k] * taper[k];
    const float re = value * probe->tone.re[k], im = value * probe->tone.im[k];
    re0 += re;
    im0 += im;
    re1 += re * place;
    im1 += im * place;
    re2 += re * place * place;
    im2 += im * place * place;
  }
  const float tick       = 1.0f / (float)line->taper->size,
              start      = (float)((first + 0.5) / line->taper->size - 0.5);
  const OgComplex turn   = og_tone_at(&probe->tone, first);
  const OgComplex rows[] = {{re0, im0},
                            {start * re0 + tick * re1, start * im0 + tick * im1},
                            {start * (start * re0 + 2 * tick * re1) + tick * tick * re2,
                             start * (start * im0 + 2 * tick * im1) + tick * tick * im2}};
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
    og_tone_tune(&probe->tone, -line->cycles);
    memset(probe->moments, 0, sizeof probe->moments);
  }
  const uint32_t size = line->taper->size, rows = (size + ROW - 1) / ROW;
  for (uint32_t row = slice * rows / probe->slices; row < (slice + 1) * rows / probe->slices; ++row) {
    add_row(probe, line, row * ROW, og_min_u32(ROW, size - row * ROW));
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
