// Carries what a sound file says about itself to another: text, pictures, time stamps, markers and loops.
#pragma once

#include "sound/reader.h"

/// Starts out with its first three fields.
typedef struct {
  const OgReader* input;
  int             container;  ///< Of the output.
  double          time_ratio; ///< How many times as long the output is.
  size_t          used_bytes; ///< Of the output's header.
  const char*     lost;       ///< What could not be carried, as a list in words; or NULL.
} OgTagCopy;

/// What is to stand before the encoder's own bytes: an MP3's tag, or what og_flac_insert_tags() will take.
OgBytes og_leading_tags(const OgTagCopy* copy);

/// Gives the rest to the encoder, before any sample.
void og_copy_tags(OgTagCopy* copy, SNDFILE* output);
