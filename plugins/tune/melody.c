#include "tune/melody.h"

#include "base/numbers.h"

static const float SMOOTHING_SECONDS = 0.005f;

// The memory of a note's middle.
static const float NOTE_SECONDS = 0.15f, VIBRATO_NOTE_SECONDS = 0.25f;

// A slide begins this far from the middle, vibrato aside, and ends under this many semitones a second.
static const float REACH = 0.45f, RESTING_SPEED = 7.0f, SHORTEST_SLIDE_SECONDS = 0.02f;

static const float LEAPING_SPEED = 35.0f; // Semitones a second, beyond what the vibrato reaches.

// Vibrato is what a broad band about its usual rate lets through.
static const float VIBRATO_HZ      = 5.6f;
static const float VIBRATO_DAMPING = 0.6f;

// It is recognised by two swings in a row that are like each other and take about the right time.
static const float LEAST_SWING = 0.15f, MOST_SWING = 3.5f, SWING_RATIO = 1.7f;
static const float QUICKEST_SWING_SECONDS = 0.055f, SLOWEST_SWING_SECONDS = 0.135f;
static const float ORNAMENT_SWING = 1.2f; // Wider ones may be a turn about a note, and need a third.
static const float OVERDUE        = 1.7f; // Times the last swing: the vibrato has stopped.

float og_approach(float seconds, float constant_seconds) {
  return constant_seconds > 0.0f ? 1.0f - expf(-seconds / constant_seconds) : 1.0f;
}

static void start(OgMelody* m, bool sliding) {
  m->sliding     = sliding;
  m->age_seconds = 0.0f;
  m->note = m->low = m->smooth;
  m->band          = 0.0f;
}

static bool swings_evenly(const OgMelody* m) {
  const float newer = fabsf(m->turns[0] - m->turns[1]), older = fabsf(m->turns[1] - m->turns[2]);
  return og_max(newer, older) < og_min(SWING_RATIO * og_min(newer, older), MOST_SWING) &&
         og_min(m->turn_seconds[0], m->turn_seconds[1]) > QUICKEST_SWING_SECONDS &&
         og_max(m->turn_seconds[0], m->turn_seconds[1]) < SLOWEST_SWING_SECONDS;
}

// A wide vibrato passes for a run of notes until it is recognised. Then its middle is the note.
static void recognise_vibrato(OgMelody* m) {
  const float middle = 0.25f * (m->turns[0] + 2.0f * m->turns[1] + m->turns[2]);
  const bool  known  = m->depth > 0.0f;
  m->depth           = fabsf(m->turns[1] - middle);
  if (known && !m->sliding) return;
  const float span_seconds = m->turn_seconds[0] + m->turn_seconds[1];
  if (m->age_seconds < span_seconds) {
    m->low  = middle;
    m->band = (m->smooth - middle) / VIBRATO_DAMPING;
  }
  m->sliding     = false;
  m->note        = middle;
  m->age_seconds = og_max(m->age_seconds, VIBRATO_NOTE_SECONDS);
}

static void watch_turns(OgMelody* m, float seconds) {
  m->since_extreme_seconds += seconds;
  m->since_turn_seconds += seconds;
  const float onward = m->way * (m->smooth - m->extreme);
  if (onward > 0.0f) {
    m->extreme               = m->smooth;
    m->since_extreme_seconds = 0.0f;
  } else if (onward < -LEAST_SWING) {
    m->turns[2]              = m->turns[1];
    m->turns[1]              = m->turns[0];
    m->turns[0]              = m->extreme;
    m->turn_seconds[1]       = m->turn_seconds[0];
    m->turn_seconds[0]       = m->since_turn_seconds - m->since_extreme_seconds;
    m->since_turn_seconds    = m->since_extreme_seconds;
    m->way                   = -m->way;
    m->extreme               = m->smooth;
    m->since_extreme_seconds = 0.0f;
    m->even_swings           = swings_evenly(m) ? m->even_swings + 1 : 0;
    if (m->even_swings > (fabsf(m->turns[0] - m->turns[1]) > ORNAMENT_SWING ? 1 : 0)) recognise_vibrato(m);
  }
  if (m->since_turn_seconds > OVERDUE * og_min(m->turn_seconds[0], SLOWEST_SWING_SECONDS)) m->depth = 0.0f;
}

// A state-variable band-pass, by the trapezoidal rule, which stays in tune as the step varies.
static float vibrato_of(OgMelody* m, float pitch, float seconds) {
  const float g    = (float)OG_PI * VIBRATO_HZ * seconds;
  const float band = (m->band + g * (pitch - m->low)) / (1.0f + g * (g + VIBRATO_DAMPING));
  m->low += 2.0f * g * band;
  m->band = 2.0f * band - m->band;
  return VIBRATO_DAMPING * band;
}

void og_melody_follow(OgMelody* melody, float pitch, float seconds) {
  OgMelody* m = melody;
  if (m->smooth == 0.0f) *m = (OgMelody){.sliding = true, .smooth = pitch, .smoother = pitch, .way = 1.0f};
  const float share = og_approach(seconds, SMOOTHING_SECONDS);
  const float move  = share * (pitch - m->smooth);
  m->leaping        = fabsf(move) > (LEAPING_SPEED + 2.0f * (float)OG_PI * VIBRATO_HZ * m->depth) * seconds;
  m->smooth += move;
  const float step = share * (m->smooth - m->smoother);
  m->smoother += step;
  m->age_seconds += seconds;
  watch_turns(m, seconds);

  if (m->sliding) {
    if (fabsf(step) < RESTING_SPEED * seconds && m->age_seconds > SHORTEST_SLIDE_SECONDS) start(m, false);
  } else if (fabsf(m->smooth - m->note) > REACH + m->depth) {
    start(m, true);
  }
  if (m->sliding) {
    m->note = m->centre = pitch;
  } else {
    m->centre = pitch - vibrato_of(m, pitch, seconds);
    m->note += (m->smooth - m->note) * seconds /
               og_min(m->age_seconds + seconds, m->depth > 0.0f ? VIBRATO_NOTE_SECONDS : NOTE_SECONDS);
  }
}
