#include "effect/learned_format.h"

#include <math.h>
#include <string.h>

enum { MAGIC_WORD, VERSION_WORD, COUNT_WORD, FIRST_VALUE_WORD };

static const uint32_t MAGIC = 0x444c474f; // "OGLD"

static void put_word(uint8_t* bytes, size_t index, uint32_t word) {
  for (unsigned i = 0; i < 4; ++i) bytes[4 * index + i] = (uint8_t)(word >> (8 * i));
}

static uint32_t get_word(const uint8_t* bytes, size_t index) {
  uint32_t word = 0;
  for (unsigned i = 0; i < 4; ++i) word |= (uint32_t)bytes[4 * index + i] << (8 * i);
  return word;
}

// The CRC of zlib and PNG.
static uint32_t crc32(const uint8_t* bytes, size_t size) {
  uint32_t crc = UINT32_MAX;
  for (size_t i = 0; i < size; ++i) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ (crc & 1U ? 0xedb88320U : 0U);
  }
  return ~crc;
}

size_t og_learned_encoded_size(uint32_t count) {
  return 4 * (FIRST_VALUE_WORD + (size_t)count + 1);
}

size_t og_learned_encode(const OgLearnedInfo* info, const float* values, uint32_t count, uint8_t* bytes) {
  put_word(bytes, MAGIC_WORD, MAGIC);
  put_word(bytes, VERSION_WORD, info->version);
  put_word(bytes, COUNT_WORD, count);
  for (uint32_t i = 0; i < count; ++i) {
    uint32_t word = 0;
    memcpy(&word, &values[i], sizeof word);
    put_word(bytes, FIRST_VALUE_WORD + i, word);
  }
  const size_t size = og_learned_encoded_size(count);
  put_word(bytes, FIRST_VALUE_WORD + count, crc32(bytes, size - 4));
  return size;
}

const char* og_learned_decode(const OgLearnedInfo* info, const uint8_t* bytes, size_t size, float* values,
                              uint32_t* count) {
  if (size < og_learned_encoded_size(0) || get_word(bytes, MAGIC_WORD) != MAGIC) {
    return "it is not in Offgrid's format";
  }
  const uint32_t version = get_word(bytes, VERSION_WORD);
  if (version > info->version) return "it was saved by a later version of Offgrid";
  if (!version || (version < info->version && !info->upgrade)) return "it is damaged (unknown version)";

  *count = get_word(bytes, COUNT_WORD);
  if (*count > info->max_count || size != og_learned_encoded_size(*count))
    return "it is damaged (wrong length)";
  if (get_word(bytes, FIRST_VALUE_WORD + *count) != crc32(bytes, size - 4)) {
    return "it is damaged (wrong checksum)";
  }

  bool finite = true;
  for (uint32_t i = 0; i < *count; ++i) {
    const uint32_t word = get_word(bytes, FIRST_VALUE_WORD + i);
    memcpy(&values[i], &word, sizeof word);
    finite = finite && isfinite(values[i]);
  }
  if (!*count) return NULL;
  if (finite && version < info->version) *count = info->upgrade(version, values, *count);
  return finite && *count && info->plausible(values, *count) ? NULL : "it is damaged (impossible values)";
}
