#include "denoise/peaks.h"

#include "base/fast_math.h"

static const float PROMINENCE = 3.0f;
enum { STRETCH = 64 };

// How far a harmonic may be from where the fundamental puts it.
static const float PLACE_ERROR_HZ = 1.5f, PLACE_ERROR = 0.005f;

static const float IN_TUNE_SEMITONES = 0.02f, HIGHEST_NOTE_HZ = 2200.0f, NOTE_SHARE = 0.3f;

static OgPeak measure(const OgDenoiseLayout* layout, const float* cells, uint32_t cell) {
  OgPeak peak   = {.cell = cell, .floor = og_floor_beside(cells, cell)};
  float  moment = 0.0f;
  for (uint32_t k = cell - OG_LOBE_CELLS; k <= cell + OG_LOBE_CELLS; ++k) {
    const float over = og_max(cells[k] - peak.floor, 0.0f);
    peak.power += over;
    moment += over * ((float)k - (float)cell);
  }
  peak.freq_hz = ((float)cell + moment / peak.power) * layout->cell_hz;
  return peak;
}

static uint32_t weakest_of(const OgPeak* peaks, uint32_t count) {
  uint32_t weakest = 0;
  for (uint32_t i = 1; i < count; ++i) weakest = peaks[i].power < peaks[weakest].power ? i : weakest;
  return weakest;
}

OG_INLINE bool stands_out(const float* cell) {
  return *cell > PROMINENCE * og_max(cell[-OG_CLEAR_CELLS], cell[OG_CLEAR_CELLS]) + OG_LEAST_POWER;
}

// Most of the spectrum has no tones, and is passed over a stretch at a time.
OG_VECTORISED static uint32_t skip_level_stretches(const float* cells, uint32_t at, uint32_t end) {
  for (; at + STRETCH <= end; at += STRETCH) {
    int found = 0;
    for (size_t k = 0; k < STRETCH; ++k) found |= stands_out(cells + at + k);
    if (found) break;
  }
  return at;
}

static bool is_peak(const float* cell) {
  return stands_out(cell) && *cell > og_max(cell[-2], cell[-1]) && *cell >= og_max(cell[1], cell[2]);
}

uint32_t og_find_peaks(const OgDenoiseLayout* layout, const float* cells, float top_hz, OgPeak* peaks,
                       uint32_t most) {
  const uint32_t end   = og_min_u32(og_cell_at(layout, top_hz), layout->cells - layout->cells / 8);
  uint32_t       count = 0, weakest = 0;
  for (uint32_t k = OG_CLEAR_CELLS + 2; k < end;) {
    k = skip_level_stretches(cells, k, end);
    for (const uint32_t stop = og_min_u32(k + STRETCH, end); k < stop; ++k) {
      if (!is_peak(cells + k)) continue;
      const OgPeak peak = measure(layout, cells, k);
      if (count == most && peak.power <= peaks[weakest].power) continue;
      peaks[count < most ? count++ : weakest] = peak;
      if (count == most) weakest = weakest_of(peaks, count);
    }
  }
  return count;
}

float og_peaks_power(const OgPeak* peaks, uint32_t count) {
  float power = 0.0f;
  for (uint32_t i = 0; i < count; ++i) power += peaks[i].power;
  return power;
}

static bool in_tune(float freq_hz) {
  return freq_hz < HIGHEST_NOTE_HZ &&
         fabsf(og_wrap_turns(12.0f * og_log2(freq_hz / 440.0f))) < IN_TUNE_SEMITONES;
}

bool og_has_note(const OgPeak* peaks, uint32_t count) {
  float power = 0.0f;
  for (uint32_t i = 0; i < count; ++i) power += in_tune(peaks[i].freq_hz) ? peaks[i].power : 0.0f;
  return power > NOTE_SHARE * og_peaks_power(peaks, count);
}

static bool near_mains(float freq_hz) {
  if (in_tune(freq_hz)) return false;
  return fabsf(freq_hz / 50.0f - 1.0f) < OG_MOST_STRAY || fabsf(freq_hz / 60.0f - 1.0f) < OG_MOST_STRAY;
}

uint32_t og_harmonic_number(OgMains mains, float freq_hz) {
  if (mains.freq_hz == 0.0f) return 0;
  const float number = og_round(freq_hz / mains.freq_hz);
  return fabsf(freq_hz - number * mains.freq_hz) < PLACE_ERROR_HZ + PLACE_ERROR * freq_hz ? (uint32_t)number
                                                                                          : 0;
}

static OgMains gather(const OgPeak* peaks, uint32_t count, float fundamental_hz) {
  const OgMains guess = {fundamental_hz, 0.0f};
  float         power = 0.0f, sum_hz = 0.0f, weights = 0.0f;
  for (const OgPeak* peak = peaks; peak < peaks + count; ++peak) {
    const float number = (float)og_harmonic_number(guess, peak->freq_hz);
    power += number > 0.0f ? peak->power : 0.0f;
    sum_hz += peak->power * number * peak->freq_hz;
    weights += peak->power * number * number;
  }
  return (OgMains){sum_hz / weights, power};
}

// A rectifier or a transformer may leave nothing of the fundamental itself.
OgMains og_find_mains(const OgPeak* peaks, uint32_t count) {
  OgMains best = {0};
  for (const OgPeak* peak = peaks; peak < peaks + count; ++peak) {
    for (int number = 1; number <= 2; ++number) {
      if (!near_mains(peak->freq_hz / (float)number)) continue;
      const OgMains mains = gather(peaks, count, peak->freq_hz / (float)number);
      if (mains.power > best.power) best = mains;
    }
  }
  return best;
}
