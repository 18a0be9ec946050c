// Imports corrections, for the program and for the window. It never runs in the plugin's own binary.
//
//   files -> text -> a reader for the format -> one correction -> the gain, the bands and the curve
#pragma once

#include "eq/import/files.h"
#include "eq/import/fit.h"

typedef struct {
  OgArena*     arena;
  OgCorrection correction;
  OgFit        fit;
  size_t       bytes_read;
  uint32_t     files_read;
  char         error[1024]; ///< Once something has failed: the file, the line and the cause.
} OgImport;

/// Digital filters are taken to run at `rate_hz`. NULL if the arena failed.
OgImport* og_import_new(OgArena* arena, double rate_hz);

/// Adds a file to what has been read, on `channels` alone. It may be a pipe if `may_wait` is set.
bool og_import_file(OgImport* import, const char* path, unsigned channels, bool may_wait);

/// The same for text that has no file, and so can include none. `name` is for the error.
bool og_import_text(OgImport* import, const char* name, const uint8_t* bytes, size_t size, unsigned channels);

/// Sets `import->fit`, and those of `values` that og_fit() does. If it fails they are as they were.
bool og_import_finish(OgImport* import, float* values);
