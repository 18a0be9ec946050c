#include "align/search.h"

#include "base/fast_math.h"
#include "base/samples.h"

enum { STRETCH = 64 }; // Points that have one entry in `peaks`.

static const float LOWEST_CREST = 1.0f / 3;

OgSearch og_search_new(OgArena* arena, uint32_t size, uint32_t bins) {
  // Four points to the shortest period, so that a parabola finds a crest's top.
  const uint32_t points = STRETCH * og_fft_good_size((4 * bins + STRETCH - 1) / STRETCH);
  OgSearch       search = {bins, points, (double)size / points, og_real_dft_new(arena, points)};
  search.spectrum       = OG_ARRAY(arena, OgComplex, points / 2 + 1);
  search.lags           = og_arena_padded(arena, points, 1);
  search.peaks          = OG_ARRAY(arena, float, points / STRETCH);
  return search;
}

// Turning every other bin round puts a delay of 0 in the middle.
OG_VECTORISED static void copy_spectrum(const OgStep* step) {
  const OgPlanes phases   = *(const OgPlanes*)step->in;
  OgComplex*     spectrum = step->out;
  OG_INDEPENDENT
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    const float sign = (float)(1 - 2 * (k % 2));
    spectrum[k].re   = sign * phases.re[k];
    spectrum[k].im   = sign * phases.im[k];
  }
}

OG_VECTORISED static void take_peaks(const OgStep* step) {
  enum { LANES = 8 };
  const OgSearch* search = step->self;
  for (size_t i = step->begin; i < step->end; ++i) {
    const float* lags         = search->lags + i * STRETCH;
    float        lanes[LANES] = {0}, peak = 0.0f;
    for (size_t at = 0; at < STRETCH; at += LANES) {
      OG_INDEPENDENT
      for (size_t j = 0; j < LANES; ++j) lanes[j] = og_max(lanes[j], fabsf(lags[at + j]));
    }
    for (size_t j = 0; j < LANES; ++j) peak = og_max(peak, lanes[j]);
    search->peaks[i] = peak;
  }
}

static uint32_t stretch_count(const OgSearch* search) {
  return search->points / STRETCH;
}

void og_search_correlate(OgSearch* search, OgSteps* steps, const OgPlanes* phases) {
  og_steps_add(steps, (OgTask){copy_spectrum, NULL, phases, search->spectrum, search->bins, 0, 0.4f});
  og_real_dft_inverse(search->dft, steps, search->spectrum, search->lags);
  og_steps_add(steps, (OgTask){take_peaks, search, .count = stretch_count(search), .item_ns = 8.0f});
}

static uint32_t point_at(const OgSearch* search, double delay_frames) {
  const float point = (float)(0.5 * search->points + delay_frames / search->frames_a_point);
  return (uint32_t)og_round(og_clamp(point, 0.0f, (float)search->points - 1.0f));
}

static OgCrest crest_at(const OgSearch* search, uint32_t point) {
  const float* lag  = search->lags + point;
  const float  sign = *lag < 0.0f ? -1.0f : 1.0f, before = sign * lag[-1], top = sign * *lag,
              after = sign * lag[1];
  const float past =
      og_clamp(0.5f * (after - before) / og_max(2.0f * top - before - after, 1e-30f), -0.5f, 0.5f);
  return (OgCrest){(point - 0.5 * search->points + (double)past) * search->frames_a_point, sign,
                   0.5f * (top + 0.25f * (after - before) * past)};
}

OgCrest og_search_top(const OgSearch* search) {
  const float top   = og_highest(search->peaks, stretch_count(search));
  uint32_t    point = 0;
  while (search->peaks[point / STRETCH] < top) point += STRETCH;
  while (fabsf(search->lags[point]) < top) ++point;
  return crest_at(search, point);
}

static void keep_crest(OgSearch* search, OgCrest crest) {
  uint32_t place = search->crest_count;
  for (; place > 0 && search->crests[place - 1].height < crest.height; --place) {
    if (place < OG_MAX_CRESTS) search->crests[place] = search->crests[place - 1];
  }
  if (place < OG_MAX_CRESTS) search->crests[place] = crest;
  search->crest_count = og_min_u32(search->crest_count + 1, OG_MAX_CRESTS);
}

static void find_crests(const OgStep* step) {
  OgSearch* search = step->self;
  if (step->begin == 0) search->crest_count = 0;
  const uint32_t first = point_at(search, -search->range_frames),
                 last  = point_at(search, search->range_frames);
  const float least    = LOWEST_CREST * og_highest(search->peaks, stretch_count(search));
  for (uint32_t i = first / STRETCH + step->begin; i < first / STRETCH + step->end; ++i) {
    if (search->peaks[i] <= least) continue;
    for (uint32_t point = og_max_u32(i * STRETCH, first); point <= last && point < (i + 1) * STRETCH;
         ++point) {
      const float* lag  = search->lags + point;
      const float  size = fabsf(*lag);
      if (size > least && size > fabsf(lag[-1]) && size >= fabsf(lag[1]))
        keep_crest(search, crest_at(search, point));
    }
  }
}

void og_search_find_crests(OgSearch* search, OgSteps* steps) {
  const uint32_t count = point_at(search, search->range_frames) / STRETCH -
                         point_at(search, -search->range_frames) / STRETCH + 1;
  // Costed for unrelated sides, where every stretch is high enough to be looked through.
  og_steps_add(steps, (OgTask){find_crests, search, .count = count, .item_ns = 260.0f});
}

float og_search_rival(const OgSearch* search, double delay_frames, double apart_frames) {
  const uint32_t before = point_at(search, delay_frames - apart_frames) / STRETCH;
  const uint32_t after  = point_at(search, delay_frames + apart_frames) / STRETCH + 1;
  return 0.5f * og_max(og_highest(search->peaks, before),
                       og_highest(search->peaks + after, stretch_count(search) - after));
}

float og_search_extreme(const OgSearch* search, double from_frames, double to_frames) {
  const uint32_t last    = point_at(search, to_frames);
  float          extreme = 0.0f;
  for (uint32_t point = point_at(search, from_frames); point <= last; ++point) {
    if (fabsf(search->lags[point]) > fabsf(extreme)) extreme = search->lags[point];
  }
  return 0.5f * extreme;
}
