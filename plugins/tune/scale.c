#include "tune/scale.h"

#include <math.h>
#include <stdlib.h>

// A mark for each semitone from the key note up.
static const char* const PATTERNS[OG_SCALE_CUSTOM] = {
    [OG_SCALE_CHROMATIC]        = "xxxxxxxxxxxx",
    [OG_SCALE_MAJOR]            = "x.x.xx.x.x.x",
    [OG_SCALE_MINOR]            = "x.xx.x.xx.x.",
    [OG_SCALE_HARMONIC_MINOR]   = "x.xx.x.xx..x",
    [OG_SCALE_MELODIC_MINOR]    = "x.xx.x.x.x.x",
    [OG_SCALE_DORIAN]           = "x.xx.x.x.xx.",
    [OG_SCALE_PHRYGIAN]         = "xx.x.x.xx.x.",
    [OG_SCALE_LYDIAN]           = "x.x.x.xx.x.x",
    [OG_SCALE_MIXOLYDIAN]       = "x.x.xx.x.xx.",
    [OG_SCALE_LOCRIAN]          = "xx.x.xx.x.x.",
    [OG_SCALE_MAJOR_PENTATONIC] = "x.x.x..x.x..",
    [OG_SCALE_MINOR_PENTATONIC] = "x..x.x.x..x.",
    [OG_SCALE_BLUES]            = "x..x.xxx..x.",
    [OG_SCALE_WHOLE_TONE]       = "x.x.x.x.x.x.",
};

OgNoteSet og_scale_notes(const float* values) {
  const int scale = (int)values[OG_TUNE_SCALE], key = (int)values[OG_TUNE_KEY];
  OgNoteSet notes = 0;
  for (int note = 0; note < OG_PITCH_CLASSES; ++note) {
    const bool has = scale == OG_SCALE_CUSTOM ? values[OG_TUNE_FIRST_NOTE + note] > 0.0f
                                              : PATTERNS[scale][og_pitch_class(note - key)] == 'x';
    if (has) notes |= 1U << (uint32_t)note;
  }
  return notes;
}

static int next_in(OgNoteSet notes, int note, int way) {
  do note += way;
  while (notes && !og_has_note(notes, note));
  return note;
}

int og_nearest_in(OgNoteSet notes, float pitch) {
  const int above = next_in(notes, (int)floorf(pitch), 1), below = next_in(notes, above, -1);
  return pitch - (float)below < (float)above - pitch ? below : above;
}

int og_steps_from(OgNoteSet notes, int note, int steps) {
  for (int step = 0; step < abs(steps); ++step) note = next_in(notes, note, steps > 0 ? 1 : -1);
  return note;
}
