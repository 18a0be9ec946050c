// The entry point of the DSP binary, and all that it exports.
#include "catalog.h"
#include "lv2/shell.h"

#include <pthread.h>

enum {
#define OG_PLUGIN(name) PLUGIN_##name,
#include "catalog.def"
#undef OG_PLUGIN
  PLUGIN_COUNT
};

enum { MOST_VARIANTS = 6 }; // Mono and stereo, each with no side chain, a mono one or a stereo one.

static OgDescriptor descriptors[MOST_VARIANTS * PLUGIN_COUNT];
static uint32_t     descriptor_count;

static void describe_all(void) {
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    OG_FOR_EACH_VARIANT (variant, (*effect)->info)
      og_describe(&descriptors[descriptor_count++], *effect, variant);
  }
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, describe_all);
  return index < descriptor_count ? &descriptors[index].lv2 : NULL;
}
