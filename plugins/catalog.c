#include "catalog.h"

#include <string.h>

#define OG_PLUGIN(name) extern const OgEffect og_##name##_effect;
#include "catalog.def"
#undef OG_PLUGIN

const OgEffect* const og_catalog[] = {
#define OG_PLUGIN(name) &og_##name##_effect,
#include "catalog.def"
#undef OG_PLUGIN
    NULL};

const OgEffect* og_find_effect(const char* name) {
  const OgEffect* const* effect = og_catalog;
  while (*effect && strcmp((*effect)->info->name, name) != 0) ++effect;
  return *effect;
}
