// 64-bit digests, by which shapes and texts are known again without being kept.
#pragma once

#include "ui/draw/scene.h"

#include <stddef.h>
#include <string.h>

static inline uint64_t og_stirred(uint64_t digest, uint64_t value) {
  digest = (digest ^ value) * 0x9e3779b97f4a7c15U;
  return digest ^ digest >> 32U;
}

/// Stirs in that many words of four bytes.
static inline uint64_t og_digest(uint64_t digest, const void* data, size_t words) {
  for (size_t i = 0; i < words; ++i) {
    uint32_t word = 0;
    memcpy(&word, (const char*)data + i * sizeof word, sizeof word);
    digest = og_stirred(digest, word);
  }
  return digest;
}

/// Of a shape without its data, and without where that lies in the pool.
static inline uint64_t og_style_digest(const OgShape* shape) {
  return og_digest(og_stirred(1, shape->count), shape, offsetof(OgShape, first) / sizeof(uint32_t));
}

static inline uint64_t og_shape_digest(const OgScene* scene, const OgShape* shape) {
  return og_digest(og_style_digest(shape), og_shape_data(scene, shape), shape->count);
}
