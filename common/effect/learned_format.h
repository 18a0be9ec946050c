// The stored form of what an effect learned, as 32-bit little-endian words:
//
//   "OGLD"   version   count   count IEEE floats   CRC-32 of all before it
#pragma once

#include "effect/info.h"

size_t og_learned_encoded_size(uint32_t count);

/// Returns the number of bytes written.
size_t og_learned_encode(const OgLearnedInfo* info, const float* values, uint32_t count, uint8_t* bytes);

/// `values` has room for `info->max_count`. Returns NULL, or why the bytes cannot be used.
const char* og_learned_decode(const OgLearnedInfo* info, const uint8_t* bytes, size_t size, float* values,
                              uint32_t* count);
