// An instance's stores, and their way to and from its window. [audio thread, unless marked otherwise]
#pragma once

#include "lv2/notifier.h"

typedef struct OgStores OgStores;

/// [set-up]
OgStores* og_stores_new(OgArena* arena, OgNotifier* notifier);

/// What state:interface saves and restores; NULL if there is no such store. [any thread]
OgLearned* og_stores_keeper(const OgStores* stores, OgStore store);

/// Takes the data of a Piece. Nothing changes until the last has come, nor at all if one is missing.
void og_stores_hear(OgStores* stores, OgStore store, const float* piece, uint32_t count);

/// Sends a window that watches a store that has changed, if one is due.
void og_stores_report(OgStores* stores);

/// Goes up when what would be saved has changed.
uint32_t og_stores_changes(const OgStores* stores);
