// Finds the samples in a WAV file. libsndfile does the rest, but it can neither write WAV to a pipe nor
// read to the end of a stream whose header was written before its length was known.
#pragma once

#include "containers/bytes.h"

typedef enum { OG_NOT_WAV, OG_WAV_INCOMPLETE, OG_WAV_FOUND } OgWavStatus;

typedef struct {
  OgWavStatus status;
  uint64_t    header_bytes; ///< Where the samples start; if incomplete, how much is needed to go on.
  int64_t     data_bytes;   ///< Or OG_UNKNOWN_LENGTH.
  bool        followed;     ///< By other chunks.
} OgWavLayout;

/// Looks at the first `size` bytes of a file, RIFF or RF64. It never asks for bytes beyond the header.
OgWavLayout og_wav_layout(const uint8_t* bytes, size_t size);

/// Writes the length of the samples, which may be OG_UNKNOWN_LENGTH, into a whole RIFF header.
void og_wav_set_length(uint8_t* header, size_t header_bytes, int64_t data_bytes);

/// Whether a size is one of those that programs write in a header when they cannot know the true one.
bool og_is_placeholder_size(uint64_t size);
