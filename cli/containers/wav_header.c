#include "containers/wav_header.h"

enum { ID_BYTES = 4, CHUNK_HEADER_BYTES = 8, FIRST_CHUNK = 12 };

static uint64_t get_number(const uint8_t* bytes, unsigned size) {
  return og_get_number(bytes, size, OG_LITTLE_ENDIAN);
}

// The most that a signed or an unsigned field holds, less some rounding, as from SoX, arecord and FFmpeg.
bool og_is_placeholder_size(uint64_t size) {
  return (size >= 0x7fff0000U && size <= 0x80000100U) || (size >= 0xffff0000U && size <= UINT32_MAX) ||
         size >= UINT64_C(1) << 62U;
}

OgWavLayout og_wav_layout(const uint8_t* bytes, size_t size) {
  if (size < FIRST_CHUNK) return (OgWavLayout){OG_WAV_INCOMPLETE, FIRST_CHUNK, 0};
  if (!(og_has_id(bytes, "RIFF") || og_has_id(bytes, "RF64")) ||
      !og_has_id(bytes + CHUNK_HEADER_BYTES, "WAVE")) {
    return (OgWavLayout){OG_NOT_WAV, 0, 0};
  }
  const uint8_t* long_sizes = NULL;
  for (uint64_t at = FIRST_CHUNK;;) {
    const uint64_t body = at + CHUNK_HEADER_BYTES;
    if (body > size) return (OgWavLayout){OG_WAV_INCOMPLETE, body, 0};
    const uint64_t length = get_number(bytes + at + ID_BYTES, 4);
    if (og_has_id(bytes + at, "ds64") && length >= 16) long_sizes = bytes + body;
    if (og_has_id(bytes + at, "data")) {
      const uint64_t whole = long_sizes ? get_number(long_sizes, 8) : get_number(bytes + ID_BYTES, 4);
      const uint64_t data  = long_sizes ? get_number(long_sizes + 8, 8) : length;
      // No samples, and nothing after them either: a header that its writer never came back to.
      const bool unwritten = data == 0 && (whole <= body || og_is_placeholder_size(whole));
      const bool unknown   = unwritten || og_is_placeholder_size(data);
      const bool followed  = !unknown && !og_is_placeholder_size(whole) && whole > body + data + 1;
      return (OgWavLayout){OG_WAV_FOUND, body, unknown ? OG_UNKNOWN_LENGTH : (int64_t)data, followed};
    }
    at = body + length + length % 2;
  }
}

void og_wav_set_length(uint8_t* header, size_t header_bytes, int64_t data_bytes) {
  const uint64_t whole = header_bytes - CHUNK_HEADER_BYTES + (uint64_t)(data_bytes + data_bytes % 2);
  const bool     known = data_bytes != OG_UNKNOWN_LENGTH && whole < UINT32_MAX;
  og_put_number(header + ID_BYTES, 4, OG_LITTLE_ENDIAN, known ? whole : UINT32_MAX);
  og_put_number(header + header_bytes - 4, 4, OG_LITTLE_ENDIAN, known ? (uint64_t)data_bytes : UINT32_MAX);
}
