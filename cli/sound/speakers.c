#include "sound/speakers.h"

#include "base/numbers.h"
#include "io/memory.h"
#include "sound/formats.h"

#include <stdlib.h>

// A layout is a WAV's channel mask: a bit for each of these, which is also their order in WAV and FLAC.
static const int SPEAKERS[] = {SF_CHANNEL_MAP_LEFT,
                               SF_CHANNEL_MAP_RIGHT,
                               SF_CHANNEL_MAP_CENTER,
                               SF_CHANNEL_MAP_LFE,
                               SF_CHANNEL_MAP_REAR_LEFT,
                               SF_CHANNEL_MAP_REAR_RIGHT,
                               SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER,
                               SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER,
                               SF_CHANNEL_MAP_REAR_CENTER,
                               SF_CHANNEL_MAP_SIDE_LEFT,
                               SF_CHANNEL_MAP_SIDE_RIGHT,
                               SF_CHANNEL_MAP_TOP_CENTER,
                               SF_CHANNEL_MAP_TOP_FRONT_LEFT,
                               SF_CHANNEL_MAP_TOP_FRONT_CENTER,
                               SF_CHANNEL_MAP_TOP_FRONT_RIGHT,
                               SF_CHANNEL_MAP_TOP_REAR_LEFT,
                               SF_CHANNEL_MAP_TOP_REAR_CENTER,
                               SF_CHANNEL_MAP_TOP_REAR_RIGHT};

enum { REAR_PAIR = 0x30, SIDE_PAIR = 0x600, MOST_USUAL_CHANNELS = 8 };

// What FLAC and Ogg mean by each count of surround channels, and where a WAV has each channel of the Ogg.
static const struct {
  uint32_t mask;
  uint8_t  ogg_places[MOST_USUAL_CHANNELS];
} USUAL[MOST_USUAL_CHANNELS + 1] = {
    [3] = {0x7, {0, 2, 1}},
    [4] = {0x33, {0, 1, 2, 3}},
    [5] = {0x37, {0, 2, 1, 3, 4}},
    [6] = {0x3f, {0, 2, 1, 4, 5, 3}},
    [7] = {0x70f, {0, 2, 1, 5, 6, 4, 3}},
    [8] = {0x63f, {0, 2, 1, 6, 7, 4, 5, 3}},
};

static uint32_t usual_mask(uint32_t channels) {
  return channels <= MOST_USUAL_CHANNELS ? USUAL[channels].mask : 0;
}

static uint32_t count_speakers(uint32_t mask) {
  return (uint32_t)__builtin_popcount(mask);
}

// A single pair of surrounds goes by either name.
static uint32_t with_rear_surrounds(uint32_t mask) {
  return (mask & (REAR_PAIR | SIDE_PAIR)) == SIDE_PAIR ? mask ^ (REAR_PAIR | SIDE_PAIR) : mask;
}

static uint32_t speaker_bit(int speaker) {
  for (uint32_t i = 0; i < OG_COUNT(SPEAKERS); ++i) {
    if (SPEAKERS[i] == speaker) return 1U << i;
  }
  return 0;
}

// libsndfile's name for each channel, or NULL.
static int* channel_map(const OgReader* input) {
  int* map = og_take(input->channels, sizeof(int));
  return sf_command(input->header, SFC_GET_CHANNEL_MAP_INFO, map, (int)(input->channels * sizeof(int)))
             ? map
             : NULL;
}

// 0 unless every channel has a loudspeaker of its own.
static uint32_t layout_of(const OgReader* input) {
  const int  container = og_container(input->format);
  const int* map       = channel_map(input);
  uint32_t   mask      = 0;
  for (uint32_t c = 0; map && c < input->channels; ++c) mask |= speaker_bit(map[c]);
  if (container == SF_FORMAT_OGG && !input->unordered) mask = usual_mask(input->channels);
  if (container == SF_FORMAT_FLAC) {
    const OgTag* named = og_find_tag(&input->tags, OG_TAG_TEXT, OG_FLAC_LAYOUT_KEY);
    mask               = named ? (uint32_t)strtoul(named->text, NULL, 16) : usual_mask(input->channels);
  }
  mask &= (1U << OG_COUNT(SPEAKERS)) - 1;
  return count_speakers(mask) == input->channels ? mask : 0;
}

static bool is_ambisonic(const OgReader* input) {
  return sf_command(input->header, SFC_WAVEX_GET_AMBISONIC, NULL, 0) == SF_AMBISONIC_B_FORMAT;
}

bool og_has_layout(const OgReader* input) {
  return layout_of(input) || is_ambisonic(input);
}

const uint32_t* og_channel_order(const OgReader* input, int container) {
  const int      own          = og_container(input->format);
  const uint32_t mask         = own == container ? 0 : layout_of(input);
  const int*     map          = channel_map(input);
  uint32_t*      in_wav_order = og_take(input->channels, sizeof(uint32_t));
  for (uint32_t c = 0; c < input->channels; ++c) {
    uint32_t place = c;
    if (mask && map) place = count_speakers(mask & (speaker_bit(map[c]) - 1));
    if (mask && own == SF_FORMAT_OGG) place = USUAL[input->channels].ogg_places[c];
    in_wav_order[place] = c;
  }
  // Unlabelled channels are moved too, since every decoder will move them back.
  if (container != SF_FORMAT_OGG || own == container || !usual_mask(input->channels)) return in_wav_order;
  uint32_t* order = og_take(input->channels, sizeof(uint32_t));
  for (uint32_t c = 0; c < input->channels; ++c)
    order[c] = in_wav_order[USUAL[input->channels].ogg_places[c]];
  return order;
}

static bool set_map(SNDFILE* output, int* map, uint32_t channels) {
  return sf_command(output, SFC_SET_CHANNEL_MAP_INFO, map, (int)(channels * sizeof(int))) == SF_TRUE;
}

static bool set_layout(SNDFILE* output, uint32_t mask) {
  int      map[OG_COUNT(SPEAKERS)];
  uint32_t count = 0;
  for (uint32_t i = 0; i < OG_COUNT(SPEAKERS); ++i) {
    if (mask >> i & 1U) map[count++] = SPEAKERS[i];
  }
  return set_map(output, map, count);
}

bool og_copy_layout(const OgReader* input, SNDFILE* output, int container) {
  if (is_ambisonic(input)) {
    return sf_command(output, SFC_WAVEX_SET_AMBISONIC, NULL, SF_AMBISONIC_B_FORMAT) == SF_AMBISONIC_B_FORMAT;
  }
  const uint32_t mask = layout_of(input);
  int*           map  = channel_map(input);
  if (container == SF_FORMAT_FLAC && input->tags.family == OG_FLAC_FILE) return true; // It is among the tags.
  if (map && og_container(input->format) == container)
    return set_map(output, map, input->channels) || input->channels <= 2;
  if (!mask || set_layout(output, mask) || input->channels <= 2) return true;
  // The usual layout needs no label, and it is the only one that FLAC and Ogg can be given.
  const uint32_t usual = usual_mask(input->channels);
  if (mask != usual && with_rear_surrounds(mask) != usual) return false;
  set_layout(output, usual);
  return true;
}
