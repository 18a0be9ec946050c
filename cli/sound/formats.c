#include "sound/formats.h"

#include "base/numbers.h"
#include "io/console.h"

#include <string.h>
#include <strings.h>

typedef struct {
  const char* name;
  int         format;
} Named;

// A row with an encoding admits no other. Rarer extensions come from libsndfile's own list.
static const Named CONTAINERS[] = {
    {"wav", SF_FORMAT_WAV},
    {"wave", SF_FORMAT_WAV},
    {"bwf", SF_FORMAT_WAV},
    {"amb", SF_FORMAT_WAV},
    {"aif", SF_FORMAT_AIFF},
    {"aifc", SF_FORMAT_AIFF},
    {"snd", SF_FORMAT_AU},
    {"ogg", SF_FORMAT_OGG},
    {"opus", SF_FORMAT_OGG | SF_FORMAT_OPUS},
    {"mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III},
};

static const Named DEPTHS[] = {{"8", SF_FORMAT_PCM_U8},     {"8", SF_FORMAT_PCM_S8},
                               {"16", SF_FORMAT_PCM_16},    {"24", SF_FORMAT_PCM_24},
                               {"32", SF_FORMAT_PCM_32},    {"float", SF_FORMAT_FLOAT},
                               {"double", SF_FORMAT_DOUBLE}};

int og_container(int format) {
  return format & SF_FORMAT_TYPEMASK;
}

bool og_is_wav(int format) {
  const int container = og_container(format);
  return container == SF_FORMAT_WAV || container == SF_FORMAT_WAVEX || container == SF_FORMAT_RF64;
}

OgFamily og_family(int format) {
  switch (og_container(format)) {
  case SF_FORMAT_AIFF: return OG_AIFF_FILE;
  case SF_FORMAT_CAF: return OG_CAF_FILE;
  case SF_FORMAT_FLAC: return OG_FLAC_FILE;
  case SF_FORMAT_OGG: return OG_OGG_FILE;
  case SF_FORMAT_MPEG: return OG_MP3_FILE;
  default: return og_is_wav(format) ? OG_WAV_FILE : OG_OTHER_FILE;
  }
}

bool og_is_lossy(int format) {
  return og_container(format) == SF_FORMAT_OGG || og_container(format) == SF_FORMAT_MPEG;
}

int og_integer_bits(int format) {
  switch (format & SF_FORMAT_SUBMASK) {
  case SF_FORMAT_PCM_S8:
  case SF_FORMAT_PCM_U8:
  case SF_FORMAT_DPCM_8: return 8;
  case SF_FORMAT_DWVW_12: return 12;
  case SF_FORMAT_ALAC_20: return 20;
  case SF_FORMAT_PCM_24:
  case SF_FORMAT_DWVW_24:
  case SF_FORMAT_ALAC_24: return 24;
  case SF_FORMAT_PCM_32:
  case SF_FORMAT_ALAC_32: return 32;
  case SF_FORMAT_FLOAT:
  case SF_FORMAT_DOUBLE:
  case SF_FORMAT_VORBIS:
  case SF_FORMAT_OPUS:
  case SF_FORMAT_MPEG_LAYER_I:
  case SF_FORMAT_MPEG_LAYER_II:
  case SF_FORMAT_MPEG_LAYER_III: return 0;
  default: return 16;
  }
}

int og_sample_bytes(int format) {
  switch (format & SF_FORMAT_SUBMASK) {
  case SF_FORMAT_PCM_S8:
  case SF_FORMAT_PCM_U8:
  case SF_FORMAT_ULAW:
  case SF_FORMAT_ALAW: return 1;
  case SF_FORMAT_PCM_16: return 2;
  case SF_FORMAT_PCM_24: return 3;
  case SF_FORMAT_PCM_32:
  case SF_FORMAT_FLOAT: return 4;
  case SF_FORMAT_DOUBLE: return 8;
  default: return 0;
  }
}

static int find_container(const char* extension) {
  for (size_t i = 0; i < OG_COUNT(CONTAINERS); ++i) {
    if (!strcasecmp(extension, CONTAINERS[i].name)) return CONTAINERS[i].format;
  }
  int count = 0;
  sf_command(NULL, SFC_GET_FORMAT_MAJOR_COUNT, &count, sizeof count);
  for (int i = 0; i < count; ++i) {
    SF_FORMAT_INFO major = {.format = i};
    sf_command(NULL, SFC_GET_FORMAT_MAJOR, &major, sizeof major);
    // Sound Designer II needs a second file beside the first.
    if (!strcasecmp(extension, major.extension) && major.format != SF_FORMAT_SD2) return major.format;
  }
  return 0;
}

bool og_can_write(const char* extension) {
  return find_container(extension);
}

static int named_container(const char* name) {
  const int format = find_container(name);
  if (!format)
    og_misuse("cannot write .%s files; try .wav, .flac, .aiff, .ogg, .opus or .mp3, or --format", name);
  return format;
}

void og_check_wish(OgFormatWish wish) {
  if (wish.container) named_container(wish.container);
  for (size_t i = 0; i < OG_COUNT(DEPTHS); ++i) {
    if (!wish.depth || !strcasecmp(wish.depth, DEPTHS[i].name)) return;
  }
  og_misuse("--depth takes 8, 16, 24, 32, float or double, not '%s'", wish.depth);
}

static const char* extension_of(const char* path) {
  const char* dot = strrchr(path, '.');
  return dot && !strchr(dot, '/') ? dot + 1 : "wav";
}

static bool holds(int container, int encoding, SF_INFO like) {
  like.format = container | encoding;
  return sf_format_check(&like);
}

static int asked_encoding(int container, const char* name, const char* depth, SF_INFO like) {
  for (size_t i = 0; i < OG_COUNT(DEPTHS) && !(container & SF_FORMAT_SUBMASK); ++i) {
    if (!strcasecmp(depth, DEPTHS[i].name) && holds(container, DEPTHS[i].format, like))
      return DEPTHS[i].format;
  }
  og_misuse("a .%s file cannot have --depth %s", name, depth);
}

static int nearest_encoding(int container, SF_INFO like) {
  // Codecs that work in blocks would pad the sound, and lose more of it with each generation.
  const int  own = like.format & SF_FORMAT_SUBMASK, bits = og_integer_bits(own);
  const bool keep = og_sample_bytes(own) || container == SF_FORMAT_OGG ||
                    (own >= SF_FORMAT_ALAC_16 && own <= SF_FORMAT_ALAC_32);
  const int choices[] = {keep ? own : 0,
                         bits == 8 ? SF_FORMAT_PCM_S8 : 0,
                         bits == 8 ? SF_FORMAT_PCM_U8 : 0,
                         bits > 0 && bits <= 16 ? SF_FORMAT_PCM_16 : 0,
                         bits == 32 ? SF_FORMAT_PCM_32 : 0,
                         bits == 0 ? SF_FORMAT_FLOAT : 0,
                         SF_FORMAT_PCM_24,
                         SF_FORMAT_PCM_16,
                         SF_FORMAT_VORBIS};
  for (size_t i = 0; i < OG_COUNT(choices); ++i) {
    if (choices[i] && holds(container, choices[i], like)) return choices[i];
  }
  return 0;
}

int og_choose_format(const char* path, OgFormatWish wish, SF_INFO like) {
  const char* name   = wish.container ? wish.container : extension_of(path);
  int         format = named_container(name);
  if (wish.bit_rate > 0.0 && !og_is_lossy(format))
    og_misuse("a .%s file cannot have --bitrate: it is for .mp3, .ogg and .opus", name);

  SF_INFO mono  = like;
  mono.channels = 1;
  if (wish.depth) format |= asked_encoding(format, name, wish.depth, mono);
  if (!(format & SF_FORMAT_SUBMASK)) format |= nearest_encoding(format, mono);
  if (!(format & SF_FORMAT_SUBMASK)) og_misuse("cannot write .%s files", name);
  if (!holds(format, 0, like)) og_fail("a .%s file cannot hold %d channels", name, like.channels);
  return format;
}
