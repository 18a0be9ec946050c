// Turns floats into the bytes of one file, with its tags. A failure ends the program.
#pragma once

#include "io/output.h"
#include "sound/bit_rate.h"
#include "sound/byte_window.h"
#include "sound/reader.h"
#include "tags/move.h"

typedef struct {
  const char*     name;
  OgOutput*       output;
  SF_INFO         info; ///< Its length is the expected one, or OG_UNKNOWN_LENGTH.
  OgLossySetting  lossy;
  const OgReader* input; ///< For its tags and its loudspeakers.
  OgMove          move;
} OgEncoding;

typedef struct OgEncoder OgEncoder;

/// `encoding` must last.
OgEncoder* og_encoder_open(const OgEncoding* encoding);

/// Up to OG_BLOCK_FRAMES, interleaved.
void og_encode(OgEncoder* encoder, const float* samples, uint32_t frames);

/// Completes the output, short of committing it. Returns the tags that it is without, in words; or NULL.
const char* og_encoder_close(OgEncoder* encoder);

/// The encoder of libsndfile alone, on a window.
SNDFILE* og_open_codec(const OgEncoding* encoding, OgByteWindow* window, int format);
