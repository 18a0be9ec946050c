#include "eq/target.h"

#include "base/fast_math.h"

enum { RUN = 256 }; // Bins in a step.

static const float BIN_NS = 0.6f, BAND_NS = 0.7f, CUT_NS = 2.0f, CURVE_NS = 2.5f, LOG_NS = 1.2f,
                   ZEROS_NS = 3.5f;

static const float LOG_FLOOR = 1e-6f; // -120 dB: a deeper stop band would only lengthen the kernel.

// A Butterworth cut of order n at f rings for n / (pi² f) seconds. The kernel must hold this many such times.
static const double LEAST_DECAYS = 2.5;
static const double LEAST_ORDER  = 2.0;

// Anything steeper turns into a wall, an error function: the edge whose ringing dies soonest. With this width
// over the reach, in Hz, it has died to -100 dB where the taper starts to tell.
static const double WALL_WIDTH  = 1.05;
static const double WALL_CORNER = 0.385; // In widths: puts -3 dB at the band's frequency.
static const double WALL_EXTENT = 5.0;   // In widths: beyond, it is 0 or 1 to float precision.
static const double WALL_ORDER  = 500.0; // Half the top of the range, which is thus always a wall.

// A notch nearer than this to the Nyquist frequency merges with its mirror image.
static const double HIGHEST_EXACT_NOTCH = 0.49;

typedef struct {
  uint32_t first, count;
  double   bin_hz;
  float    freqs_hz[RUN];
} Run;

static Run run_of(const OgEqTarget* target, const OgStep* step) {
  Run run = {step->begin, step->end - step->begin, target->sizes.rate_hz / target->sizes.grid};
  for (int32_t k = 0; k < RUN; ++k) run.freqs_hz[k] = (float)(((int32_t)run.first + k) * run.bin_hz);
  // A curve that is zero at 0 Hz has no logarithm there. This point gives the right mean over the bin.
  if (run.first == 0) run.freqs_hz[0] = (float)(run.bin_hz / (2 * OG_PI));
  return run;
}

static float wall_gain(double widths_past_corner) {
  if (fabs(widths_past_corner) > WALL_EXTENT) return widths_past_corner < 0 ? 1.0f : 0.0f;
  return (float)(0.5 * erfc(widths_past_corner - WALL_CORNER)); // A few dozen bins at any size.
}

static void apply_cut(const OgEqTarget* target, const OgEqBand* band, const Run* run, float* gains) {
  const double seconds = og_eq_reach_seconds(target->sizes), freq_hz = (double)band->freq_hz;
  const double order = (double)og_eq_cut_order(band), width_hz = WALL_WIDTH / seconds;
  const double most_order = fmax(OG_PI * OG_PI * freq_hz * seconds / LEAST_DECAYS, LEAST_ORDER);
  // The wall takes over as the slope doubles, and only where there is room for it above 0 Hz.
  const float wall_share =
      og_fade((float)log2(order / fmin(most_order, WALL_ORDER))) * og_fade((float)(freq_hz / width_hz - 2.5));

  float own[RUN];
  for (uint32_t k = 0; k < RUN; ++k) own[k] = 1.0f;
  og_eq_roll_off_apply(band, (float)fmin(order, most_order), run->freqs_hz, own, run->count);
  const double per_hz = (band->type == OG_EQ_LOW_CUT ? -1.0 : 1.0) / width_hz;
  for (uint32_t k = 0; wall_share > 0.0f && k < run->count; ++k) {
    const float wall = wall_gain(((run->first + k) * run->bin_hz - freq_hz) * per_hz);
    own[k]           = (1.0f - wall_share) * own[k] + wall_share * wall;
  }
  for (uint32_t k = 0; k < run->count; ++k) gains[k] *= own[k];
  og_eq_resonance_apply(band, run->freqs_hz, gains, run->count);
}

static bool has_exact_zeros(const OgEqTarget* target, const OgEqBand* band) {
  return band->type == OG_EQ_NOTCH && (double)band->freq_hz < HIGHEST_EXACT_NOTCH * target->sizes.rate_hz;
}

// Leaves out the notches whose zeros can be treated exactly.
static void sample_smooth_bands(const OgEqTarget* target, const OgEqChain* chain, const Run* run,
                                float* gains) {
  og_eq_chain_begin(chain, run->freqs_hz, gains, run->count);
  for (const OgEqBand* band = chain->bands; band < chain->bands + chain->count; ++band) {
    if (og_eq_has_slope(band->type)) {
      apply_cut(target, band, run, gains);
    } else if (!has_exact_zeros(target, band)) {
      og_eq_band_apply(band, run->freqs_hz, gains, run->count);
    }
    og_eq_limit_gains(gains, run->count);
  }
}

static void sample_gains(const OgStep* step) {
  const OgEqTarget* target = step->self;
  const OgEqChain*  chain  = step->in;
  const Run         run    = run_of(target, step);
  float*            gains  = (float*)step->out + run.first;
  sample_smooth_bands(target, chain, &run, gains);
  for (const OgEqBand* band = chain->bands; band < chain->bands + chain->count; ++band) {
    if (has_exact_zeros(target, band)) og_eq_band_apply(band, run.freqs_hz, gains, run.count);
  }
}

OG_VECTORISED static void take_logs(const float* gains, OgComplex* restrict logs, size_t count) {
  for (size_t k = 0; k < count; ++k) logs[k] = (OgComplex){og_log2(gains[k] + LOG_FLOOR), 0.0f};
}

// sin(pi x) / (pi x), for |x| < 1.
OG_INLINE float sinc(float x) {
  const float away = og_max(fabsf(x), 1e-6f);
  return og_phasor(0.5f * away).im / ((float)OG_PI * away);
}

// A zero between two bins is a spike in the logarithm that no grid can follow. So a notch is taken apart into
// 1 - 2 cos(w) / z + 1 / z², which is one frame of delay and a change of sign, and a smooth rest: its poles,
// and two sincs that stand for the difference between those zeros and the analogue ones.
OG_VECTORISED static void factor_notch(const OgEqBand* band, const Run* run, float per_rate,
                                       OgComplex* restrict logs, float* restrict gains) {
  const float notch_hz = band->freq_hz, per_hz = 1.0f / notch_hz, per_q = 1.0f / band->q;
  for (size_t k = 0; k < run->count; ++k) {
    const float freq_hz = run->freqs_hz[k], x = freq_hz * per_hz;
    const float re = (1.0f - x) * (1.0f + x), im = x * per_q;
    const float sincs = sinc((freq_hz - notch_hz) * per_rate) * sinc((freq_hz + notch_hz) * per_rate);
    logs[k].re -= 0.5f * og_log2((re * re + im * im) * sincs * sincs);
    gains[k] *= freq_hz > notch_hz ? -1.0f : 1.0f;
  }
}

static void sample_logs(const OgStep* step) {
  const OgEqTarget* target = step->self;
  const OgEqChain*  chain  = step->in;
  const Run         run    = run_of(target, step);
  float*            gains  = (float*)step->out + run.first;
  OgComplex*        logs   = target->bins + run.first;
  sample_smooth_bands(target, chain, &run, gains);
  take_logs(gains, logs, run.count);
  for (const OgEqBand* band = chain->bands; band < chain->bands + chain->count; ++band) {
    if (!has_exact_zeros(target, band)) continue;
    og_eq_band_apply(band, run.freqs_hz, gains, run.count);
    factor_notch(band, &run, (float)(1.0 / target->sizes.rate_hz), logs, gains);
  }
}

uint32_t og_eq_known_delay(const OgEqTarget* target, const OgEqChain* chain) {
  uint32_t frames = 0;
  for (uint32_t i = 0; i < chain->count; ++i) frames += has_exact_zeros(target, &chain->bands[i]);
  return frames;
}

static float chain_ns(const OgEqChain* chain, float notch_ns) {
  float ns = BIN_NS + (chain->amount != 0 ? CURVE_NS : 0.0f);
  for (const OgEqBand* band = chain->bands; band < chain->bands + chain->count; ++band) {
    ns += BAND_NS + (og_eq_has_slope(band->type) ? CUT_NS : 0.0f) +
          (band->type == OG_EQ_NOTCH ? notch_ns : 0.0f);
  }
  return ns;
}

void og_eq_sample_gains(OgEqTarget* target, OgSteps* steps, const OgEqChain* chain, float* gains) {
  og_steps_add(steps, (OgTask){sample_gains, target, chain, gains, target->sizes.grid / 2 + 1, RUN,
                               chain_ns(chain, 0)});
}

void og_eq_sample_logs(OgEqTarget* target, OgSteps* steps, const OgEqChain* chain, float* gains) {
  const float ns = chain_ns(chain, ZEROS_NS) + LOG_NS;
  og_steps_add(steps, (OgTask){sample_logs, target, chain, gains, target->sizes.grid / 2 + 1, RUN, ns});
}
