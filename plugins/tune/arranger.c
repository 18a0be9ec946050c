#include "tune/arranger.h"

#include "base/numbers.h"

#include <string.h>

// A young note is likely to rise a little yet, since singers come from below. The hard effect does not guess.
static const float YOUNG_SECONDS = 0.2f;
static const float RISE_TO_COME  = 0.1f;

// A target is given up only for one that is nearer by a margin, so that a note between two does not waver.
// The margin grows once the note is no longer young.
static const float LEAST_LOYALTY = 0.02f, MOST_LOYALTY = 0.2f;

// A slide is drawn in more slowly than `retune` says, and so keeps its shape, unless it is over a semitone
// astray. Even the hard effect's steps take a cycle or so, or they would rasp; a leap has no time for any.
static const float SLIDE_SLOWNESS = 5.0f, FURTHEST_ASTRAY = 1.0f, STEP_SECONDS = 0.004f, LEAP_SECONDS = 0.03f;

static const float LONGEST_BREAK_SECONDS = 0.02f; // Within a note.
static const float FORGETTING_SECONDS    = 0.05f; // The correction outlasts a consonant, but not a breath.
static const float HARMONY_GLIDE_SECONDS = 0.015f;

static bool is_up(const float* values, uint32_t voice) {
  return values[OG_HARMONY_ROW(voice, OG_HARMONY_LEVEL)] > 0.0f;
}

static bool follows_chord(const float* values) {
  return (int)values[OG_TUNE_MIDI] == OG_TUNE_MIDI_HARMONY;
}

static bool is_taken(const OgArranger* a, uint8_t note) {
  for (uint32_t voice = 0; voice < OG_TUNE_HARMONIES; ++voice) {
    if (a->harmonies[voice].held == note) return true;
  }
  return false;
}

void og_arranger_share_chord(OgArranger* arranger, const float* values, const OgKeyboard* keyboard) {
  for (uint32_t voice = 0; voice < OG_TUNE_HARMONIES; ++voice) {
    uint8_t* held = &arranger->harmonies[voice].held;
    if (!is_up(values, voice) || !memchr(keyboard->held, *held, keyboard->held_count)) *held = 0;
  }
  for (uint32_t voice = 0; voice < OG_TUNE_HARMONIES; ++voice) {
    uint8_t* held = &arranger->harmonies[voice].held;
    for (uint32_t i = 0; is_up(values, voice) && !*held && i < keyboard->held_count; ++i) {
      if (!is_taken(arranger, keyboard->held[i])) *held = keyboard->held[i];
    }
  }
}

static OgNoteSet targets_of(const float* values, const OgKeyboard* keyboard) {
  OgNoteSet held = 0;
  for (uint32_t i = 0; i < keyboard->held_count; ++i) held |= 1U << og_pitch_class(keyboard->held[i]);
  return held && (int)values[OG_TUNE_MIDI] == OG_TUNE_MIDI_MELODY ? held : og_scale_notes(values);
}

static void choose_target(OgArranger* a, OgNoteSet targets, float retune_seconds) {
  const OgMelody* melody  = &a->melody;
  const float     youth   = melody->sliding ? 1.0f : 1.0f - og_fade(melody->age_seconds / YOUNG_SECONDS);
  const float     note    = melody->note + (retune_seconds > 0.0f ? RISE_TO_COME * youth : 0.0f);
  const float     age     = melody->sliding ? 0.0f : melody->age_seconds;
  const float     loyalty = og_lerp(LEAST_LOYALTY, MOST_LOYALTY, og_fade(age / YOUNG_SECONDS - 1.0f));
  const int       nearest = og_nearest_in(targets, note);
  const float     nearer  = fabsf(note - (float)a->target) - fabsf(note - (float)nearest);
  if (nearer > loyalty || !og_has_note(targets, a->target)) a->target = nearest;
}

static void draw_in(OgArranger* a, float retune_seconds, float seconds) {
  const OgMelody* melody = &a->melody;
  const float     usual_seconds =
      melody->sliding ? SLIDE_SLOWNESS * retune_seconds + STEP_SECONDS : retune_seconds;
  const float astray = (float)a->target - melody->centre - a->correction;
  const float near   = og_clamp(astray, -FURTHEST_ASTRAY, FURTHEST_ASTRAY);
  a->correction += near * og_approach(seconds, og_max(usual_seconds, melody->leaping ? LEAP_SECONDS : 0.0f)) +
                   (astray - near) * og_approach(seconds, retune_seconds);
}

static int note_of(const OgArranger* a, const float* values, uint32_t voice) {
  const int steps  = (int)values[OG_HARMONY_ROW(voice, OG_HARMONY_INTERVAL)];
  const int middle = a->target - (int)values[OG_TUNE_SEMITONES];
  int       note   = follows_chord(values) ? a->harmonies[voice].held
                                           : og_steps_from(og_scale_notes(values), a->target, steps);
  while (note > middle + OG_WIDEST_INTERVAL) note -= OG_PITCH_CLASSES;
  while (note < middle - OG_WIDEST_INTERVAL) note += OG_PITCH_CLASSES;
  return note;
}

// A voice in the scale moves with the lead. One in a chord holds its note, with the lead's vibrato. One that
// has stopped stays where it was while it fades.
static float harmony_shift(OgArranger* a, const float* values, uint32_t voice, OgPitches pitches,
                           float seconds) {
  OgHarmony* harmony = &a->harmonies[voice];
  if (pitches.sings[voice]) {
    const bool  in_chord = follows_chord(values), glides = harmony->sang && harmony->in_chord == in_chord;
    const float place = (float)(note_of(a, values, voice) - (in_chord ? 0 : a->target));
    harmony->place =
        og_lerp(harmony->place, place, glides ? og_approach(seconds, HARMONY_GLIDE_SECONDS) : 1.0f);
    harmony->in_chord = in_chord;
  }
  harmony->sang = pitches.sings[voice];
  if (!harmony->in_chord) return harmony->place + pitches.shifts[0];
  return harmony->place - og_lerp(pitches.sung, a->melody.centre, values[OG_TUNE_VIBRATO]);
}

static void rest(OgArranger* a, float seconds) {
  a->correction *= 1.0f - og_approach(seconds, FORGETTING_SECONDS);
  a->rest_seconds += seconds;
  if (a->rest_seconds <= LONGEST_BREAK_SECONDS) return;
  a->melody = (OgMelody){0};
  for (uint32_t voice = 0; voice < OG_TUNE_HARMONIES; ++voice) a->harmonies[voice].sang = false;
}

OgPitches og_arrange(OgArranger* arranger, const float* values, const OgKeyboard* keyboard, float sung,
                     float seconds) {
  OgArranger* a       = arranger;
  OgPitches   pitches = {sung};
  for (uint32_t voice = 0; voice < OG_TUNE_HARMONIES; ++voice) {
    pitches.sings[voice] = is_up(values, voice) && (a->harmonies[voice].held || !follows_chord(values));
  }
  if (sung <= 0.0f) {
    rest(a, seconds);
    return pitches;
  }
  a->rest_seconds                = 0.0f;
  const OgNoteSet targets        = targets_of(values, keyboard);
  const float     retune_seconds = 0.001f * values[OG_TUNE_RETUNE];
  og_melody_follow(&a->melody, sung, seconds);
  choose_target(a, targets, retune_seconds);
  draw_in(a, retune_seconds, seconds);

  if (targets) {
    const float unwanted = (1.0f - values[OG_TUNE_VIBRATO]) * (sung - a->melody.centre);
    pitches.target       = (float)a->target;
    pitches.shifts[0]    = values[OG_TUNE_AMOUNT] * (a->correction - unwanted);
  }
  for (uint32_t voice = 0; voice < OG_TUNE_HARMONIES; ++voice) {
    pitches.shifts[1 + voice] = harmony_shift(a, values, voice, pitches, seconds);
  }
  return pitches;
}
