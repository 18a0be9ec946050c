// Reads sound, a row of floats for each channel, from a file or a pipe in any format that libsndfile or an
// installed ffmpeg knows. Whatever goes wrong ends the program with a message that names the file. Progress
// is shown as it reads.
#pragma once

#include "tags/tags.h"

#include <sndfile.h>
#include <stdint.h>

enum { OG_BLOCK_FRAMES = 4096 }; ///< A good size for rows. Any other works too.

typedef enum {
  OG_ONE_PASS,    ///< A WAV on a pipe flows straight through, and the length may be unknown.
  OG_MANY_PASSES, ///< The length is known, and one may seek. A pipe is first copied to a scratch file.
} OgPasses;

typedef struct OgDecoder OgDecoder;

typedef struct {
  const char* name;     ///< For messages: the path, or "standard input".
  const char* activity; ///< Heads the progress line; the caller may change it.
  double      rate_hz;
  uint32_t    channels;
  int64_t     frames;   ///< Or OG_UNKNOWN_LENGTH. Exact, unless a pipe goes on past what its header gives.
  int64_t     position; ///< The next frame to be read.
  int         format;   ///< libsndfile's code.
  OgDecoder*  decoder;

  double   bit_rate; ///< Of a lossy codec, in bits a second; else 0.
  OgTags   tags;
  SNDFILE* header;    ///< To be asked about loudspeakers and markers, and nothing else.
  bool     unordered; ///< An Ogg file whose channels are not for the usual loudspeakers.
} OgReader;

/// "-" is standard input. The reader is closed when the program ends.
OgReader* og_reader_open(const char* path, OgPasses passes);

/// Makes it a reader of OG_MANY_PASSES, before anything has been read.
void og_reader_hold(OgReader* reader);

/// Returns how many frames it got, which is fewer than asked only at the end; the rest of each row is then
/// silence. Samples that are not finite become silence too.
uint32_t og_read(OgReader* reader, float* const* rows, uint32_t frames);

/// Goes to a frame, or to the end if that is sooner. Going back needs OG_MANY_PASSES.
void og_reader_seek(OgReader* reader, int64_t frame);
