#include "denoise/hum.h"

#include "base/fast_math.h"
#include "denoise/mains.h"

enum { HARMONICS = 32, PIECE = 128 };

// A harmonic is followed if it stands this far over the floor, this near to its place.
static const float PROMINENCE     = 3.0f;
static const float PLACE_ERROR_HZ = 1.5f;

// Powers and variances are in units of the harmonic's known power.
static const float AMPLITUDE_WANDER = 1e-4f; // In a hop: 1%.
static const float LEAST_CLUTTER    = 1e-4f;
static const float LOUDEST          = 1.5f;
// A miss that lasts a few hops, and is this far beyond chance, reopens the estimate.
static const float DRIFT_MEMORY = 0.75f, DRIFT_BEYOND = 6.0f;
// What a prediction leaves: a margin over its variance, and at worst nearly the sum of two in phase.
static const float LEFT_PER_DOUBT = 2.0f, LEAST_LEFT = 0.05f, MOST_LEFT = 3.0f;

// Deviations of the mains' frequency: from its nominal value, and in a hop.
static const float FIRST_DOUBT_HZ = 0.05f;
static const float WANDER_HZ      = 0.001f;

typedef struct {
  OgComplex of[2]; ///< For each channel.
} Amplitudes;

typedef struct {
  float
      level; ///< The root of the summed squared amplitudes that the noise gives it; 0 if it is not followed.
  Amplitudes estimate, seen;
  float      doubt, clutter; ///< The variances of those two.
  /// Running sums of the misses over their variances: a lasting miss means that the hum has changed.
  Amplitudes drift;
  float      drift_weight, drift_variance;
} Harmonic;

struct OgHum {
  const OgMeter* meter;
  float          nominal_hz; ///< 0 if there is no hum.
  uint32_t       count;      ///< Up to the highest harmonic that is followed.
  Harmonic       harmonics[HARMONICS];
  double         phase, advance; ///< Of the fundamental at the frame's centre, and in a hop: in turns.
  double         phase_doubt, joint_doubt, advance_doubt;
};

OgHum* og_hum_new(OgArena* arena, const OgMeter* meter) {
  OgHum* hum = OG_NEW(arena, OgHum);
  if (hum) hum->meter = meter;
  return hum;
}

void og_hum_reset(OgHum* hum) {
  *hum = (OgHum){.meter = hum->meter};
}

static double hop_seconds(const OgHum* hum) {
  return hum->meter->hop / hum->meter->layout.rate_hz;
}

static float fundamental_hz(const OgHum* hum) {
  return (float)(hum->advance / hop_seconds(hum));
}

static float floor_beside(const float* cells, uint32_t cell) {
  return 0.5f * (cells[cell - OG_CLEAR_CELLS] + cells[cell + OG_CLEAR_CELLS]);
}

// The power of a tone at just this frequency, over the floor; 0 if there is none.
static float tone_power(const OgDenoiseLayout* layout, const float* cells, float freq_hz) {
  const uint32_t cell  = og_cell_at(layout, freq_hz);
  const float    floor = floor_beside(cells, cell);
  float          power = 0.0f, moment = 0.0f;
  for (uint32_t k = cell - OG_LOBE_CELLS; k <= cell + OG_LOBE_CELLS; ++k) {
    power += og_max(cells[k] - floor, 0.0f);
    moment += og_max(cells[k] - floor, 0.0f) * ((float)k * layout->cell_hz - freq_hz);
  }
  const bool in_place = fabsf(moment) < power * (PLACE_ERROR_HZ + OG_MAINS_TOLERANCE * freq_hz);
  return in_place && cells[cell] > PROMINENCE * floor + OG_LEAST_POWER ? power : 0.0f;
}

static float find_mains(const OgHum* hum, const float* cells) {
  float best_hz = 0.0f, best_power = 0.0f;
  for (uint32_t kind = 0; kind < OG_MAINS_KINDS; ++kind) {
    uint32_t evidence = 0;
    float    power    = 0.0f;
    for (uint32_t n = 1; og_mains_evidence(n); ++n) {
      const float tone = tone_power(&hum->meter->layout, cells, og_mains_hz(kind) * (float)n);
      evidence += tone > 0.0f ? og_mains_evidence(n) : 0;
      power += tone;
    }
    if (evidence >= OG_MAINS_PROOF && power > best_power) {
      best_hz    = og_mains_hz(kind);
      best_power = power;
    }
  }
  return best_hz;
}

bool og_hum_find(OgHum* hum, const OgPowers* noise) {
  const OgDenoiseLayout* layout   = &hum->meter->layout;
  const float            mains_hz = noise ? find_mains(hum, noise->row[OG_POWER_MEAN]) : 0.0f;
  if (mains_hz != hum->nominal_hz) {
    og_hum_reset(hum);
    hum->nominal_hz = mains_hz;
    hum->advance    = (double)mains_hz * hop_seconds(hum);
    og_hum_lose(hum);
  }
  if (!noise || mains_hz == 0.0f) return false;
  for (uint32_t h = 0; h < HARMONICS; ++h) {
    Harmonic*   harmonic = &hum->harmonics[h];
    const float power = tone_power(layout, noise->row[OG_POWER_MEAN], fundamental_hz(hum) * (float)(h + 1));
    if (power == 0.0f || harmonic->level == 0.0f) *harmonic = (Harmonic){.doubt = 1.0f};
    harmonic->level = sqrtf(2.0f * (float)layout->channels * power);
    if (power > 0.0f) hum->count = og_max_u32(hum->count, h + 1);
  }
  return true;
}

void og_hum_lose(OgHum* hum) {
  const double doubt = (double)FIRST_DOUBT_HZ * hop_seconds(hum);
  hum->advance_doubt = doubt * doubt;
  hum->phase_doubt = hum->joint_doubt = 0.0;
  for (uint32_t h = 0; h < hum->count; ++h)
    hum->harmonics[h] = (Harmonic){.level = hum->harmonics[h].level, .doubt = 1.0f};
}

static Amplitudes mix(Amplitudes a, float a_times, Amplitudes b, float b_times) {
  return (Amplitudes){{og_cadd(og_cscale(a.of[0], a_times), og_cscale(b.of[0], b_times)),
                       og_cadd(og_cscale(a.of[1], a_times), og_cscale(b.of[1], b_times))}};
}

static Amplitudes turned(Amplitudes a, float turns) {
  return (Amplitudes){{og_cmul(a.of[0], og_phasor(turns)), og_cmul(a.of[1], og_phasor(turns))}};
}

// In units of the harmonic's known power.
static float power_of(const Harmonic* harmonic, Amplitudes a) {
  return (og_cpower(a.of[0]) + og_cpower(a.of[1])) / (harmonic->level * harmonic->level);
}

void og_hum_leave(const OgHum* hum, const OgPowers* noise, OgHumOutlook outlook) {
  const OgDenoiseLayout* layout = &hum->meter->layout;
  for (uint32_t h = 0; h < hum->count; ++h) {
    const Harmonic* harmonic = &hum->harmonics[h];
    if (harmonic->level == 0.0f) continue;
    const float    radians = (float)(2 * OG_PI) * (float)(h + 1);
    const float    doubt   = harmonic->doubt + radians * radians * (float)hum->phase_doubt;
    const float    missing = 1.0f - power_of(harmonic, harmonic->estimate);
    const float    likely  = og_clamp(og_max(LEFT_PER_DOUBT * doubt, missing), LEAST_LEFT, 1.0f);
    const float    left    = outlook == OG_HUM_LIKELY ? likely : MOST_LEFT;
    const uint32_t cell    = og_cell_at(layout, fundamental_hz(hum) * (float)(h + 1));
    for (uint32_t i = 0; i < layout->rows; ++i) {
      float*      cells = noise->row[i];
      const float floor = floor_beside(cells, cell);
      for (uint32_t k = cell - OG_LOBE_CELLS; k <= cell + OG_LOBE_CELLS; ++k)
        cells[k] = og_lerp(floor, cells[k], left);
    }
  }
}

// Reads the harmonic off the meter's frame, and judges how much else is mixed in with it: by what lies beside
// it, by how it has changed, and by how far it is from its known level.
static void observe(const OgHum* hum, Harmonic* harmonic, uint32_t number) {
  const OgMeter* meter   = hum->meter;
  const float    freq_hz = fundamental_hz(hum) * (float)number, size = 2.0f * (float)meter->layout.cells;
  const uint32_t cell  = og_cell_at(&meter->layout, freq_hz);
  const float    scale = 4.0f / (og_meter_response(meter, freq_hz, cell) * (float)meter->full.length);

  Amplitudes seen   = {0};
  float      beside = 0.0f;
  for (uint32_t c = 0; c < meter->layout.channels; ++c) {
    const OgComplex* at = meter->full.spectrum[c] + cell;
    seen.of[c]          = og_cscale(at[0], scale);
    beside += 0.5f * scale * scale * (og_cpower(at[-OG_LOBE_CELLS - 1]) + og_cpower(at[OG_LOBE_CELLS + 1]));
  }
  seen = turned(seen, og_reduce_turns((double)cell * meter->hop / (double)size - number * hum->phase));

  const float excess = og_max(sqrtf(power_of(harmonic, seen)) - 1.0f, 0.0f);
  harmonic->clutter  = beside / (harmonic->level * harmonic->level) + excess * excess +
                      0.5f * power_of(harmonic, mix(seen, 1.0f, harmonic->seen, -1.0f)) + LEAST_CLUTTER;
  harmonic->clutter = og_min(harmonic->clutter, 1e12f);
  harmonic->seen    = seen;
}

static void predict_phase(OgHum* hum) {
  const double wander = (double)WANDER_HZ * hop_seconds(hum);
  hum->phase          = hum->phase + hum->advance - floor(hum->phase + hum->advance);
  hum->phase_doubt += 2.0 * hum->joint_doubt + hum->advance_doubt;
  hum->joint_doubt += hum->advance_doubt;
  hum->advance_doubt += wander * wander;
}

// Every harmonic turns with the fundamental, the nth n times as far. Returns by how much the phase was moved.
static float correct_phase(OgHum* hum) {
  double pull = 0.0, information = 0.0;
  for (uint32_t h = 0; h < hum->count; ++h) {
    const Harmonic* harmonic = &hum->harmonics[h];
    if (harmonic->level == 0.0f) continue;
    const Amplitudes seen = harmonic->seen, estimate = harmonic->estimate;
    const float      radians = (float)(2 * OG_PI) * (float)(h + 1);
    const float      across =
        (og_cmul_conj(seen.of[0], estimate.of[0]).im + og_cmul_conj(seen.of[1], estimate.of[1]).im) /
        (harmonic->level * harmonic->level);
    // With the miss itself in the variance, an edit in the recording cannot throw the frequency off.
    const float variance =
        harmonic->doubt + harmonic->clutter + power_of(harmonic, mix(seen, 1.0f, estimate, -1.0f));
    pull += (double)(radians * across / variance);
    information += (double)(radians * radians * power_of(harmonic, estimate) / variance);
  }
  const double share = 1.0 / (1.0 + information * hum->phase_doubt), moved = hum->phase_doubt * pull * share;
  const double nominal = (double)hum->nominal_hz * hop_seconds(hum),
               most    = 2.0 * (double)OG_MAINS_TOLERANCE * nominal;
  hum->phase += moved;
  hum->advance = fmin(fmax(hum->advance + hum->joint_doubt * pull * share, nominal - most), nominal + most);
  hum->advance_doubt -= hum->joint_doubt * hum->joint_doubt * information * share;
  hum->joint_doubt *= share;
  hum->phase_doubt *= share;
  return (float)moved;
}

static void correct_amplitudes(Harmonic* h) {
  const Amplitudes miss = mix(h->seen, 1.0f, h->estimate, -1.0f);
  h->drift              = mix(h->drift, DRIFT_MEMORY, miss, 1.0f / h->clutter);
  h->drift_weight       = DRIFT_MEMORY * h->drift_weight + 1.0f / h->clutter;
  h->drift_variance     = DRIFT_MEMORY * DRIFT_MEMORY * h->drift_variance + 1.0f / h->clutter;
  const float drift     = power_of(h, mix(h->drift, 1.0f / h->drift_weight, miss, 0.0f));
  const float by_chance = h->drift_variance / (h->drift_weight * h->drift_weight);
  h->doubt              = og_min(og_max(h->doubt + AMPLITUDE_WANDER, drift - DRIFT_BEYOND * by_chance), 1.0f);

  const float gain = h->doubt / (h->doubt + h->clutter);
  h->estimate      = mix(h->estimate, 1.0f, miss, gain);
  h->drift         = mix(h->drift, 1.0f, miss, -gain * h->drift_weight);
  h->doubt *= 1.0f - gain;
  h->estimate = mix(h->estimate, sqrtf(LOUDEST / og_max(power_of(h, h->estimate), LOUDEST)), miss, 0.0f);
}

static void follow(const OgStep* step) {
  OgHum* hum = step->self;
  predict_phase(hum);
  for (uint32_t h = 0; h < hum->count; ++h) {
    if (hum->harmonics[h].level > 0.0f) observe(hum, &hum->harmonics[h], h + 1);
  }
  const float moved = correct_phase(hum);
  for (uint32_t h = 0; h < hum->count; ++h) {
    Harmonic* harmonic = &hum->harmonics[h];
    if (harmonic->level == 0.0f) continue;
    harmonic->seen = turned(harmonic->seen, -moved * (float)(h + 1));
    correct_amplitudes(harmonic);
  }
}

// The harmonics are a polynomial in the fundamental's phasor, summed by Horner's rule. Predictions overlap by
// half under the meter's window, so each fades into the next.
OG_VECTORISED static void predict(const OgStep* step) {
  const OgHum*   hum   = step->self;
  const OgMeter* meter = hum->meter;
  const int32_t  count = (int32_t)(step->end - step->begin);
  const double   slope = hum->advance / meter->hop,
               start   = hum->phase + 2.0 * hum->advance + slope * step->begin;
  float cosines[PIECE], sines[PIECE];
  for (int32_t i = 0; i < PIECE; ++i) {
    const OgComplex phasor = og_phasor(og_reduce_turns(start + slope * i));
    cosines[i] = phasor.re, sines[i] = phasor.im;
  }
  for (uint32_t c = 0; c < meter->layout.channels; ++c) {
    float re[PIECE] = {0}, im[PIECE] = {0};
    for (uint32_t h = hum->count; h-- > 0;) {
      const OgComplex amplitude = hum->harmonics[h].estimate.of[c];
      for (int32_t i = 0; i < PIECE; ++i) {
        const OgComplex sum = og_cmul((OgComplex){re[i] + amplitude.re, im[i] + amplitude.im},
                                      (OgComplex){cosines[i], sines[i]});
        re[i] = sum.re, im[i] = sum.im;
      }
    }
    for (int32_t i = 0; i < count; ++i) re[i] *= meter->full.window[step->begin + (size_t)i];
    og_block_add(meter->block, c, step->begin, re, (uint32_t)count);
  }
}

void og_hum_follow(OgHum* hum, OgSteps* steps) {
  const float sample_ns = 1.5f + 0.25f * (float)(hum->count * hum->meter->layout.channels);
  og_steps_add(steps, (OgTask){follow, hum, .count = 1, .item_ns = 100.0f * (float)hum->count});
  og_steps_add(
      steps, (OgTask){predict, hum, .count = hum->meter->full.length, .grain = PIECE, .item_ns = sample_ns});
}
