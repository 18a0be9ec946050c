#include "denoise/verdict.h"

#include "base/fast_math.h"
#include "denoise/peaks.h"

enum { MOST_PEAKS = 48, FIRST_CELL = 3 };
enum { LEAST_FRAMES = 10 };                                            // 0.9 s.
enum { LEAST_LULLS = 3, LEAST_AGE = 60, LEAST_OUTLASTING_FRAMES = 4 }; // 4.8 s, with 0.4 s of pauses.

static const float TOP_HZ = 20000.0f;

// The shares of the take's power that the floor must explain by itself, and with the tones. Cells up to this
// many times the floor are a part of it.
static const float MOSTLY = 0.6f, NEARLY_ALL = 0.85f, FLOOR_MARGIN = 2.0f;

// A tone has not begun lately if the least that its cell has held is this share of it.
static const float OLD_SHARE = 0.3f;
// A string dies away and a player wavers. These are shares of a tone's power, off its mean.
static const float MOST_FADING = 0.06f, MOST_WAVERING = 0.15f, CHANGE_MEMORY = 0.7f;

typedef struct {
  float whole, floor;
} Powers;

OG_VECTORISED static Powers total(const OgTake* take, size_t cells) {
  const float *mean = take->mean, *flat = take->floor;
  float        whole = 0.0f, floor = 0.0f;
  OG_SUMS(whole, floor)
  for (size_t k = FIRST_CELL; k < cells; ++k) {
    whole += mean[k];
    floor += og_min(mean[k], FLOOR_MARGIN * flat[k]);
  }
  return (Powers){whole, floor};
}

static float lobe(const float* cells, uint32_t cell) {
  float sum = 0.0f;
  for (uint32_t k = cell - OG_LOBE_CELLS; k <= cell + OG_LOBE_CELLS; ++k) sum += cells[k];
  return sum;
}

// Weighed by amplitude: the upper partials of a string die first.
static void follow_changes(OgTake* take, const float* now, const OgPeak* peaks, uint32_t count) {
  float fading = 0.0f, wavering = 0.0f, weights = OG_LEAST_POWER;
  for (const OgPeak* peak = peaks; peak < peaks + count; ++peak) {
    const float change = og_clamp(lobe(now, peak->cell) / lobe(take->mean, peak->cell) - 1.0f, -1.0f, 1.0f);
    const float chance = 2.0f * sqrtf(peak->floor / peak->power), weight = sqrtf(peak->power);
    fading -= weight * change;
    wavering += weight * og_max(fabsf(change) - chance, 0.0f);
    weights += weight;
  }
  const float memory = take->frames > 1 ? CHANGE_MEMORY : 0.0f;
  take->fading       = og_lerp(fading / weights, take->fading, memory);
  take->wavering     = og_lerp(wavering / weights, take->wavering, memory);
}

static uint32_t keep_old(const float* least, OgPeak* peaks, uint32_t count) {
  for (uint32_t i = count; i-- > 0;) {
    if (lobe(least, peaks[i].cell) < OLD_SHARE * peaks[i].power) peaks[i] = peaks[--count];
  }
  return count;
}

bool og_take_is_noise(OgTake* take, const OgMeter* meter) {
  OgPeak   peaks[MOST_PEAKS];
  uint32_t count = og_find_peaks(&meter->layout, take->mean, TOP_HZ, peaks, MOST_PEAKS);
  if (take->has_latest) follow_changes(take, meter->full.powers.row[OG_POWER_MEAN], peaks, count);
  const bool outlasted = take->lulls >= LEAST_LULLS && take->age >= LEAST_AGE;
  if (take->frames < (outlasted ? LEAST_OUTLASTING_FRAMES : LEAST_FRAMES)) return false;

  const Powers powers = total(take, meter->layout.cells);
  if (take->frames >= LEAST_FRAMES && powers.floor > MOSTLY * powers.whole) return true;
  if (fabsf(take->fading) > MOST_FADING || take->wavering > MOST_WAVERING) return false;

  count = keep_old(take->least, peaks, keep_old(take->low, peaks, count));
  if (og_has_note(peaks, count)) return false;
  const float tones = outlasted ? og_peaks_power(peaks, count) : og_find_mains(peaks, count).power;
  return powers.floor + tones > NEARLY_ALL * powers.whole;
}
