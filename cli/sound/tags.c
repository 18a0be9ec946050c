#include "sound/tags.h"

#include "io/memory.h"

#include <stdint.h>

// `size` bytes are fetched with one command and, if they were there, stored with another.
static void copy(SNDFILE* from, int get, SNDFILE* to, int set, size_t size) {
  void* data = og_take(1, size);
  if (sf_command(from, get, data, (int)size) == SF_TRUE) sf_command(to, set, data, (int)size);
}

void og_copy_tags(SNDFILE* from, SNDFILE* to, bool same_timing) {
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) {
    const char* text = sf_get_string(from, kind);
    if (text && *text) sf_set_string(to, kind, text);
  }
  typedef SF_BROADCAST_INFO_VAR(8192) Broadcast;
  copy(from, SFC_GET_BROADCAST_INFO, to, SFC_SET_BROADCAST_INFO, sizeof(Broadcast));
  if (!same_timing) return;

  uint32_t cues = 0;
  sf_command(from, SFC_GET_CUE_COUNT, &cues, sizeof cues);
  if (cues) copy(from, SFC_GET_CUE, to, SFC_SET_CUE, sizeof cues + cues * sizeof(SF_CUE_POINT));
  copy(from, SFC_GET_INSTRUMENT, to, SFC_SET_INSTRUMENT, sizeof(SF_INSTRUMENT));
}

void og_copy_layout(SNDFILE* from, SNDFILE* to, int channels) {
  copy(from, SFC_GET_CHANNEL_MAP_INFO, to, SFC_SET_CHANNEL_MAP_INFO, (size_t)channels * sizeof(int));
  if (sf_command(from, SFC_WAVEX_GET_AMBISONIC, NULL, 0) == SF_AMBISONIC_B_FORMAT) {
    sf_command(to, SFC_WAVEX_SET_AMBISONIC, NULL, SF_AMBISONIC_B_FORMAT);
  }
}
