#include "tags/keys.h"

#include "base/numbers.h"
#include "io/memory.h"
#include "param/param_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const double MOST_DETUNING = 0.35; // In semitones: from A = 440 Hz to 432 Hz is still the same key.

double og_whole_semitones(double semitones) {
  return fabs(semitones - round(semitones)) <= MOST_DETUNING ? round(semitones) : (double)NAN;
}

static long in_octave(long steps) {
  return (steps % 12 + 12) % 12;
}

// Both wheels go round in fifths, and seven fifths make a semitone.
static const char* transposed_on_wheel(const char* key, long steps) {
  char*      mode  = NULL;
  const long place = strtol(key, &mode, 10);
  if (place < 1 || place > 12 || strlen(mode) != 1 || !strchr("ABabdm", *mode)) return NULL;
  return og_printed("%0*ld%s", *key == '0' ? 2 : 1, in_octave(place - 1 + 7 * steps) + 1, mode);
}

static bool skip(const char** text, const char* sign) {
  const bool found = !strncmp(*text, sign, strlen(sign));
  if (found) *text += strlen(sign);
  return found;
}

static const char* transposed_by_name(const char* key, long steps) {
  static const char        LETTERS[] = "C D EF G A B";
  static const char* const MODES[]   = {"", "maj", "major", "m", "min", "minor"};
  // Each spelt with the fewest accidentals.
  static const char* const NAMES[2][12] = {{"C", "Db", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"},
                                           {"C", "C#", "D", "Eb", "E", "F", "F#", "G", "G#", "A", "Bb", "B"}};
  const char* letter = isalpha((unsigned char)*key) ? strchr(LETTERS, toupper((unsigned char)*key)) : NULL;
  if (!letter) return NULL;
  const char* mode = key + 1;
  if (skip(&mode, "#") || skip(&mode, "♯")) {
    ++steps;
  } else if (skip(&mode, "b") || skip(&mode, "♭")) {
    --steps;
  }
  for (size_t i = 0; i < OG_COUNT(MODES); ++i) {
    if (!og_names_match(mode, MODES[i])) continue;
    const char* name = NAMES[i >= OG_COUNT(MODES) / 2][in_octave(letter - LETTERS + steps)];
    return og_printed("%c%s%s", islower((unsigned char)*key) ? tolower(*name) : *name, name + 1, mode);
  }
  return NULL;
}

const char* og_transposed_key(const char* key, double semitones) {
  const double steps = og_whole_semitones(semitones);
  if (isnan(steps)) return NULL;
  if (!in_octave(lround(steps)) || !strcmp(key, "o")) return key; // ID3's "off key".
  return isdigit((unsigned char)*key) ? transposed_on_wheel(key, lround(steps))
                                      : transposed_by_name(key, lround(steps));
}
