// Frequencies as equal-tempered notes.
#pragma once

typedef struct {
  int    number; ///< 60 is middle C.
  double cents;
} OgNote;

/// `freq_hz` is positive, and `tuning_hz` is the frequency of A4.
OgNote og_nearest_note(double freq_hz, double tuning_hz);

typedef struct {
  char text[16];
} OgNoteName;

/// "C4" for middle C, "F#2". [not the audio thread]
OgNoteName og_note_name(int number);
