// The sizes that the vocoder works at, in frames.
#pragma once

#include <stdint.h>

typedef enum {
  OG_VOCODER_LIVE,
  OG_VOCODER_STANDARD,
  OG_VOCODER_FINE,
  OG_VOCODER_TIME, ///< For changes of speed, which show a smear in time more than changes of pitch do.
} OgVocoderMode;

typedef struct {
  double   rate_hz;
  uint32_t size;            ///< Of the long window, and of the FFT that serves both windows.
  uint32_t short_window;    ///< Shares its centre with the long one.
  uint32_t synthesis;       ///< The most output that a frame makes; even.
  uint32_t hop;             ///< Between frames of output.
  float    beta;            ///< Of both Kaiser windows.
  float    usual_shortness; ///< The short window's share in sound that favours neither.
} OgVocoderLayout;

OgVocoderLayout og_vocoder_layout(OgVocoderMode mode, double rate_hz);

/// For a steady `speed`: above 1 the frames come closer in the output, so that none of the input is skipped.
OgVocoderLayout og_vocoder_layout_at_speed(OgVocoderLayout layout, double speed);

/// The most of each size over `count` layouts.
OgVocoderLayout og_vocoder_largest(const OgVocoderLayout* layouts, uint32_t count);

/// From the centre of a frame that ends at a block processor's boundary to its centre in the output.
static inline uint32_t og_vocoder_latency(const OgVocoderLayout* layout) {
  return layout->size / 2 + layout->hop + layout->synthesis / 2;
}
