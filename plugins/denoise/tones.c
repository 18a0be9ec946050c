#include "denoise/tones.h"

#include "base/fast_math.h"
#include "denoise/peaks.h"

enum { MOST_TONES = 48, PIECE = 128 };

static const float RADIANS = (float)(2 * OG_PI);

static const float TOP_HZ = 8000.0f; // Above this, little is steady enough for its phase to be foretold.

// Powers and variances are in units of the tone's known power.
static const float AMPLITUDE_WANDER = 1e-4f; // In a hop: 1%.
static const float LEAST_CLUTTER    = 1e-4f;
static const float LOUDEST          = 1.5f;
// A miss that lasts a few hops, and is this far beyond chance, reopens the estimate.
static const float DRIFT_MEMORY = 0.75f, DRIFT_BEYOND = 6.0f;
// What a prediction leaves: a margin over its variance, and at worst as much again as the tone.
static const float LEFT_PER_DOUBT = 2.0f, LEAST_LEFT = 0.025f, MOST_LEFT = 2.0f;

// Deviations of a tone's own frequency: as it is read off a clear peak, and off one that is level with the
// floor, and in a hop. A reopened estimate passes this share of its doubt on to the frequency.
static const float CLEAR_DOUBT_HZ = 0.1f, FAINT_DOUBT_HZ = 0.5f, OWN_WANDER_HZ = 0.001f;
static const float REOPENED_SHARE = 0.05f;

// Deviations of the shared speed: at first, and in a hop. While it is on the move, it may move this many
// times as far as it has in each of the last few hops.
static const float FIRST_SPEED_DOUBT = 1e-3f, SPEED_WANDER = 5e-5f;
static const float TREND_MEMORY = 0.8f, WANDER_PER_TREND = 10.0f;

// A harmonic of the mains that is too faint to show its own frequency well is put in its place by the others.
static const float FAINT = 200.0f, FAMILY_DOUBT_HZ = 0.005f;

typedef struct {
  OgComplex of[2]; ///< For each channel.
} Amplitudes;

typedef struct {
  OgPeak     home;           ///< Where the noise in force has it.
  uint32_t   number;         ///< As a harmonic of the mains; else 0.
  float      level;          ///< The root of the summed squared amplitudes that the noise gives it.
  double     phase, advance; ///< At the frame's centre, and in a hop: in turns.
  Amplitudes estimate, seen;
  float      doubt, clutter;           ///< The variances of those two.
  float      pitch_doubt, joint_doubt; ///< That of the advance in radians, and its covariance with the phase.
  /// Running sums of the misses over their variances: a lasting miss means that the tone has changed.
  Amplitudes drift;
  float      drift_weight, drift_variance;
} Tone;

struct OgTones {
  const OgMeter* meter;
  float          hop_seconds;
  uint32_t       count;
  Tone           each[MOST_TONES];
  float          time_doubt, joint_doubt, speed_doubt; ///< Of the shared clock, in hops.
  float          speed_trend;
  float          cosines[MOST_TONES][PIECE], sines[MOST_TONES][PIECE];
};

OgTones* og_tones_new(OgArena* arena, const OgMeter* meter) {
  OgTones* tones = OG_NEW(arena, OgTones);
  if (!tones || !meter) return NULL;
  tones->meter       = meter;
  tones->hop_seconds = (float)(meter->hop / meter->layout.rate_hz);
  return tones;
}

void og_tones_reset(OgTones* tones) {
  tones->count = 0;
  og_tones_lose(tones);
}

static float squared(float x) {
  return x * x;
}

static float freq_hz(const OgTones* tones, const Tone* tone) {
  return (float)tone->advance / tones->hop_seconds;
}

static Tone unheard(const OgTones* tones, OgPeak home, float level, double advance) {
  const float variance_hz = squared(CLEAR_DOUBT_HZ) + squared(FAINT_DOUBT_HZ) * home.floor / home.power;
  return (Tone){.home        = home,
                .level       = level,
                .advance     = advance,
                .doubt       = 1.0f,
                .pitch_doubt = variance_hz * squared(RADIANS * tones->hop_seconds)};
}

void og_tones_lose(OgTones* tones) {
  tones->speed_doubt = squared(FIRST_SPEED_DOUBT);
  tones->time_doubt = tones->joint_doubt = tones->speed_trend = 0.0f;
  for (Tone* tone = tones->each; tone < tones->each + tones->count; ++tone)
    *tone = unheard(tones, tone->home, tone->level, tone->advance);
}

static float level_of(const OgTones* tones, OgPeak peak) {
  return sqrtf(2.0f * (float)tones->meter->layout.channels * peak.power);
}

// Gives the tone the peak that is nearest to its old one, and takes that peak off the list.
static bool rehome(const OgTones* tones, Tone* tone, OgPeak* peaks, uint32_t* count) {
  for (OgPeak* peak = peaks; peak < peaks + *count; ++peak) {
    if (fabsf(peak->freq_hz - tone->home.freq_hz) > tones->meter->layout.cell_hz) continue;
    tone->home  = *peak;
    tone->level = level_of(tones, *peak);
    *peak       = peaks[--*count];
    return true;
  }
  return false;
}

void og_tones_find(OgTones* tones, const OgPowers* noise) {
  OgPeak   peaks[MOST_TONES];
  uint32_t count =
      noise ? og_find_peaks(&tones->meter->layout, noise->row[OG_POWER_MEAN], TOP_HZ, peaks, MOST_TONES) : 0;
  const OgMains mains = og_find_mains(peaks, count);
  for (uint32_t i = tones->count; i-- > 0;) {
    if (!rehome(tones, &tones->each[i], peaks, &count)) tones->each[i] = tones->each[--tones->count];
  }
  if (!tones->count) og_tones_lose(tones);
  for (const OgPeak* peak = peaks; peak < peaks + count; ++peak) {
    tones->each[tones->count++] =
        unheard(tones, *peak, level_of(tones, *peak), (double)(peak->freq_hz * tones->hop_seconds));
  }
  for (Tone* tone = tones->each; tone < tones->each + tones->count; ++tone)
    tone->number = og_harmonic_number(mains, tone->home.freq_hz);
}

bool og_tones_any(const OgTones* tones) {
  return tones->count > 0;
}

static Amplitudes mix(Amplitudes a, float a_times, Amplitudes b, float b_times) {
  return (Amplitudes){{og_cadd(og_cscale(a.of[0], a_times), og_cscale(b.of[0], b_times)),
                       og_cadd(og_cscale(a.of[1], a_times), og_cscale(b.of[1], b_times))}};
}

static Amplitudes turned(Amplitudes a, float turns) {
  return (Amplitudes){{og_cmul(a.of[0], og_phasor(turns)), og_cmul(a.of[1], og_phasor(turns))}};
}

// In units of the tone's known power.
static float power_of(const Tone* tone, Amplitudes a) {
  return (og_cpower(a.of[0]) + og_cpower(a.of[1])) / squared(tone->level);
}

// By about how many radians what was seen is ahead of the estimate, times the power of that.
static float lead_of(const Tone* tone) {
  const Amplitudes seen = tone->seen, estimate = tone->estimate;
  return (og_cmul_conj(seen.of[0], estimate.of[0]).im + og_cmul_conj(seen.of[1], estimate.of[1]).im) /
         squared(tone->level);
}

static float likely_left(const OgTones* tones, const Tone* tone) {
  const float doubt = tone->doubt + squared(RADIANS * (float)tone->advance) * tones->time_doubt;
  return og_clamp(og_max(LEFT_PER_DOUBT * doubt, 1.0f - power_of(tone, tone->estimate)), LEAST_LEFT, 1.0f);
}

void og_tones_leave(const OgTones* tones, const OgPowers* noise, OgTonesOutlook outlook) {
  enum { WIDTH = 2 * OG_LOBE_CELLS + 1 };
  const OgDenoiseLayout* layout = &tones->meter->layout;
  for (uint32_t row = 0; row < layout->rows; ++row) {
    float* cells = noise->row[row];
    float  lobes[MOST_TONES][WIDTH];
    for (uint32_t i = 0; i < tones->count; ++i) {
      const uint32_t cell  = tones->each[i].home.cell;
      const float    floor = og_floor_beside(cells, cell);
      for (uint32_t j = 0, k = cell - OG_LOBE_CELLS; j < WIDTH; ++j, ++k) {
        const bool over = row != OG_POWER_MEAN || cells[k] > floor;
        lobes[i][j]     = over ? cells[k] - floor : 0.0f;
        cells[k]        = over ? floor : cells[k];
      }
    }
    for (uint32_t i = 0; i < tones->count; ++i) {
      const Tone* tone = &tones->each[i];
      const float left = outlook == OG_TONES_LIKELY ? likely_left(tones, tone) : MOST_LEFT;
      float*      lobe = cells + tone->home.cell - OG_LOBE_CELLS +
                    lrintf((freq_hz(tones, tone) - tone->home.freq_hz) / layout->cell_hz);
      for (uint32_t j = 0; j < WIDTH; ++j) lobe[j] += left * lobes[i][j];
    }
  }
}

// Reads the tone off the meter's frame, and judges how much else is mixed in with it: by what lies beside it,
// by how it has changed, and by how far it is from its known level.
static void observe(const OgTones* tones, Tone* tone) {
  const OgMeter* meter = tones->meter;
  const uint32_t cell  = og_cell_at(&meter->layout, freq_hz(tones, tone));
  const float    scale =
      4.0f / (og_meter_response(meter, freq_hz(tones, tone), cell) * (float)meter->full.length);

  Amplitudes seen   = {0};
  float      beside = 0.0f;
  for (uint32_t c = 0; c < meter->layout.channels; ++c) {
    const OgComplex* at = meter->full.spectrum[c] + cell;
    seen.of[c]          = og_cscale(at[0], scale);
    beside += 0.5f * scale * scale * (og_cpower(at[-OG_LOBE_CELLS - 1]) + og_cpower(at[OG_LOBE_CELLS + 1]));
  }
  seen = turned(seen, og_reduce_turns(0.5 * cell * meter->hop / meter->layout.cells - tone->phase));

  const float excess  = og_max(sqrtf(power_of(tone, seen)) - 1.0f, 0.0f);
  const float clutter = beside / squared(tone->level) + squared(excess) +
                        0.5f * power_of(tone, mix(seen, 1.0f, tone->seen, -1.0f)) + LEAST_CLUTTER;
  tone->clutter = og_min(clutter, 1e12f);
  tone->seen    = seen;
}

static void advance_clock(OgTones* tones) {
  tones->time_doubt += 2.0f * tones->joint_doubt + tones->speed_doubt;
  tones->joint_doubt += tones->speed_doubt;
  tones->speed_doubt += squared(SPEED_WANDER) + squared(WANDER_PER_TREND * tones->speed_trend);
  tones->speed_doubt = og_min(tones->speed_doubt, squared(OG_MOST_STRAY));
}

static void advance_tone(const OgTones* tones, Tone* tone) {
  tone->phase = (double)og_reduce_turns(tone->phase + tone->advance);
  tone->doubt += AMPLITUDE_WANDER + 2.0f * tone->joint_doubt + tone->pitch_doubt;
  tone->joint_doubt += tone->pitch_doubt;
  tone->pitch_doubt += squared(RADIANS * OWN_WANDER_HZ * tones->hop_seconds);
}

// When the clock is early, every tone is ahead by as much as its frequency makes of that.
static void correct_clock(OgTones* tones) {
  float pull = 0.0f, information = 0.0f;
  for (const Tone* tone = tones->each; tone < tones->each + tones->count; ++tone) {
    const float radians = RADIANS * (float)tone->advance;
    // With the miss itself in the variance, an edit in the recording cannot throw the speed off.
    const float variance =
        tone->doubt + tone->clutter + power_of(tone, mix(tone->seen, 1.0f, tone->estimate, -1.0f));
    pull += radians * lead_of(tone) / variance;
    information += squared(radians) * power_of(tone, tone->estimate) / variance;
  }
  const float share = 1.0f / (1.0f + information * tones->time_doubt);
  const float early = tones->time_doubt * pull * share, faster = tones->joint_doubt * pull * share;
  tones->speed_doubt = og_max(tones->speed_doubt - squared(tones->joint_doubt) * information * share, 0.0f);
  tones->joint_doubt *= share;
  tones->time_doubt *= share;
  tones->speed_trend = og_lerp(faster, tones->speed_trend, TREND_MEMORY);
  for (Tone* tone = tones->each; tone < tones->each + tones->count; ++tone) {
    tone->phase += (double)early * tone->advance;
    tone->seen = turned(tone->seen, og_reduce_turns(-(double)early * tone->advance));
    tone->advance *= 1.0 + (double)faster;
  }
}

static void reopen(Tone* t, Amplitudes miss) {
  t->drift              = mix(t->drift, DRIFT_MEMORY, miss, 1.0f / t->clutter);
  t->drift_weight       = DRIFT_MEMORY * t->drift_weight + 1.0f / t->clutter;
  t->drift_variance     = DRIFT_MEMORY * DRIFT_MEMORY * t->drift_variance + 1.0f / t->clutter;
  const float drift     = power_of(t, mix(t->drift, 1.0f / t->drift_weight, miss, 0.0f));
  const float by_chance = t->drift_variance / squared(t->drift_weight);
  const float doubt     = og_min(og_max(t->doubt, drift - DRIFT_BEYOND * by_chance), 1.0f);
  t->pitch_doubt        = og_min(t->pitch_doubt + REOPENED_SHARE * og_max(doubt - t->doubt, 0.0f), 0.25f);
  t->joint_doubt        = og_min(t->joint_doubt, sqrtf(doubt * t->pitch_doubt));
  t->doubt              = doubt;
}

static void correct_tone(const OgTones* tones, Tone* t) {
  const Amplitudes miss = mix(t->seen, 1.0f, t->estimate, -1.0f);
  reopen(t, miss);
  const float gain       = t->doubt / (t->doubt + t->clutter),
              pitch_gain = t->joint_doubt / (t->doubt + t->clutter);
  const float home       = t->home.freq_hz * tones->hop_seconds;
  t->advance += (double)(pitch_gain * lead_of(t) / RADIANS);
  t->advance     = fmin(fmax(t->advance, (double)(home * (1.0f - OG_MOST_STRAY))),
                        (double)(home * (1.0f + OG_MOST_STRAY)));
  t->pitch_doubt = og_max(t->pitch_doubt - pitch_gain * t->joint_doubt, 0.0f);
  t->joint_doubt *= 1.0f - gain;
  t->doubt *= 1.0f - gain;
  t->drift    = mix(t->drift, 1.0f, miss, -gain * t->drift_weight);
  t->estimate = mix(t->estimate, 1.0f, miss, gain);
  t->estimate = mix(t->estimate, sqrtf(LOUDEST / og_max(power_of(t, t->estimate), LOUDEST)), miss, 0.0f);
}

static void tune_harmonics(OgTones* tones) {
  const float least_doubt = squared(RADIANS * FAMILY_DOUBT_HZ * tones->hop_seconds);
  double      sum = 0.0, information = 0.0;
  for (const Tone* t = tones->each; t < tones->each + tones->count; ++t) {
    const double weight = t->number / (double)(t->pitch_doubt + least_doubt);
    sum += weight * t->advance;
    information += weight * t->number;
  }
  for (Tone* t = tones->each; t < tones->each + tones->count; ++t) {
    if (!t->number || t->home.power > FAINT * t->home.floor) continue;
    const double off   = t->number * sum / information - t->advance;
    const float  doubt = (float)(t->number * t->number / information) + least_doubt;
    const float  gain  = og_max(1.0f - doubt / (t->pitch_doubt + least_doubt), 0.0f);
    t->advance += (double)gain * off;
    t->pitch_doubt *= 1.0f - gain;
    t->joint_doubt *= 1.0f - gain;
  }
}

static void observe_tones(const OgStep* step) {
  OgTones* tones = step->self;
  for (Tone* tone = tones->each + step->begin; tone < tones->each + step->end; ++tone) {
    advance_tone(tones, tone);
    observe(tones, tone);
  }
}

static void correct_tones(const OgStep* step) {
  OgTones* tones = step->self;
  advance_clock(tones);
  correct_clock(tones);
  for (Tone* tone = tones->each; tone < tones->each + tones->count; ++tone) correct_tone(tones, tone);
  tune_harmonics(tones);
}

OG_VECTORISED static void draw_pieces(const OgStep* step) {
  OgTones* tones = step->self;
  for (uint32_t t = step->begin; t < step->end; ++t) {
    const float slope = (float)(tones->each[t].advance / tones->meter->hop);
    for (int32_t i = 0; i < PIECE; ++i) {
      const OgComplex phasor = og_phasor(slope * (float)i);
      tones->cosines[t][i] = phasor.re, tones->sines[t][i] = phasor.im;
    }
  }
}

// Any piece of a tone is a sum of the first piece of its cosine and sine. Predictions overlap by half under
// the meter's window, so each fades into the next.
OG_VECTORISED static void predict(const OgStep* step) {
  const OgTones* tones = step->self;
  const OgMeter* meter = tones->meter;
  const double   hops  = 2.0 + (double)step->begin / meter->hop;
  OgComplex      starts[MOST_TONES];
  for (uint32_t t = 0; t < tones->count; ++t)
    starts[t] = og_phasor(og_reduce_turns(tones->each[t].phase + hops * tones->each[t].advance));
  for (uint32_t c = 0; c < meter->layout.channels; ++c) {
    float sum[PIECE] = {0};
    for (uint32_t t = 0; t < tones->count; ++t) {
      const OgComplex start = og_cmul(tones->each[t].estimate.of[c], starts[t]);
      for (size_t i = 0; i < PIECE; ++i)
        sum[i] += start.re * tones->cosines[t][i] - start.im * tones->sines[t][i];
    }
    for (size_t i = 0; i < step->end - step->begin; ++i) sum[i] *= meter->full.window[step->begin + i];
    og_block_add(meter->block, c, step->begin, sum, step->end - step->begin);
  }
}

void og_tones_follow(OgTones* tones, OgSteps* steps) {
  const OgMeter* meter     = tones->meter;
  const float    sample_ns = 0.5f + 0.2f * (float)(tones->count * meter->layout.channels);
  og_steps_add(steps, (OgTask){observe_tones, tones, .count = tones->count, .item_ns = 80.0f});
  og_steps_add(steps, (OgTask){correct_tones, tones, .count = 1, .item_ns = 80.0f * (float)tones->count});
  og_steps_add(steps, (OgTask){draw_pieces, tones, .count = tones->count, .item_ns = 200.0f});
  og_steps_add(steps,
               (OgTask){predict, tones, .count = meter->full.length, .grain = PIECE, .item_ns = sample_ns});
}
