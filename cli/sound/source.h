// The bytes of an input, from a file or a pipe.
#pragma once

#include "containers/wav_header.h"

typedef struct {
  const char* name; ///< For messages.
  const char* path; ///< NULL unless others can open the same regular file by name.
  FILE*       stream;
  OgBytes
      header; ///< What has been taken from the stream: a WAV's header, or the first bytes of anything else.
  OgWavLayout layout;
} OgSource;

/// "-" is standard input. It is closed when the program ends.
OgSource* og_source_open(const char* path);

/// Takes the header. False if the stream is empty.
bool og_source_start(OgSource* source);

bool og_source_is_pipe(const OgSource* source);

/// Changes to a scratch file that holds `header` and then the rest of the stream.
void og_source_hold(OgSource* source);

/// `cause` is an errno.
_Noreturn void og_source_fail(const OgSource* source, int cause);
_Noreturn void og_source_fail_as_truncated(const OgSource* source);

/// Says that there is more sound than the `seconds` that the header gives.
void og_source_warn_of_more(const OgSource* source, double seconds, bool read);
