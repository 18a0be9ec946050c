#include "vocoder/envelope.h"

#include "base/fast_math.h"

// The sharpest dip that counts as part of the envelope: 3 dB between peaks 250 Hz apart, 50 dB over 1 kHz.
static const float DIP_DB_PER_HZ_SQUARED = 2e-4f;

static const float RUMBLE_DB = 20.0f; // Under the highest peak.

typedef struct {
  float bin, db;
} Peak;

struct OgEnvelope {
  const OgBins* bins;
  float *       level_db, *drawn_db;
  Peak*         peaks;
  uint32_t      peak_count, drawn_peaks;
};

OgEnvelope* og_envelope_new(OgArena* arena, const OgBins* bins, uint32_t size) {
  OgEnvelope* envelope = OG_NEW(arena, OgEnvelope);
  if (!envelope) return NULL;
  envelope->bins     = bins;
  envelope->level_db = og_bin_array(arena, size);
  envelope->drawn_db = og_bin_array(arena, size);
  envelope->peaks    = OG_ARRAY(arena, Peak, size / 4 + 1);
  return og_arena_failed(arena) ? NULL : envelope;
}

OG_VECTORISED static void to_db(float* restrict db, const float* power, size_t begin, size_t end) {
  for (size_t k = begin; k < end; ++k) db[k] = og_power_to_db(power[k] + 1e-20f);
}

static void level_step(const OgStep* step) {
  const OgEnvelope* envelope = step->self;
  to_db(envelope->level_db, envelope->bins->short_power, step->begin, step->end);
}

// Whether `middle` is below the parabola of the sharpest dip that joins the peaks on either side.
static bool is_buried(Peak low, Peak middle, Peak high, float db_per_bin_squared) {
  const float from_low = middle.bin - low.bin, to_high = high.bin - middle.bin;
  const float line_db = og_lerp(low.db, high.db, from_low / (from_low + to_high));
  return middle.db < line_db - db_per_bin_squared * from_low * to_high;
}

static void peaks_step(const OgStep* step) {
  OgEnvelope*  envelope = step->self;
  const float* db       = envelope->level_db;
  Peak*        peaks    = envelope->peaks;
  const float  bin_hz   = (float)envelope->bins->layout->rate_hz / (float)envelope->bins->layout->size;
  const float  dip      = DIP_DB_PER_HZ_SQUARED * bin_hz * bin_hz;
  uint32_t     count    = envelope->peak_count;
  for (uint32_t k = og_max_u32(step->begin, 1); k < step->end; ++k) {
    if (!(db[k] > db[k - 1] && db[k] >= db[k + 1])) continue;
    const Peak peak = {(float)k, db[k]};
    while (count >= 2 && is_buried(peaks[count - 2], peaks[count - 1], peak, dip)) --count;
    peaks[count++] = peak;
  }
  envelope->peak_count = count;
}

// What lies under the first strong partial is rumble, and would cut a fundamental that is lowered into it.
static void drop_rumble_step(const OgStep* step) {
  OgEnvelope* envelope = step->self;
  Peak*       peaks    = envelope->peaks;
  if (!envelope->peak_count) peaks[envelope->peak_count++] = (Peak){0.0f, 0.0f};
  float top_db = peaks[0].db;
  for (uint32_t i = 1; i < envelope->peak_count; ++i) top_db = og_max(top_db, peaks[i].db);
  uint32_t first = 0;
  while (peaks[first].db < top_db - RUMBLE_DB) ++first;
  for (uint32_t i = 0; i < first; ++i) peaks[i].db = peaks[first].db;
}

// Straight lines between the peaks, and level beyond the outer ones.
static void draw_step(const OgStep* step) {
  OgEnvelope* envelope = step->self;
  for (uint32_t k = step->begin; k < step->end;) {
    const uint32_t passed = envelope->drawn_peaks;
    const Peak     low    = envelope->peaks[passed ? passed - 1 : 0];
    const Peak     high   = envelope->peaks[og_min_u32(passed, envelope->peak_count - 1)];
    const float    slope  = high.bin > low.bin ? (high.db - low.db) / (high.bin - low.bin) : 0.0f;
    const uint32_t corner = passed < envelope->peak_count ? (uint32_t)high.bin : UINT32_MAX;
    for (; k < og_min_u32(corner, step->end); ++k) {
      envelope->drawn_db[k] = low.db + slope * ((float)k - low.bin);
    }
    envelope->drawn_peaks += k == corner;
  }
}

const float* og_envelope_draw(OgEnvelope* envelope, OgSteps* steps) {
  const uint32_t all   = envelope->bins->layout->size / 2;
  envelope->peak_count = envelope->drawn_peaks = 0;
  og_steps_add(steps, (OgTask){level_step, envelope, .count = all, .item_ns = 0.6f});
  og_steps_add(steps, (OgTask){peaks_step, envelope, .count = all - 1, .item_ns = 4.0f});
  og_steps_add(steps, (OgTask){drop_rumble_step, envelope, .count = 1, .item_ns = 200.0f});
  og_steps_add(steps, (OgTask){draw_step, envelope, .count = all, .item_ns = 1.5f});
  return envelope->drawn_db;
}
