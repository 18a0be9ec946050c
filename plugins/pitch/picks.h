// Hears a string being struck within two milliseconds, with no look ahead. [audio thread]
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define OG_PICK_HOP_SECONDS 0.001

enum {
  OG_PICK_HOPS        = 2, ///< Whose loudness is compared with the loudest of late.
  OG_PICK_RISING_HOPS = 4, ///< Not yet counted among those, since an attack may take that long.
};

/// Starts as zeros.
typedef struct {
  float    energies[OG_PICK_HOPS + OG_PICK_RISING_HOPS]; ///< Newest first.
  float    loudest;
  uint32_t deaf_hops;
} OgPicks;

/// Whether an attack has begun in the `hop` frames before `ends`. It reads a few frames before those too.
bool og_picks_hear(OgPicks* picks, const float* const* ends, uint32_t channels, uint32_t hop);
