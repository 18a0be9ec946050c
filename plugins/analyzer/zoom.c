// The window is filtered round the grid and thinned until it fits one short FFT, and the scaled DFT is taken
// of what is left. The filter is a Kaiser window, which is short for how little it lets alias. It is not
// flat, but its droop is known and is divided out.
#include "analyzer/zoom.h"

#include "transform/fourier/scaled_dft.h"

enum {
  FFT_SIZE      = 1024,
  MOST_BINS     = 896,
  CAPACITY_STEP = 16,
  FILTER_SPAN   = 8, // In thinned samples.
};

// A grid takes up at most this share of the thinned rate. The filter's main lobe then ends where the first
// alias begins, and aliases stay 150 dB down.
static const double WIDEST_SHARE = 0.4;
static const float  FILTER_BETA  = 20.0f;

typedef struct {
  uint32_t factor; ///< One sample in this many is kept.
  double   cycles; ///< The middle of its band, in cycles a sample.
  double   sum;    ///< Of its window.
  bool     tuned;  ///< False until a retune's last step, in case its list is dropped half-way.
  float *  re, *im;
} Filter;

typedef struct {
  const OgSurvey* survey;
  Filter          filter;
  OgScaledDft*    dft;
  OgBins          bins;
} Grid;

struct OgZoom {
  Grid      grids[OG_ZOOM_GRIDS];
  OgComplex values[FFT_SIZE];
};

// The least thinning after which `size` samples, the filter's tail and `count` bins fit the FFT.
static uint32_t factor_for(uint32_t size, uint32_t count) {
  const uint32_t room = FFT_SIZE - FILTER_SPAN - count;
  return (size + room - 1) / room;
}

OgZoom* og_zoom_new(OgArena* arena, uint32_t max_size) {
  OgZoom* zoom = OG_NEW(arena, OgZoom);
  OgFft*  fft  = og_fft_new(arena, FFT_SIZE);
  if (og_arena_failed(arena)) return NULL;
  const uint32_t most_taps = FILTER_SPAN * factor_for(max_size, MOST_BINS);
  for (Grid* grid = zoom->grids; grid < zoom->grids + OG_ZOOM_GRIDS; ++grid) {
    grid->filter.re  = OG_ARRAY(arena, float, most_taps);
    grid->filter.im  = OG_ARRAY(arena, float, most_taps);
    grid->dft        = og_scaled_dft_new(arena, fft);
    grid->bins.power = OG_ARRAY(arena, float, MOST_BINS);
  }
  return og_arena_failed(arena) ? NULL : zoom;
}

uint32_t og_zoom_capacity(const OgSurvey* survey, double step_hz) {
  uint32_t count = MOST_BINS;
  while (count * step_hz * factor_for(survey->size, count) > WIDEST_SHARE * survey->rate_hz) {
    count -= CAPACITY_STEP;
  }
  return count;
}

// By the power series of I0, and in double: the rounding of a float's would let aliases in at -135 dB.
OG_INLINE double kaiser(double position) {
  const double half_squared = 0.25 * (double)(FILTER_BETA * FILTER_BETA) * (1.0 - position * position);
  double       sum          = 1.0;
#pragma GCC unroll 28
  for (int k = 28; k > 0; --k) sum = 1.0 + sum * (half_squared * (1.0 / (k * k)));
  return sum;
}

OG_VECTORISED static void tune_filter(const OgStep* step) {
  Filter*        filter = step->self;
  const uint32_t taps   = FILTER_SPAN * filter->factor;
  const double   cycles = filter->cycles, per_tap = 2.0 / taps, scale = 1.0 / kaiser(0.0);
  float *        re = filter->re, *im = filter->im;
  double         sum = 0.0;
  OG_SUMS(sum)
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    const double    weight = scale * kaiser((k + 0.5) * per_tap - 1.0);
    const OgComplex tap    = og_cscale(og_phasor(og_reduce_turns(-cycles * k)), (float)weight);
    re[k]                  = tap.re;
    im[k]                  = tap.im;
    sum += weight;
  }
  filter->sum += sum;
  filter->tuned = step->end == taps;
}

static void retune_filter(Filter* filter, OgSteps* steps, uint32_t factor, double cycles) {
  if (filter->tuned && factor == filter->factor && cycles == filter->cycles) return;
  *filter = (Filter){factor, cycles, .re = filter->re, .im = filter->im};
  og_steps_add(steps, (OgTask){tune_filter, filter, .count = FILTER_SPAN * factor, .item_ns = 8.0f});
}

// The filter runs off both ends of the window, so that the spectrum is the whole window's.
OG_VECTORISED static void thin(const OgStep* step) {
  const Grid*     grid    = step->self;
  const float *   samples = grid->survey->tapered, *taps_re = grid->filter.re, *taps_im = grid->filter.im;
  const ptrdiff_t factor = grid->filter.factor, taps = FILTER_SPAN * factor, size = grid->survey->size;
  OgComplex*      out = step->out;
  for (ptrdiff_t m = step->begin; m < step->end; ++m) {
    const ptrdiff_t start = (m + 1) * factor - taps;
    const ptrdiff_t first = start < 0 ? -start : 0, after = start + taps > size ? size - start : taps;
    float           re = 0.0f, im = 0.0f;
    OG_SUMS(re, im)
    for (ptrdiff_t k = first; k < after; ++k) {
      re += samples[start + k] * taps_re[k];
      im += samples[start + k] * taps_im[k];
    }
    out[m] = (OgComplex){re, im};
  }
}

// The Kaiser window's transform is sinh(s) / s, with s² = beta² - (pi times the distance in its own bins)².
OG_VECTORISED static void take_powers(const OgStep* step) {
  const Grid*      grid   = step->self;
  const OgComplex* values = step->in;
  const double     factor = grid->filter.factor;
  const float      gain = (float)(factor / grid->filter.sum), middle = 0.5f * (float)(grid->bins.count - 1);
  const float      pitch = (float)(OG_PI * FILTER_SPAN * factor * grid->bins.step_hz / grid->survey->rate_hz);
  float*           power = grid->bins.power;
  OG_INDEPENDENT
  for (int32_t r = (int32_t)step->begin; r < (int32_t)step->end; ++r) {
    const float away = ((float)r - middle) * pitch, s = sqrtf(FILTER_BETA * FILTER_BETA - away * away);
    const float lift = gain * og_exp2(1.44269504f * away * away / (FILTER_BETA + s)) * s / FILTER_BETA;
    power[r]         = lift * lift * og_cpower(values[r]);
  }
}

const OgBins* og_zoom_list(OgZoom* zoom, OgSteps* steps, uint32_t grid, const OgSurvey* survey,
                           OgBins wanted) {
  Grid* g      = &zoom->grids[grid];
  wanted.power = g->bins.power;
  g->bins      = wanted;
  g->survey    = survey;

  const uint32_t factor    = factor_for(survey->size, wanted.count);
  const uint32_t thinned   = (survey->size + factor - 1) / factor + FILTER_SPAN - 1;
  const double   middle_hz = wanted.first_hz + 0.5 * (wanted.count - 1) * wanted.step_hz;
  const double   period    = survey->rate_hz / factor / wanted.step_hz;
  retune_filter(&g->filter, steps, factor, middle_hz / survey->rate_hz);
  // Thinning has folded the grid down by a whole number of periods.
  og_scaled_dft_retune(
      g->dft, steps,
      (OgDftGrid){thinned, wanted.count, period, .v = fmod(wanted.first_hz / wanted.step_hz, period)});

  const float sample_ns = 4.0f + 0.07f * FILTER_SPAN * (float)factor;
  og_steps_add(steps, (OgTask){thin, g, .out = zoom->values, .count = thinned, .item_ns = sample_ns});
  og_scaled_dft_run(g->dft, steps, OG_FORWARD, zoom->values, zoom->values);
  og_steps_add(steps, (OgTask){take_powers, g, zoom->values, .count = wanted.count, .item_ns = 1.0f});
  return &g->bins;
}
