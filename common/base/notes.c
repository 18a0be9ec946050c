#include "base/notes.h"

#include <math.h>
#include <stdio.h>

OgNote og_nearest_note(double freq_hz, double tuning_hz) {
  const double exact = 69.0 + 12.0 * log2(freq_hz / tuning_hz), nearest = round(exact);
  return (OgNote){(int)nearest, 100.0 * (exact - nearest)};
}

OgNoteName og_note_name(int number) {
  static const char* const LETTERS[] = {"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};

  OgNoteName name;
  snprintf(name.text, sizeof name.text, "%s%d", LETTERS[(number % 12 + 12) % 12],
           (int)floor(number / 12.0) - 1);
  return name;
}
