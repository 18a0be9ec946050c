#include "sound/ffmpeg.h"

#include "base/numbers.h"
#include "io/console.h"
#include "io/memory.h"
#include "param/param_text.h"

#include <stdlib.h>
#include <string.h>

// With this, and "file:" before it, no name is an option, an address or a device.
#define QUIET_AND_LOCAL "-v", "error", "-protocol_whitelist", "file"

typedef struct {
  bool     worked, has_sound, has_more_sound, has_picture;
  bool     in_first_sound; ///< The stream being read.
  long     bits;           ///< 0 for floats.
  double   bit_rate, file_bit_rate;
  uint32_t streams;
} Probe;

// Takes the quotes and backslashes from a value in ffprobe's flat form.
static char* unquoted(char* value) {
  char* to = value;
  for (const char* from = value; *from && *from != '\n'; ++from) {
    if (*from == '\\' && from[1]) {
      ++from;
      *to++ = (char)(*from == 'n' ? '\n' : *from == 'r' ? '\r' : *from);
    } else if (*from != '"') {
      *to++ = *from;
    }
  }
  *to = '\0';
  return value;
}

static void take_tag(OgTags* tags, const char* key, const char* text) {
  // FFmpeg's names for ours; then, with none, what is of the container and not the sound.
  static const char* const NAMES[][2] = {{"track", "TRACKNUMBER"},
                                         {"disc", "DISCNUMBER"},
                                         {"sort_name", "TITLESORT"},
                                         {"sort_artist", "ARTISTSORT"},
                                         {"sort_album", "ALBUMSORT"},
                                         {"album_artist", "ALBUMARTIST"},
                                         {"major_brand"},
                                         {"minor_version"},
                                         {"compatible_brands"},
                                         {"handler_name"},
                                         {"vendor_id"},
                                         {"duration"},
                                         {"gapless_playback"},
                                         {"bps"},
                                         {"number_of_frames"},
                                         {"number_of_bytes"}};
  for (size_t i = 0; key && i < OG_COUNT(NAMES); ++i) {
    if (og_names_match(key, NAMES[i][0])) key = NAMES[i][1];
  }
  if (key && *key != '_' && strcmp(text, "und") != 0) og_offer_text(tags, key, text);
}

// They come in the order of -show_entries' sections, a stream's type first.
static void take_stream_field(Probe* probe, OgTags* tags, const char* field, const char* value) {
  if (!strcmp(field, "codec_type")) {
    const bool is_sound   = !strcmp(value, "audio");
    probe->in_first_sound = is_sound && !probe->has_sound;
    probe->has_more_sound |= is_sound && probe->has_sound;
    probe->has_sound |= is_sound;
    ++probe->streams;
  }
  probe->has_picture |= !strcmp(field, "disposition.attached_pic") && *value == '1';
  if (!probe->in_first_sound) return;
  if (!strcmp(field, "sample_fmt"))
    probe->bits = *value == 'u' ? 16 : *value == 's' ? strtol(value + 1, NULL, 10) : 0;
  if (!strcmp(field, "bits_per_raw_sample") && probe->bits > 24 && strtol(value, NULL, 10))
    probe->bits = strtol(value, NULL, 10);
  if (!strcmp(field, "bit_rate")) probe->bit_rate = strtod(value, NULL);
  if (!strncmp(field, "tags.", strlen("tags."))) take_tag(tags, field + strlen("tags."), value);
}

static Probe run_probe(const char* address, FILE* input, OgTags* tags) {
  static const char ENTRIES[] =
      "stream=codec_type,sample_fmt,bit_rate,bits_per_raw_sample:stream_disposition="
      "attached_pic:stream_tags:chapter=id:format=bit_rate:format_tags";
  Probe     probe  = {0};
  OgHelper* helper = og_helper_start(
      (const char*[]){"ffprobe", QUIET_AND_LOCAL, "-of", "flat", "-show_entries", ENTRIES, address, NULL},
      input);
  if (!helper) return probe;
  char*  line = NULL;
  size_t room = 0;
  while (getline(&line, &room, helper->output) > 0) {
    char* equals = strchr(line, '=');
    if (!equals) continue;
    *equals           = '\0';
    const char* value = unquoted(equals + 1);
    int         field = 0;
    if (sscanf(line, "streams.stream.%*[0-9].%n", &field) == 0 && field)
      take_stream_field(&probe, tags, line + field, value);
    if (!strncmp(line, "format.tags.", strlen("format.tags.")))
      take_tag(tags, line + strlen("format.tags."), value);
    if (!strcmp(line, "format.bit_rate")) probe.file_bit_rate = strtod(value, NULL);
    if (!strcmp(line, "chapters.chapter.0.id") && !og_find_tag(tags, OG_TAG_ID3_FRAME, "CHAP"))
      og_lose(tags, "chapters");
  }
  free(line);
  const char* complaint = NULL;
  probe.worked          = og_helper_finish(helper, &complaint);
  if (probe.has_picture && !og_find_tag(tags, OG_TAG_PICTURE, "PICTURE")) og_lose(tags, "cover art");
  return probe;
}

// Without the name and address of the part of FFmpeg that made it.
static const char* plainly(const char* complaint) {
  const char* rest = *complaint == '[' ? strstr(complaint, "] ") : NULL;
  return rest ? rest + 2 : *complaint ? complaint : "it gave no reason";
}

static _Noreturn void fail_without_ffmpeg(const char* name, const char* what, const char* trouble) {
  if (!what)
    og_fail("%s is not a sound file that libsndfile reads; if it is one at all, install ffmpeg", name);
  og_fail("%s is %s, which libsndfile cannot read%s; install ffmpeg, and it will be read through that", name,
          what, trouble ? og_printed(" (%s)", trouble) : "");
}

OgFfmpeg og_ffmpeg_open(const OgSource* source, OgFileKind kind, const char* trouble, OgTags* tags) {
  // FFmpeg would open the files that it names.
  if (kind.family == OG_PLAYLIST) og_fail("%s is a playlist, and not a sound file", source->name);
  const bool  is_named = source->path && strncmp(source->path, "/dev/", strlen("/dev/")) != 0;
  const char* address  = og_printed("file:%s", is_named ? source->path : "/dev/stdin");
  const Probe probe    = run_probe(address, source->stream, tags);
  if (probe.worked && !probe.has_sound && kind.what)
    og_fail("%s is %s with no sound in it", source->name, kind.what);
  if (probe.has_more_sound) og_warn("%s has several sound tracks; only the first is read", source->name);

  const char* codec  = !probe.bits        ? "pcm_f32le"
                       : probe.bits <= 16 ? "pcm_s16le"
                       : probe.bits <= 24 ? "pcm_s24le"
                                          : "pcm_s32le";
  OgFfmpeg    ffmpeg = {.wav = og_take(1, sizeof(OgSource))};
  ffmpeg.helper =
      og_helper_start((const char*[]){"ffmpeg", "-nostdin", QUIET_AND_LOCAL, "-i", address, "-map", "0:a:0",
                                      "-c:a", codec, "-f", "wav", "pipe:1", NULL},
                      source->stream);
  if (!ffmpeg.helper) fail_without_ffmpeg(source->name, kind.what, trouble);
  *ffmpeg.wav = (OgSource){source->name, .stream = ffmpeg.helper->output};
  if (!og_source_start(ffmpeg.wav)) {
    const char* complaint = NULL;
    og_helper_finish(ffmpeg.helper, &complaint);
    if (!kind.what)
      og_fail("%s is not a sound file, or not one that libsndfile or ffmpeg reads", source->name);
    og_fail("%s is %s that is damaged, or beyond ffmpeg (%s)", source->name, kind.what, plainly(complaint));
  }
  // Lossless codecs give integers.
  if (!probe.bits)
    ffmpeg.bit_rate = probe.bit_rate > 0.0 || probe.streams > 1 ? probe.bit_rate : probe.file_bit_rate;
  return ffmpeg;
}

void og_ffmpeg_finish(const OgFfmpeg* ffmpeg) {
  const char *complaint = NULL, *name = ffmpeg->wav->name;
  if (!og_helper_finish(ffmpeg->helper, &complaint))
    og_fail("ffmpeg failed to decode %s (%s)", name, plainly(complaint));
  if (*complaint) og_warn("%s may be damaged or truncated: ffmpeg says '%s'", name, plainly(complaint));
}
