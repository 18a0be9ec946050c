// The chunks that WAV, RF64, W64, AIFF and CAF files are made of.
#pragma once

#include "containers/bytes.h"

typedef struct OgChunkStyle OgChunkStyle;

typedef struct {
  FILE*               stream;
  const OgChunkStyle* style; ///< NULL if the file is not made of chunks.
  OgByteOrder         order;
  int64_t             next;
  int64_t             sound_end; ///< If not 0, it outranks the size of the chunk that holds the sound.

  char    id[5]; ///< Of the chunk that the walk has come to.
  int64_t start, size;
} OgChunkWalk;

OgChunkWalk og_walk_chunks(FILE* stream);

/// A walk through the items of the LIST that `walk` has come to. It does not stop at the list's end.
OgChunkWalk og_walk_list(const OgChunkWalk* walk);

/// False once what follows is not a chunk. The stream may end before the chunk does.
bool og_next_chunk(OgChunkWalk* walk);

/// Where the samples lie in a file.
typedef struct {
  int64_t start, stated_end;
  int64_t end; ///< Later than the stated one if the header's writer stopped counting.
} OgSoundSpan;

/// For these formats and AU, in a regular file. All zeros for any other.
OgSoundSpan og_find_sound(FILE* stream);

/// For a pipe that has come to the stated end of its sound: whether what follows is neither a tag nor, if the
/// header leads one to `expect_chunks`, a chunk. It takes nothing from the stream.
bool og_pipe_has_more_sound(FILE* stream, bool expect_chunks);

/// Writes a chunk of WAV or AIFF.
void og_write_chunk(FILE* stream, OgByteOrder order, const char* id, OgBytes body);

/// The stream holds `chunks.size` bytes of anything, and then a WAV, RF64 or AIFF file. This makes all of it
/// one file, with `chunks` before its sound. False, with errno set, if that fails.
bool og_insert_chunks(FILE* stream, OgBytes chunks);
