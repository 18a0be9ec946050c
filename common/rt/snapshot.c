#include "rt/snapshot.h"

#include <stdatomic.h>

enum { COPY_MASK = 3, FRESH = 4 };

struct OgSnapshot {
  void*       copies[3];
  unsigned    writing, reading;
  atomic_uint spare; ///< The third copy's index, with FRESH while the reader has not taken it.
};

OgSnapshot* og_snapshot_new(OgArena* arena, size_t bytes) {
  OgSnapshot* snapshot = OG_NEW(arena, OgSnapshot);
  if (!snapshot) return NULL;
  for (int i = 0; i < 3; ++i) snapshot->copies[i] = og_arena_take(arena, 1, bytes);
  snapshot->reading = 1;
  atomic_init(&snapshot->spare, 2);
  return og_arena_failed(arena) ? NULL : snapshot;
}

void* og_snapshot_draft(OgSnapshot* snapshot) {
  return snapshot->copies[snapshot->writing];
}

void og_snapshot_publish(OgSnapshot* snapshot) {
  const unsigned fresh = snapshot->writing | FRESH;
  snapshot->writing    = atomic_exchange_explicit(&snapshot->spare, fresh, memory_order_acq_rel) & COPY_MASK;
}

bool og_snapshot_refresh(OgSnapshot* snapshot) {
  if (!(atomic_load_explicit(&snapshot->spare, memory_order_relaxed) & FRESH)) return false;
  const unsigned stale = snapshot->reading;
  snapshot->reading    = atomic_exchange_explicit(&snapshot->spare, stale, memory_order_acq_rel) & COPY_MASK;
  return true;
}

const void* og_snapshot_current(const OgSnapshot* snapshot) {
  return snapshot->copies[snapshot->reading];
}
