#include "effect/displays.h"

typedef struct {
  float**  copies; ///< The serial's lowest bit says which of the two is posted.
  uint32_t count, serial;
} Slot;

struct OgDisplays {
  Slot     slots[OG_MAX_DISPLAYS];
  uint32_t watched;
};

OgDisplays* og_displays_new(OgArena* arena, const OgEffectInfo* info) {
  OgDisplays* displays = OG_NEW(arena, OgDisplays);
  for (uint32_t i = 0; displays && i < info->display_count; ++i) {
    displays->slots[i].copies = og_arena_rows(arena, 2, info->displays[i].max_count);
  }
  return og_arena_failed(arena) ? NULL : displays;
}

void og_displays_watch(OgDisplays* displays, uint32_t mask) {
  displays->watched = mask;
}

bool og_display_watched(const OgDisplays* displays, uint32_t display) {
  return (displays->watched >> display) & 1U;
}

float* og_display_draft(OgDisplays* displays, uint32_t display) {
  const Slot* slot = &displays->slots[display];
  return slot->copies[~slot->serial & 1U];
}

void og_display_publish(OgDisplays* displays, uint32_t display, uint32_t count) {
  displays->slots[display].count = count;
  ++displays->slots[display].serial;
}

OgDisplay og_display_latest(const OgDisplays* displays, uint32_t display) {
  const Slot* slot = &displays->slots[display];
  return (OgDisplay){slot->copies[slot->serial & 1U], slot->count, slot->serial};
}
