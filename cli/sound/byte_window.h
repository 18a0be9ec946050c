// Shows libsndfile a stretch of a stream as a whole file, and remembers what went wrong in it: some of
// libsndfile's encoders do not pass on a failed write.
#pragma once

#include <sndfile.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
  FILE*      stream; ///< Standing at the start of the window.
  sf_count_t length; ///< When reading: where the window ends, if the stream has not ended before.
  sf_count_t position;
  int        error;     ///< The first errno, or 0.
  bool       hides_end; ///< A seek from the end fails.
} OgByteWindow;

/// As sf_open(). The window must outlive the result.
SNDFILE* og_open_window(OgByteWindow* window, int mode, SF_INFO* info);

/// Opens for reading the bytes from `start` to `end` of a stream that seeks, and sets up the window.
SNDFILE* og_open_span(OgByteWindow* window, FILE* stream, int64_t start, int64_t end, SF_INFO* info);

/// As sf_strerror(), to stand inside a sentence.
const char* og_sndfile_complaint(SNDFILE* file);

/// Copies the rest of `from`. False, with errno set, if either stream fails.
bool og_copy_stream(FILE* from, FILE* to);
