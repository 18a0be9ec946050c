#include "vocoder/formants.h"

#include "base/fast_math.h"

// The sharpest dip that counts as part of the envelope: 3 dB between peaks 250 Hz apart, 50 dB over 1 kHz.
static const float DIP_DB_PER_HZ_SQUARED = 2e-4f;

static const float MOST_DB = 30.0f; // More would only bring up what lies beyond a sound's band.

static const float DB_PER_DOUBLING = 6.0206f;

typedef struct {
  float bin, db;
} Peak;

struct OgFormants {
  OgBins*  bins;
  float *  level_db, *envelope_db, *gain;
  Peak*    peaks;
  uint32_t peak_count, drawn_peaks;
  float    power_before, power_after;
};

OgFormants* og_formants_new(OgArena* arena, OgBins* bins, uint32_t size) {
  OgFormants* formants = OG_NEW(arena, OgFormants);
  if (!formants) return NULL;
  formants->bins        = bins;
  formants->level_db    = og_bin_array(arena, size);
  formants->envelope_db = og_bin_array(arena, size);
  formants->gain        = og_bin_array(arena, size);
  formants->peaks       = OG_ARRAY(arena, Peak, size / 4 + 1);
  return og_arena_failed(arena) ? NULL : formants;
}

OG_VECTORISED static void to_db(float* restrict db, const float* power, size_t begin, size_t end) {
  for (size_t k = begin; k < end; ++k) db[k] = og_power_to_db(power[k] + 1e-20f);
}

static void level_step(const OgStep* step) {
  const OgFormants* formants = step->self;
  to_db(formants->level_db, formants->bins->short_power, step->begin, step->end);
}

// Whether `middle` is below the parabola of the sharpest dip that joins the peaks on either side.
static bool is_buried(Peak low, Peak middle, Peak high, float db_per_bin_squared) {
  const float from_low = middle.bin - low.bin, to_high = high.bin - middle.bin;
  const float line_db = og_lerp(low.db, high.db, from_low / (from_low + to_high));
  return middle.db < line_db - db_per_bin_squared * from_low * to_high;
}

static void peaks_step(const OgStep* step) {
  OgFormants*  formants = step->self;
  const float* db       = formants->level_db;
  Peak*        peaks    = formants->peaks;
  const float  bin_hz   = (float)formants->bins->layout->rate_hz / (float)formants->bins->layout->size;
  const float  dip      = DIP_DB_PER_HZ_SQUARED * bin_hz * bin_hz;
  uint32_t     count    = formants->peak_count;
  for (uint32_t k = og_max_u32(step->begin, 1); k < step->end; ++k) {
    if (!(db[k] > db[k - 1] && db[k] >= db[k + 1])) continue;
    const Peak peak = {(float)k, db[k]};
    while (count >= 2 && is_buried(peaks[count - 2], peaks[count - 1], peak, dip)) --count;
    peaks[count++] = peak;
  }
  formants->peak_count = count;
}

// Straight lines between the peaks, and level beyond the outer ones.
static void envelope_step(const OgStep* step) {
  OgFormants* formants = step->self;
  if (!formants->peak_count) formants->peaks[formants->peak_count++] = (Peak){0.0f, 0.0f};
  for (uint32_t k = step->begin; k < step->end;) {
    const uint32_t passed = formants->drawn_peaks;
    const Peak     low    = formants->peaks[passed ? passed - 1 : 0];
    const Peak     high   = formants->peaks[og_min_u32(passed, formants->peak_count - 1)];
    const float    slope  = high.bin > low.bin ? (high.db - low.db) / (high.bin - low.bin) : 0.0f;
    const uint32_t corner = passed < formants->peak_count ? (uint32_t)high.bin : UINT32_MAX;
    for (; k < og_min_u32(corner, step->end); ++k) {
      formants->envelope_db[k] = low.db + slope * ((float)k - low.bin);
    }
    formants->drawn_peaks += k == corner;
  }
}

OG_VECTORISED static void find_gains(OgFormants* formants, int32_t begin, int32_t end) {
  const OgBins* bins        = formants->bins;
  const float * envelope_db = formants->envelope_db, *power = bins->power;
  float*        gain   = formants->gain;
  const float   ratio  = (float)(bins->motion.pitch / bins->motion.formant_ratio);
  const float   top    = 0.5f * (float)bins->layout->size - 1.0f;
  float         before = 0.0f, after = 0.0f;
  OG_SUMS(before, after)
  for (int32_t k = begin; k < end; ++k) {
    const float wanted_db = envelope_db[(int32_t)og_min((float)k * ratio + 0.5f, top)];
    gain[k] = og_exp2(og_clamp(wanted_db - envelope_db[k], -MOST_DB, MOST_DB) * (1.0f / DB_PER_DOUBLING));
    before += power[k];
    after += power[k] * gain[k] * gain[k];
  }
  formants->power_before += before;
  formants->power_after += after;
}

static void gain_step(const OgStep* step) {
  find_gains(step->self, (int32_t)step->begin, (int32_t)step->end);
}

OG_VECTORISED static void multiply(float* restrict gain, const float* by, float scale, size_t begin,
                                   size_t end) {
  for (size_t k = begin; k < end; ++k) gain[k] *= og_min(scale * by[k], og_exp2(MOST_DB / DB_PER_DOUBLING));
}

static void apply_step(const OgStep* step) {
  const OgFormants* formants = step->self;
  const float       scale    = sqrtf((formants->power_before + 1e-20f) / (formants->power_after + 1e-20f));
  multiply(formants->bins->gain, formants->gain, scale, step->begin, step->end);
}

void og_formants_move(OgFormants* formants, OgSteps* steps) {
  const uint32_t all = formants->bins->layout->size / 2, heard = formants->bins->count;
  formants->peak_count = formants->drawn_peaks = 0;
  formants->power_before = formants->power_after = 0.0f;
  og_steps_add(steps, (OgTask){level_step, formants, .count = all, .item_ns = 0.6f});
  og_steps_add(steps, (OgTask){peaks_step, formants, .count = all - 1, .item_ns = 4.0f});
  og_steps_add(steps, (OgTask){envelope_step, formants, .count = all, .item_ns = 1.5f});
  og_steps_add(steps, (OgTask){gain_step, formants, .count = heard, .item_ns = 1.5f});
  og_steps_add(steps, (OgTask){apply_step, formants, .count = heard, .item_ns = 0.2f});
}
