#include "variants.h"

#include <string.h>

OgVariant variant_at(uint32_t index) {
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    OG_FOR_EACH_VARIANT (variant, (*effect)->info) {
      if (index-- == 0) return variant;
    }
  }
  return (OgVariant){NULL, 0};
}

OgVariant variant_after(OgVariant variant) {
  uint32_t index = 0;
  while (strcmp(og_variant_uri(variant_at(index)).text, og_variant_uri(variant).text) != 0) ++index;
  return variant_at(index + 1);
}
