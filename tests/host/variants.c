#include "variants.h"

OgVariant variant_at(uint32_t index) {
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    for (OgVariant variant = {(*effect)->info, 1}; variant.channels <= 2; ++variant.channels) {
      if (og_variant_exists(variant) && index-- == 0) return variant;
    }
  }
  return (OgVariant){NULL, 0};
}

OgVariant variant_after(OgVariant variant) {
  uint32_t index = 0;
  while (variant_at(index).info != variant.info || variant_at(index).channels != variant.channels) ++index;
  return variant_at(index + 1);
}
