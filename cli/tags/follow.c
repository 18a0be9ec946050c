#include "tags/follow.h"

#include "base/numbers.h"
#include "io/memory.h"
#include "param/number_text.h"
#include "tags/keys.h"
#include "tags/marks.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
  UNAFFECTED,
  ENCODING, ///< Of the file and not the sound, so no loss.
  LOUDNESS,
  TEMPO,
  KEY,
  NOTE,
  PLACE, ///< A count of frames, or a time if it has a colon or a point.
  LOOP_LENGTH,
  TIME,
  ID3_CHAPTER, ///< Moved as it is written.
  LYRICS,
  TIMED,    ///< Holds times in a form of its own.
  ANALYSED, ///< Holds both times and pitches so.
} Subject;

// For texts and ID3 frames. The first match counts.
static const struct {
  Subject     subject;
  const char* patterns;
} RULES[] = {
    {ENCODING,
     "ENCODER ENCODING ENCODER?OPTIONS ENCODER?SETTINGS SOFTWARE *ITUNSMPB *ITUNPGAP MLLT ASPI SEEK"},
    {LOUDNESS, "REPLAYGAIN_* R128_* MP3GAIN_* *ITUNNORM *LOUDNESS* *LUFS* *DYNAMIC?RANGE RVA[2D] XRVA RGAD "
               "PRIV:PEAKVALUE PRIV:AVERAGELEVEL *SERATO?AUTO* SERATO?RELVOL"},
    {TEMPO, "BPM [TF]BPM TEMPO TMPO"},
    {KEY, "INITIALKEY INITIAL?KEY KEY TKEY"},
    {NOTE, "ROOTNOTE ROOT?NOTE ROOTKEY ROOT?KEY"},
    {PLACE, "LOOPSTART LOOP?START LOOPEND LOOP?END"},
    {LOOP_LENGTH, "LOOPLENGTH LOOP?LENGTH"},
    {TIME, "LENGTH TLEN DURATION CHAPTER[0-9][0-9] CHAPTER[0-9][0-9][0-9]"},
    {ID3_CHAPTER, "CHAP CTOC"},
    {LYRICS, "*LYRICS* USLT"},
    {TIMED, "CUESHEET CUE_TRACK* CUEPOINTS BEATGRID ETCO SYLT SYTC POSS *SERATO*"},
    {ANALYSED, "*TRAKTOR* *FINGERPRINT GEOB:KEY GEOB:CUEPOINTS GEOB:BEATGRID"},
};

static Subject subject_of(const char* key) {
  for (size_t i = 0; i < OG_COUNT(RULES); ++i) {
    for (const char* rest = RULES[i].patterns; *rest; rest += strspn(rest, " ")) {
      char pattern[32] = "";
      memcpy(pattern, rest, strcspn(rest, " "));
      if (!fnmatch(pattern, key, 0)) return RULES[i].subject;
      rest += strlen(pattern);
    }
  }
  return UNAFFECTED;
}

// NaN unless the text is one number, and not below 0.
static double number_in(const char* text) {
  double number = 0.0;
  return og_number_read(&text, &number) && !text[strspn(text, " ")] && number >= 0.0 ? number : (double)NAN;
}

// With no more decimals than it needs; NULL for NaN and for what no tag would hold.
static const char* number_text(double number, int decimals) {
  if (!(number >= 0.0 && number < 1e15)) return NULL;
  const double step = pow(10.0, -decimals);
  while (decimals && fabs(remainder(number, pow(10.0, 1 - decimals))) < step / 2) --decimals;
  return og_printed("%s", og_number_fixed(number, decimals).text);
}

// A number in any unit, M:SS or H:MM:SS.
static const char* scaled_time(const char* text, double ratio) {
  if (!strchr(text, ':')) return number_text(number_in(text) * ratio, strchr(text, '.') ? 6 : 0);
  double seconds = 0.0;
  for (double part = 0.0;; ++text) {
    if (!og_number_read(&text, &part) || part < 0.0) return NULL;
    seconds = 60.0 * seconds + part;
    if (*text != ':') break;
  }
  if (*text || !(seconds * ratio < 1e9)) return NULL;
  const long long ms = llround(1e3 * seconds * ratio);
  return og_printed("%02lld:%02lld:%02lld.%03lld", ms / 3600000, ms / 60000 % 60, ms / 1000 % 60, ms % 1000);
}

static const char* moved_time(const char* text, double ratio) {
  return ratio == 1.0 ? text : scaled_time(text, ratio);
}

static const char* moved_place(const char* text, OgMove move) {
  return moved_time(text, strpbrk(text, ":.") ? move.time_ratio : move.frame_ratio);
}

// It is the loop's end that keeps its place: two roundings could put it past the end of the sound.
static const char* moved_loop_length(const OgTags* tags, const char* text, OgMove move) {
  const OgTag* tag   = og_find_tag(tags, OG_TAG_TEXT, "LOOPSTART");
  const double start = tag ? number_in(tag->text) : 0.0;
  if (move.frame_ratio == 1.0 || isnan(start) || strpbrk(text, ":.")) return moved_place(text, move);
  return number_text(round((start + number_in(text)) * move.frame_ratio) - round(start * move.frame_ratio),
                     0);
}

// The text as it must now be, or NULL.
static const char* moved_text(const OgTags* tags, Subject subject, const char* text, OgMove move) {
  const bool same_times = move.time_ratio == 1.0, same_pitch = move.semitones == 0.0;
  switch (subject) {
  case UNAFFECTED: return text;
  case ENCODING:
  case LOUDNESS: return NULL;
  case TEMPO: return move.beat_ratio == 1.0 ? text : number_text(number_in(text) / move.beat_ratio, 2);
  case KEY: return same_pitch ? text : og_transposed_key(text, move.semitones);
  case NOTE: return same_pitch ? text : number_text(number_in(text) + og_whole_semitones(move.semitones), 0);
  case PLACE: return moved_place(text, move);
  case LOOP_LENGTH: return moved_loop_length(tags, text, move);
  case TIME: return moved_time(text, move.time_ratio);
  case ID3_CHAPTER: return isnan(move.time_ratio) ? NULL : text;
  case LYRICS: return same_times || fnmatch("*[[][0-9]*:[0-9][0-9]*]*", text, 0) ? text : NULL;
  case TIMED: return same_times ? text : NULL;
  case ANALYSED: return same_times && same_pitch ? text : NULL;
  }
  return NULL;
}

static void follow_text(OgTags* followed, const OgTags* tags, OgTag tag, OgMove move) {
  const Subject subject = subject_of(tag.key);
  const char*   text    = moved_text(tags, subject, tag.text, move);
  if (subject == ENCODING && tag.chunk_id) {
    tag.spare = true;
    og_add_tag(followed, tag);
  } else if (text) {
    if (text != tag.text) tag.bytes = (OgBytes){0};
    tag.text = text;
    og_add_tag(followed, tag);
  } else if (subject == LOUDNESS) {
    og_lose(followed, OG_LOUDNESS_TAGS);
  } else if (subject != ENCODING) {
    og_lose_tag(followed, &tag);
  }
}

OgMove og_move_of(OgChange change, double rate_hz) {
  const double rate_ratio = change.rate_hz > 0.0 ? change.rate_hz / rate_hz : 1.0;
  const double beat_ratio = change.loses_timing ? (double)NAN : change.time_ratio;
  const double time_ratio = change.shift_seconds == 0.0 ? beat_ratio : (double)NAN;
  return (OgMove){beat_ratio,       time_ratio, time_ratio * rate_ratio,
                  change.semitones, rate_ratio, change.shift_seconds * rate_hz * rate_ratio};
}

OgTags og_follow(const OgTags* tags, OgMove move) {
  OgTags followed = {tags->family, .id3 = tags->id3, .lost = tags->lost};
  OG_FOR_EACH_TAG (tag, tags) {
    if (tag->kind == OG_TAG_CHUNK) {
      og_follow_chunk(&followed, *tag, move);
    } else {
      follow_text(&followed, tags, *tag, move);
    }
  }
  return followed;
}
