#include "align/corrector.h"

#include "base/numbers.h"
#include "effect/effect.h"
#include "transform/fourier/window.h"

enum { RUN = 32 }; // Sums that stay in registers.

static const double FADE_SECONDS = 0.04;

static void design(OgSincTaps* sinc, OgTap tap) {
  const double whole = floor(tap.delay_frames), fraction = tap.delay_frames - whole;
  *sinc = (OgSincTaps){tap, (uint32_t)whole, 1, {tap.gain}};
  if (fraction == 0.0) return;

  const int    half   = OG_SINC_TAPS / 2;
  const double centre = half - fraction, sine = sin(OG_PI * fraction);
  sinc->age += (uint32_t)half;
  sinc->count = OG_SINC_TAPS;
  og_window_fill(sinc->weights, 0, OG_SINC_TAPS, (OgWindow){OG_WINDOW_KAISER, OG_SINC_BETA, centre, half});
  for (int k = 0; k < OG_SINC_TAPS; ++k) {
    const double sign = (k - half) % 2 ? -1.0 : 1.0;
    sinc->weights[k] *= tap.gain * (float)(sign * sine / (OG_PI * (k - half + fraction)));
  }
}

void og_corrector_reset(OgCorrector* corrector, OgTap tap, double rate_hz) {
  *corrector = (OgCorrector){.target = tap, .fade_frames = og_frames(FADE_SECONDS, rate_hz)};
  design(&corrector->now, tap);
}

// Tap by tap, so that each sample's sum is taken in the same order whatever the size of the block.
OG_INLINE void convolve_run(const OgSincTaps* sinc, const float* in, float* out, size_t frames) {
  float sums[RUN];
  OG_INDEPENDENT
  for (size_t i = 0; i < frames; ++i) sums[i] = sinc->weights[0] * in[i];
  for (size_t k = 1; k < sinc->count; ++k) {
    OG_INDEPENDENT
    for (size_t i = 0; i < frames; ++i) sums[i] += sinc->weights[k] * in[i + k];
  }
  OG_INDEPENDENT
  for (size_t i = 0; i < frames; ++i) out[i] = sums[i];
}

OG_VECTORISED static void convolve(const OgSincTaps* sinc, const float* in, float* out, size_t frames) {
  size_t at = 0;
  for (; at + RUN <= frames; at += RUN) convolve_run(sinc, in + at, out + at, RUN);
  if (at < frames) convolve_run(sinc, in + at, out + at, frames - at);
}

void og_corrector_process(OgCorrector* corrector, const OgDelayLine* line, uint32_t channel, float* out,
                          uint32_t frames) {
  OgCorrector* c = corrector;
  for (uint32_t at = 0, run = 0; at < frames; at += run) {
    if (!c->fade_left &&
        (c->target.delay_frames != c->now.tap.delay_frames || c->target.gain != c->now.tap.gain)) {
      design(&c->next, c->target);
      c->fade_left = c->fade_frames;
    }
    const int64_t start = og_delay_line_end(line) - frames + at;
    run                 = c->fade_left ? og_min_u32(frames - at, c->fade_left) : frames - at;
    convolve(&c->now, og_delay_line_at(line, channel, start - c->now.age), out + at, run);
    if (!c->fade_left) continue;

    float next[OG_CHUNK_FRAMES];
    convolve(&c->next, og_delay_line_at(line, channel, start - c->next.age), next, run);
    for (uint32_t i = 0; i < run; ++i) {
      out[at + i] = og_lerp(next[i], out[at + i], og_fade((float)(c->fade_left - i) / (float)c->fade_frames));
    }
    c->fade_left -= run;
    if (!c->fade_left) c->now = c->next;
  }
}
