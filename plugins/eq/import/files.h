// Finds and loads the files of an import.
#pragma once

#include "base/arena.h"

#include <stdint.h>
#include <sys/types.h>

enum { OG_MOST_IMPORT_BYTES = 4 << 20 }; ///< In all the files together. Most have a thousandth of that.

typedef struct {
  const uint8_t* bytes;
  size_t         size;
  dev_t          device;
  ino_t          inode;
} OgLoadedFile;

/// Reads up to `most_bytes`, and one more if the file has them. Without `may_wait` it takes only an ordinary
/// file, and no pipe or device. Returns NULL, or why it cannot be read.
const char* og_load_file(OgArena* arena, const char* path, size_t most_bytes, bool may_wait,
                         OgLoadedFile* file);

/// The file that `name` means in the file at `beside`, or NULL. The name may be as Windows has it: with
/// backslashes, in another letter case, or a whole path on the machine that it came from.
const char* og_find_included(OgArena* arena, const char* beside, const char* name);
