// Runs the built `offgrid` as a user would: from a shell, in a folder of its own that is also HOME and
// TMPDIR.
#pragma once

#include "signals.h"

#include <sndfile.h>

/// A bypassed effect gives back its input, so any change is the files' own.
#define COPY "offgrid pitch --mode live --enabled off "

enum { FLOAT_WAV = SF_FORMAT_WAV | SF_FORMAT_FLOAT };

typedef struct {
  int         status; ///< As a shell gives it: 128 and more for a signal.
  const char *out, *err;
} Run;

/// Runs a line of bash in the scratch folder, with `offgrid` on the path. A pipeline fails if any part does.
Run shell(const char* format, ...) __attribute__((format(printf, 1, 2), nonnull(1)));

/// The path of a name in the scratch folder, which each case finds empty.
const char* scratch(const char* name);

/// Whether the run ended well with nothing on standard error. If not, it prints what was there.
bool succeeded(Run run);

/// Whether the run ended with `status` and one line on standard error, which contains `text`.
bool refused(Run run, int status, const char* text);

/// `format` is libsndfile's. Returns the sound as the file now holds it.
Sound write_sound(const char* name, Sound sound, int format);

/// A sound of no channels if the file cannot be read. `format` may be NULL.
Sound read_sound(const char* name, int* format);

/// Whether two sounds have the same rate, channels and length, and every sample equal.
bool same_sound(Sound a, Sound b);
