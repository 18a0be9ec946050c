#include "tune/params.h"
#include "base/numbers.h"

static const char* const KEYS[]   = {"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
static const char* const SCALES[] = {
    "Chromatic", "Major",      "Minor",      "Harmonic minor", "Melodic minor",    "Dorian",
    "Phrygian",  "Lydian",     "Mixolydian", "Locrian",        "Major pentatonic", "Minor pentatonic",
    "Blues",     "Whole tone", "Custom"};
static const char* const MIDI_USES[] = {"Off", "Melody", "Harmony"};

// clang-format off
#define VOICE_ROW(n, which, symbol, comment, ...) \
  [OG_HARMONY_ROW((n) - 1, which)] = {"h" #n "_" symbol, "Voice " #n " " symbol, comment, __VA_ARGS__, .group = "Voice " #n}

#define VOICE(n, steps, pan, delay_ms)                                                                         \
  VOICE_ROW(n, OG_HARMONY_LEVEL,    "level", "How loud this harmony voice is; at 0 it is off.",                \
            OG_RANGE(OG_UNIT_FRACTION, 0, 1, 0)),                                                              \
  VOICE_ROW(n, OG_HARMONY_INTERVAL, "interval", "Steps of the scale from the lead: in major or minor, 2 is a third and 7 an octave.", \
            OG_RANGE(OG_UNIT_NONE, -14, 14, steps), .kind = OG_INTEGER),                                       \
  VOICE_ROW(n, OG_HARMONY_PAN,      "pan", "Its place, from left to right.",                                   \
            OG_RANGE(OG_UNIT_FRACTION, -1, 1, pan), .flags = OG_STEREO_ONLY),                                  \
  VOICE_ROW(n, OG_HARMONY_DELAY,    "delay", "How far it is behind the lead.",                                 \
            OG_RANGE(OG_UNIT_MS, 0, OG_TUNE_MOST_DELAY_MS, delay_ms))

#define NOTE(n, symbol, label) \
  [OG_TUNE_FIRST_NOTE + (n)] = {"note_" symbol, label, "Whether the custom scale has this note.", OG_SWITCH(1), .group = "Custom scale"}

static const OgParam PARAMS[OG_TUNE_PARAM_COUNT] = {
  OG_COMMON_PARAMS(0.03f * OG_MAX_RATE_HZ),
  [OG_TUNE_KEY]           = {"key", "Key", "The note on which the scale starts.",
                             OG_CHOICES(KEYS, 0)},
  [OG_TUNE_SCALE]         = {"scale", "Scale", "The notes to which the voice is drawn, and on which harmony is built.",
                             OG_CHOICES(SCALES, OG_SCALE_CHROMATIC)},
  [OG_TUNE_AMOUNT]        = {"amount", "Amount", "How much of the way to its target a note is moved.",
                             OG_RANGE(OG_UNIT_FRACTION, 0, 1, 1)},
  [OG_TUNE_RETUNE]        = {"retune", "Retune", "How long a note takes to be drawn in. At 0, slides become steps.",
                             OG_RANGE(OG_UNIT_MS, 0, 400, 15)},
  [OG_TUNE_VIBRATO]       = {"vibrato", "Vibrato", "The share of the singer's vibrato that is kept.",
                             OG_RANGE(OG_UNIT_FRACTION, 0, 1, 1)},
  [OG_TUNE_SEMITONES]     = {"semitones", "Transpose", "Moves every voice after correction, and keeps the formants.",
                             OG_RANGE(OG_UNIT_SEMITONES, -12, 12, 0)},
  [OG_TUNE_FORMANT_SHIFT] = {"formant_shift", "Formant shift", "Moves the resonances of every voice without changing the pitch.",
                             OG_RANGE(OG_UNIT_SEMITONES, -12, 12, 0)},
  [OG_TUNE_TUNING]        = {"tuning", "Tuning", "The frequency of A4, from which the notes are counted.",
                             OG_RANGE(OG_UNIT_HZ, 380, 500, 440)},
  [OG_TUNE_MIDI]          = {"midi", "MIDI", "Held notes are the lead's targets, in any octave, or the notes of the harmony voices.",
                             OG_CHOICES(MIDI_USES, OG_TUNE_MIDI_OFF)},
  [OG_TUNE_LEAD]          = {"lead", "Lead", "How loud the corrected voice is.",
                             OG_RANGE(OG_UNIT_FRACTION, 0, 1, 1)},
  [OG_TUNE_DRIFT]         = {"drift", "Drift", "Lets each harmony voice stray in pitch and time, as another singer would.",
                             OG_RANGE(OG_UNIT_FRACTION, 0, 1, 0)},
  VOICE(1,  2, -0.5f, 12),
  VOICE(2,  4,  0.5f, 19),
  VOICE(3, -3, -0.8f, 25),
  VOICE(4, -7,  0.8f, 8),
  NOTE(0, "c", "C"), NOTE(1, "c_sharp", "C#"), NOTE(2, "d", "D"), NOTE(3, "d_sharp", "D#"), NOTE(4, "e", "E"),
  NOTE(5, "f", "F"), NOTE(6, "f_sharp", "F#"), NOTE(7, "g", "G"), NOTE(8, "g_sharp", "G#"), NOTE(9, "a", "A"),
  NOTE(10, "a_sharp", "A#"), NOTE(11, "b", "B"),
  [OG_TUNE_SUNG]          = {"sung", "Sung", "The pitch that comes in, with its fraction of a semitone; 0 if there is none.",
                             OG_RANGE(OG_UNIT_MIDI_NOTE, 0, 127, 0), .flags = OG_OUTPUT},
  [OG_TUNE_TARGET]        = {"target", "Target", "The note to which it is drawn; 0 if there is none.",
                             OG_RANGE(OG_UNIT_MIDI_NOTE, 0, 127, 0), .kind = OG_INTEGER, .flags = OG_OUTPUT},
  [OG_TUNE_CORRECTION]    = {"correction", "Correction", "How far it is being moved, transposition aside.",
                             OG_RANGE(OG_UNIT_CENTS, -1200, 1200, 0), .flags = OG_OUTPUT},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[] = {[OG_TUNE_TRAIL] = {"pitch", OG_TRAIL_ROWS* OG_TRAIL_POINTS}};

const OgEffectInfo og_tune_info = {
    .name          = "tune",
    .title         = "Tune",
    .summary       = "Corrects a singer's pitch, and adds up to four voices of harmony.",
    .category      = "Pitch",
    .accent_rgb    = 0xa3d65c,
    .min_channels  = 1,
    .max_channels  = 2,
    .params        = PARAMS,
    .param_count   = OG_COUNT(PARAMS),
    .takes_notes   = true,
    .displays      = DISPLAYS,
    .display_count = OG_COUNT(DISPLAYS),
    .presets       = &og_tune_presets,
};
