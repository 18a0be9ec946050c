#include "world.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_URIS = 8192, TEXT_BYTES = 1 << 20 };

static pthread_mutex_t lilv_mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t map_mutex  = PTHREAD_MUTEX_INITIALIZER;
static LilvWorld*      world;

static const char* uris[MAX_URIS];
static uint32_t    uri_count;
static char        text[TEXT_BYTES];
static size_t      text_used;

static void free_world(void) {
  lilv_world_free(world);
}

LilvWorld* world_get(void) {
  if (!world) {
    world = lilv_world_new();
    lilv_world_load_all(world);
    atexit(free_world);
  }
  return world;
}

void world_lock(void) {
  pthread_mutex_lock(&lilv_mutex);
}

void world_unlock(void) {
  pthread_mutex_unlock(&lilv_mutex);
}

const LilvPlugin* world_plugin(const char* uri) {
  LilvNode*         node   = lilv_new_uri(world_get(), uri);
  const LilvPlugin* plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), node);
  lilv_node_free(node);
  return plugin;
}

LV2_URID world_urid(const char* uri) {
  pthread_mutex_lock(&map_mutex);
  uint32_t index = 0;
  while (index < uri_count && strcmp(uris[index], uri) != 0) ++index;
  if (index == uri_count) {
    const size_t bytes = strlen(uri) + 1;
    if (uri_count == MAX_URIS || bytes > TEXT_BYTES - text_used) abort();
    uris[uri_count++] = memcpy(text + text_used, uri, bytes);
    text_used += bytes;
  }
  pthread_mutex_unlock(&map_mutex);
  return index + 1;
}

static LV2_URID map(LV2_URID_Map_Handle handle, const char* uri) {
  (void)handle;
  return world_urid(uri);
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID urid) {
  (void)handle;
  pthread_mutex_lock(&map_mutex);
  const char* uri = urid && urid <= uri_count ? uris[urid - 1] : NULL;
  pthread_mutex_unlock(&map_mutex);
  return uri;
}

LV2_URID_Map   world_map   = {NULL, map};
LV2_URID_Unmap world_unmap = {NULL, unmap};
