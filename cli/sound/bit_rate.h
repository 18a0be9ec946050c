// libsndfile's lossy encoders take no bit rate, only a level of compression from 0 to 1.
#pragma once

#include <sndfile.h>
#include <stdbool.h>

typedef struct {
  double compression;
  double bit_rate; ///< What that gives, in bits a second; 0 if the encoder is left to choose.
} OgLossySetting;

/// The setting nearest to a bit rate, or the default one for 0.
OgLossySetting og_lossy_setting(SF_INFO info, double bit_rate);

/// Before the first sample.
void og_set_lossy(SNDFILE* file, int format, OgLossySetting setting);
