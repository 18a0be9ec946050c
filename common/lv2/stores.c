#include "lv2/stores.h"

#include "base/numbers.h"

#include <string.h>

static const double REPORT_SECONDS =
    0.2; // At the least between reports: learning changes a store all the time.

typedef struct {
  OgLearned* keeper;
  uint32_t   sent_serial, sent_watches;
  int64_t    next_report;
} Store;

struct OgStores {
  OgNotifier* notifier;
  Store       stores[OG_STORE_COUNT];

  float*   arrived; ///< The pieces so far of `arriving`.
  uint32_t arrived_count, room;
  OgStore  arriving;
};

OgStores* og_stores_new(OgArena* arena, OgNotifier* notifier) {
  OgStores* stores = OG_NEW(arena, OgStores);
  if (!stores) return NULL;
  stores->notifier = notifier;
  for (OgStore store = 0; store < OG_STORE_COUNT; ++store) {
    const OgLearnedInfo* info = og_store_info(notifier->info, store);
    if (!info) continue;
    stores->stores[store].keeper =
        store == OG_STORE_LEARNED ? og_processor_learned(notifier->processor) : og_learned_new(arena, info);
    stores->room = og_max_u32(stores->room, info->max_count);
  }
  stores->arrived = OG_ARRAY(arena, float, stores->room);
  return og_arena_failed(arena) ? NULL : stores;
}

OgLearned* og_stores_keeper(const OgStores* stores, OgStore store) {
  return stores->stores[store].keeper;
}

// The processor does this for what is learned.
static void take_restored(OgStores* stores, OgStore store) {
  uint32_t count = 0;
  if (store != OG_STORE_LEARNED) og_learned_take_restored(stores->stores[store].keeper, &count);
}

static void replace(OgStores* stores, OgStore store) {
  take_restored(stores, store);
  if (store == OG_STORE_LEARNED) {
    og_processor_teach(stores->notifier->processor, stores->arrived, stores->arrived_count);
  } else {
    og_learned_replace(stores->stores[store].keeper, stores->arrived, stores->arrived_count);
  }
}

void og_stores_hear(OgStores* stores, OgStore store, const float* piece, uint32_t count) {
  if (store >= OG_STORE_COUNT || !stores->stores[store].keeper || count < OG_PIECE_HEADER) return;
  count -= OG_PIECE_HEADER;
  stores->stores[store].sent_watches = 0; // Whatever comes of this, the window must learn how things stand.
  if (piece[OG_PIECE_OFFSET] == 0.0f) {
    stores->arriving      = store;
    stores->arrived_count = 0;
  }
  const bool follows = store == stores->arriving && piece[OG_PIECE_OFFSET] == (float)stores->arrived_count;
  if (!follows || count > stores->room - stores->arrived_count) return;
  memcpy(stores->arrived + stores->arrived_count, piece + OG_PIECE_HEADER, count * sizeof(float));
  stores->arrived_count += count;
  if ((float)stores->arrived_count == piece[OG_PIECE_TOTAL]) replace(stores, store);
}

// One in a block, so that the port needs room for only the largest.
void og_stores_report(OgStores* stores) {
  OgNotifier* notifier = stores->notifier;
  if (!og_notifier_watched(notifier)) return;
  for (OgStore index = 0; index < OG_STORE_COUNT; ++index) {
    Store* store = &stores->stores[index];
    if (!store->keeper || notifier->now < store->next_report) continue;
    take_restored(stores, index);
    const OgLearnedNow now = og_learned_now(store->keeper);
    if (now.serial == store->sent_serial && notifier->watches == store->sent_watches) continue;
    if (!og_notifier_send_array(notifier, notifier->urids->store, index, now.values, now.count)) continue;
    store->sent_serial  = now.serial;
    store->sent_watches = notifier->watches;
    store->next_report  = notifier->now + og_frames(REPORT_SECONDS, notifier->rate_hz);
    return;
  }
}

uint32_t og_stores_changes(const OgStores* stores) {
  uint32_t changes = 0;
  for (const Store* store = stores->stores; store < stores->stores + OG_STORE_COUNT; ++store) {
    if (store->keeper) changes += og_learned_changes(store->keeper);
  }
  return changes;
}
