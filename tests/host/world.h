// What all of a process's hosts share: lilv's view of LV2_PATH, and the map of URIs.
#pragma once

#include <lilv/lilv.h>
#include <lv2/urid/urid.h>

/// Loaded at the first call. Lilv is not thread-safe: where threads share it, they hold the lock.
LilvWorld* world_get(void);
void       world_lock(void);
void       world_unlock(void);

/// NULL if it is not installed.
const LilvPlugin* world_plugin(const char* uri);

/// These never allocate. [any thread]
extern LV2_URID_Map   world_map;
extern LV2_URID_Unmap world_unmap;
LV2_URID              world_urid(const char* uri);
