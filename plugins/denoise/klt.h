// The Karhunen-Loève transform of a stereo spectrum, in a narrow band about each bin.
//
// It parts the bin into a major component, along which the source lies, and a minor one at right angles,
// which for a single source holds only noise. Each gets a gain of its own. The source is scaled as a whole,
// so it stays where it was, whether it is placed by level or by time.
//
// With the covariance in the form of OgPowers, the eigenvectors need no angles: if `axis` is the unit vector
// of the source's place, the components' powers are the mean plus and minus the projection on it.
#pragma once

#include "denoise/gains.h"

enum { OG_MAJOR, OG_MINOR };

/// One frame's DCT and DcST for each channel.
typedef struct {
  float *cosines[2], *sines[2];
} OgCoefficients;

typedef struct {
  OgCoefficients frame;
  OgPowers       noise;
  OgGains*       gains; ///< Of the two components.
  OgPowers       now, source, axis;
  float overall[OG_POWER_ROWS], sums[OG_POWER_ROWS]; ///< The axis of the whole spectrum, and its next.
  float noise_scale;
} OgKlt;

/// It works on the three things given, which have up to `max_bins` bins. [set-up]
OgKlt* og_klt_new(OgArena* arena, uint32_t max_bins, OgCoefficients frame, OgPowers noise, OgGains* gains);

/// Forgets earlier frames. The gains must have been reset first. [audio thread]
void og_klt_reset(OgKlt* klt);

/// Lists the work that finds the axes and gives each component's gains their `snr`. [audio thread]
void og_klt_analyse(OgKlt* klt, OgSteps* steps, float noise_scale);

/// Lists the work that leaves in the frame only what the gains reject, times each bin's share. [audio thread]
void og_klt_keep_noise(OgKlt* klt, OgSteps* steps, const float* shares);
