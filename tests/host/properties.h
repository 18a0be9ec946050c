// A plugin's state as bare properties, for calling state:interface with no lilv in between. [any thread]
#pragma once

#include "host.h"

#include <lv2/state/state.h>

enum { MAX_PROPERTIES = 4 };

typedef struct {
  uint32_t key, type, flags;
  size_t   size;
  uint8_t* bytes; ///< From malloc(), and of exactly that size.
} Property;

/// Starts as `{0}`.
typedef struct {
  Property items[MAX_PROPERTIES];
  uint32_t count;
} Properties;

/// Copies the bytes.
void properties_add(Properties* properties, Property property);
void properties_free(Properties* properties);

LV2_State_Status properties_save(Host* host, Properties* properties);
LV2_State_Status properties_restore(Host* host, Properties* properties);
