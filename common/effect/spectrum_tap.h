// Posts the spectrum of a stream as a display, and costs nothing while nobody watches it.
#pragma once

#include "effect/displays.h"

typedef struct OgSpectrumTap OgSpectrumTap;

/// The layout is that of OG_SPECTRA_DISPLAYS. [set-up]
OgSpectrumTap* og_spectrum_tap_new(OgArena* arena, double rate_hz, OgDisplays* displays, uint32_t display);

/// Shows the mean power of the first two channels, or the only one. [audio thread]
void og_spectrum_tap_feed(OgSpectrumTap* tap, const float* const* in, uint32_t channels, uint32_t frames);
