// MP3 and its kin. libsndfile stops at the length that a header gives or that it has guessed, and at any
// padding or damage. So the whole stream is surveyed first, as runs of frames that decode.
#pragma once

#include "sound/source.h"

#include <sndfile.h>

typedef struct OgMpeg OgMpeg;

/// For the bytes from `start` to `end`. Puts the exact length in `info`, and warns of what it passes over.
/// NULL if there is no such sound.
OgMpeg* og_mpeg_open(const OgSource* source, int64_t start, int64_t end, SF_INFO* info);

/// The mean, in bits a second.
double og_mpeg_bit_rate(const OgMpeg* mpeg);

/// As sf_readf_float().
sf_count_t og_mpeg_read(OgMpeg* mpeg, float* samples, sf_count_t frames);

void og_mpeg_rewind(OgMpeg* mpeg);
