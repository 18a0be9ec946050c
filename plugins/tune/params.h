// The pitch corrector's table and display.
#pragma once

#include "effect/effect.h"

enum { OG_TUNE_HARMONIES = 4, OG_PITCH_CLASSES = 12 };

/// The rows of one harmony voice.
enum { OG_HARMONY_LEVEL, OG_HARMONY_INTERVAL, OG_HARMONY_PAN, OG_HARMONY_DELAY, OG_HARMONY_ROWS };

enum {
  OG_TUNE_KEY = OG_COMMON_PARAM_COUNT,
  OG_TUNE_SCALE,
  OG_TUNE_AMOUNT,
  OG_TUNE_RETUNE,
  OG_TUNE_VIBRATO,
  OG_TUNE_SEMITONES,
  OG_TUNE_FORMANT_SHIFT,
  OG_TUNE_TUNING,
  OG_TUNE_MIDI,
  OG_TUNE_LEAD,
  OG_TUNE_DRIFT,
  OG_TUNE_FIRST_HARMONY,
  OG_TUNE_FIRST_NOTE =
      OG_TUNE_FIRST_HARMONY + OG_TUNE_HARMONIES * OG_HARMONY_ROWS, ///< C, of the custom scale.
  OG_TUNE_SUNG = OG_TUNE_FIRST_NOTE + OG_PITCH_CLASSES,
  OG_TUNE_TARGET,
  OG_TUNE_CORRECTION,
  OG_TUNE_PARAM_COUNT
};

/// `voice` counts from 0.
#define OG_HARMONY_ROW(voice, which) (OG_TUNE_FIRST_HARMONY + (voice)*OG_HARMONY_ROWS + (which))

typedef enum {
  OG_SCALE_CHROMATIC,
  OG_SCALE_MAJOR,
  OG_SCALE_MINOR,
  OG_SCALE_HARMONIC_MINOR,
  OG_SCALE_MELODIC_MINOR,
  OG_SCALE_DORIAN,
  OG_SCALE_PHRYGIAN,
  OG_SCALE_LYDIAN,
  OG_SCALE_MIXOLYDIAN,
  OG_SCALE_LOCRIAN,
  OG_SCALE_MAJOR_PENTATONIC,
  OG_SCALE_MINOR_PENTATONIC,
  OG_SCALE_BLUES,
  OG_SCALE_WHOLE_TONE,
  OG_SCALE_CUSTOM
} OgScaleName;

typedef enum { OG_TUNE_MIDI_OFF, OG_TUNE_MIDI_MELODY, OG_TUNE_MIDI_HARMONY } OgTuneMidi;

enum { OG_TUNE_MOST_DELAY_MS = 100 };

/// The one display is rows of OG_TRAIL_POINTS pitches, oldest first, as MIDI notes; 0 where there is none.
/// The corrected pitch is from before `semitones`, and so are those of the harmony voices, which follow it.
enum { OG_TUNE_TRAIL };
enum { OG_TRAIL_POINTS = 400, OG_TRAIL_POINT_MS = 12 };
enum {
  OG_TRAIL_SUNG,
  OG_TRAIL_TARGET,
  OG_TRAIL_CORRECTED,
  OG_TRAIL_FIRST_HARMONY,
  OG_TRAIL_ROWS = OG_TRAIL_FIRST_HARMONY + OG_TUNE_HARMONIES
};

extern const OgPresets    og_tune_presets;
extern const OgEffectInfo og_tune_info;
