// A line is measured under the Kaiser window whatever shape is shown, since nothing leaks into that from
// afar; only a line with a close neighbour is measured under the narrower shape that resolved the two.
//
// In noise, the Kaiser window scatters frequencies 2.6 times more than the Cramér-Rao bound. So they are
// measured once more under the plateau, and that result is taken if the two differ by no more than the noise
// explains (Lepski's method). Otherwise the difference is leakage, and the Kaiser window was right.
#include "analyzer/peaks.h"

#include "base/samples.h"

enum {
  MAX_PEAKS    = OG_ANALYZER_MAX_PEAKS,
  NOISE_PROBES = 24,
};

static const float  FAINTEST        = 1e-20f; // OG_ANALYZER_SILENCE_DB.
static const float  DYNAMIC_RANGE   = 1e-12f; // Under the strongest line by more, a crest may be rounding.
static const float  LOBE_MARGIN     = 2.0f;   // Side lobes of several lines add up.
static const float  LINE_DROP       = 0.63f;  // A bin from its top, a narrow line has fallen 2 dB or more.
static const double LEAST_CONFIRMED = 0.03;   // A crest that the Kaiser window finds 15 dB lower was leakage.
static const float  CONTENDER       = 0.6f;
static const double NOISE_STRIDE    = 3.0; // Bins between independent values of the noise.
static const double KAISER_SCATTER  = 2.62;
static const double AGREEMENT_SIGMA = 3.5;

struct OgPeaks {
  const OgSurvey* survey;
  OgProbe*        probe;
  OgTaper *       kaiser, *plateau;
  OgAxis          band;
  uint32_t        first_bin, crest_count, wanted;
  float           strongest;
  OgCrest         crests[MAX_PEAKS];
  OgLine          lines[MAX_PEAKS];
  OgPeakList      found;
};

OgPeaks* og_peaks_new(OgArena* arena, const OgSurvey* survey, uint32_t max_size) {
  OgPeaks* peaks = OG_NEW(arena, OgPeaks);
  if (!peaks) return NULL;
  peaks->survey  = survey;
  peaks->probe   = og_probe_new(arena);
  peaks->kaiser  = og_taper_new(arena, max_size);
  peaks->plateau = og_taper_new(arena, max_size);
  return og_arena_failed(arena) ? NULL : peaks;
}

static double bin_hz(const OgSurvey* survey) {
  return survey->rate_hz / survey->size;
}

static float highest(const float* power, uint32_t begin, uint32_t end) {
  return og_highest(power + begin, end - begin);
}

// The highest power from `near` to `far` bins away, on either side.
static float highest_around(const OgSurvey* survey, double freq_hz, float near, float far) {
  const OgBins* bins    = &survey->bins;
  const double  near_hz = (double)near * bin_hz(survey), far_hz = (double)far * bin_hz(survey);
  return og_max(
      highest(bins->power, og_bin_from(bins, freq_hz - far_hz), og_bin_from(bins, freq_hz - near_hz)),
      highest(bins->power, og_bin_from(bins, freq_hz + near_hz), og_bin_from(bins, freq_hz + far_hz)));
}

static void find_strongest(const OgStep* step) {
  OgPeaks* peaks   = step->self;
  peaks->strongest = og_max(peaks->strongest, highest(peaks->survey->bins.power, step->begin, step->end));
}

// Side lobes repeat every bin, so one always has another as high beside it.
static bool is_side_lobe(const OgPeaks* peaks, OgCrest crest) {
  const OgSurvey* survey = peaks->survey;
  return crest.power < LOBE_MARGIN * survey->line->side_lobe * peaks->strongest &&
         highest_around(survey, crest.freq_hz, 0.9f, 2.0f) > LINE_DROP * crest.power;
}

static void keep_if_strong(OgPeaks* peaks, OgCrest crest) {
  uint32_t place = peaks->crest_count;
  // The ripple on a flat top makes more than one crest of a line.
  const double same_hz = 0.25 * (double)peaks->survey->line->lobe_bins * bin_hz(peaks->survey);
  for (uint32_t i = 0; i < peaks->crest_count; ++i) {
    if (fabs(peaks->crests[i].freq_hz - crest.freq_hz) < same_hz) place = i;
  }
  if (place == MAX_PEAKS) --place;
  if (place == peaks->crest_count) {
    ++peaks->crest_count;
  } else if (peaks->crests[place].power >= crest.power) {
    return;
  }
  for (; place > 0 && peaks->crests[place - 1].power < crest.power; --place) {
    peaks->crests[place] = peaks->crests[place - 1];
  }
  peaks->crests[place] = crest;
}

static float least_worth_keeping(const OgPeaks* peaks) {
  // A crest can rise a little above its bin.
  const float last = peaks->crest_count == MAX_PEAKS ? 0.96f * peaks->crests[MAX_PEAKS - 1].power : 0.0f;
  return og_max(last, og_max(FAINTEST, DYNAMIC_RANGE * peaks->strongest));
}

static void find_crests(const OgStep* step) {
  OgPeaks*      peaks = step->self;
  const OgBins* bins  = &peaks->survey->bins;
  float         least = least_worth_keeping(peaks);
  if (highest(bins->power + peaks->first_bin, step->begin, step->end) <= least) return;
  for (uint32_t bin = peaks->first_bin + step->begin; bin < peaks->first_bin + step->end; ++bin) {
    if (bins->power[bin] <= least || !og_is_crest(bins, bin)) continue;
    const OgCrest crest = og_crest(bins, bin, peaks->survey->line->scallop_db);
    if (is_side_lobe(peaks, crest)) continue;
    keep_if_strong(peaks, crest);
    least = least_worth_keeping(peaks);
  }
}

static bool is_crowded(const OgSurvey* survey, OgCrest crest) {
  const OgLineShape* line  = survey->line;
  const float        reach = og_line_shape(OG_WINDOW_KAISER)->lobe_bins;
  return line->resolution_bins < og_line_shape(OG_WINDOW_KAISER)->resolution_bins &&
         highest_around(survey, crest.freq_hz, line->lobe_bins, reach) >
             LOBE_MARGIN * line->side_lobe * crest.power;
}

// Under the Kaiser window a crest is all but the line's own top, so one far under another that is safely
// inside the band cannot turn out the strongest.
static float least_worth_measuring(const OgPeaks* peaks) {
  const OgSurvey* survey  = peaks->survey;
  const double    edge_hz = OG_PEAKS_ROUNDS * bin_hz(survey); // As far as a line can climb.
  if (peaks->wanted > 1 || survey->taper->shape != OG_WINDOW_KAISER) return 0.0f;
  for (const OgCrest* crest = peaks->crests; crest < peaks->crests + peaks->crest_count; ++crest) {
    if (crest->freq_hz > peaks->band.low_hz + edge_hz && crest->freq_hz < peaks->band.high_hz - edge_hz) {
      return CONTENDER * crest->power;
    }
  }
  return 0.0f;
}

static void aim(const OgStep* step) {
  OgPeaks*        peaks  = step->self;
  const OgSurvey* survey = peaks->survey;
  const float     least  = least_worth_measuring(peaks);
  while (peaks->crest_count && peaks->crests[peaks->crest_count - 1].power < least) --peaks->crest_count;
  for (uint32_t i = 0; i < MAX_PEAKS; ++i) {
    const OgCrest crest  = peaks->crests[i];
    const bool    wanted = i < peaks->crest_count;
    peaks->lines[i] =
        (OgLine){survey->samples, wanted && is_crowded(survey, crest) ? survey->taper : peaks->kaiser, wanted,
                 crest.freq_hz / survey->rate_hz};
  }
}

static void search(OgPeaks* peaks, OgSteps* steps, OgAxis band, uint32_t wanted) {
  const OgSurvey* survey = peaks->survey;
  peaks->band            = band;
  peaks->wanted          = wanted;
  peaks->strongest       = 0.0f;
  peaks->crest_count     = 0;
  // A line inside the band may have its highest bin just outside.
  peaks->first_bin     = og_bin_from(&survey->bins, band.low_hz - bin_hz(survey));
  const uint32_t count = og_bin_from(&survey->bins, band.high_hz + bin_hz(survey)) - peaks->first_bin;
  og_taper_retune(peaks->kaiser, steps, survey->size, OG_WINDOW_KAISER);
  og_steps_add(steps, (OgTask){find_strongest, peaks, .count = survey->bins.count, .item_ns = 0.15f});
  og_steps_add(steps, (OgTask){find_crests, peaks, .count = count, .grain = 512, .item_ns = 0.5f});
  og_steps_add(steps, (OgTask){aim, peaks, .count = 1, .item_ns = 500.0f});
}

void og_peaks_search(OgPeaks* peaks, OgSteps* steps, OgAxis band) {
  search(peaks, steps, band, MAX_PEAKS);
}

void og_peaks_probe(OgPeaks* peaks, OgSteps* steps) {
  og_probe_list(peaks->probe, steps, peaks->lines, MAX_PEAKS, peaks->survey->size);
}

static void climb(const OgStep* step) {
  OgPeaks* peaks = step->self;
  for (uint32_t i = 0; i < MAX_PEAKS; ++i) og_line_climb(&peaks->lines[i]);
}

void og_peaks_climb(OgPeaks* peaks, OgSteps* steps) {
  og_steps_add(steps, (OgTask){climb, peaks, .count = 1, .item_ns = 300.0f});
}

static void rank(const OgStep* step) {
  OgPeaks*    peaks = step->self;
  OgPeakList* found = &peaks->found;
  found->count      = 0;
  for (const OgLine* line = peaks->lines; line < peaks->lines + peaks->crest_count; ++line) {
    const OgPeak peak = {line->cycles * peaks->survey->rate_hz,
                         10.0 * log10(fmax(line->power, (double)FAINTEST))};
    bool         keep = peak.freq_hz >= peaks->band.low_hz && peak.freq_hz <= peaks->band.high_hz;
    keep &= line->power > LEAST_CONFIRMED * (double)peaks->crests[line - peaks->lines].power;
    // Two crests may have climbed to the same top.
    for (uint32_t i = 0; i < found->count; ++i) {
      keep &= fabs(found->items[i].freq_hz - peak.freq_hz) > 0.5 * bin_hz(peaks->survey);
    }
    if (!keep) continue;
    uint32_t place = found->count++;
    for (; place > 0 && found->items[place - 1].level_db < peak.level_db; --place) {
      found->items[place] = found->items[place - 1];
    }
    found->items[place] = peak;
  }
}

void og_peaks_rank(OgPeaks* peaks, OgSteps* steps) {
  og_steps_add(steps, (OgTask){rank, peaks, .count = 1, .item_ns = 300.0f});
}

static void aim_plateau(const OgStep* step) {
  OgPeaks* peaks = step->self;
  for (uint32_t i = 0; i < peaks->wanted; ++i) {
    peaks->lines[i] = (OgLine){peaks->survey->samples, peaks->plateau, i < peaks->found.count,
                               peaks->found.items[i].freq_hz / peaks->survey->rate_hz};
  }
}

// The mean power of the noise in one bin near `freq_hz`: from a median, which other lines do not move.
static double noise_around(const OgSurvey* survey, double freq_hz) {
  const OgBins* bins = &survey->bins;
  float         sorted[NOISE_PROBES];
  for (uint32_t i = 0; i < NOISE_PROBES; ++i) {
    const double away  = (i % 2 ? -1.0 : 1.0) * (6.0 + 0.5 * NOISE_STRIDE * i) * bin_hz(survey);
    const float  power = bins->power[og_min_u32(og_bin_from(bins, fabs(freq_hz + away)), bins->count - 1)];
    uint32_t     place = i;
    for (; place > 0 && sorted[place - 1] > power; --place) sorted[place] = sorted[place - 1];
    sorted[place] = power;
  }
  return (double)(sorted[NOISE_PROBES / 2] / survey->line->noise_bins) / log(2.0);
}

static void sharpen(const OgStep* step) {
  OgPeaks* peaks = step->self;
  if (step->begin >= peaks->found.count) return;
  OgPeak* peak = &peaks->found.items[step->begin];
  OgLine* line = &peaks->lines[step->begin];
  og_line_climb(line);
  const double noise      = noise_around(peaks->survey, peak->freq_hz) * pow(10.0, -0.1 * peak->level_db);
  const double bound_hz   = bin_hz(peaks->survey) * sqrt(6.0 * noise) / (2.0 * OG_PI);
  const double plateau_hz = line->cycles * peaks->survey->rate_hz;
  const bool   inside     = plateau_hz >= peaks->band.low_hz && plateau_hz <= peaks->band.high_hz;
  if (inside && fabs(plateau_hz - peak->freq_hz) < AGREEMENT_SIGMA * KAISER_SCATTER * bound_hz)
    peak->freq_hz = plateau_hz;
}

void og_peaks_list(OgPeaks* peaks, OgSteps* steps, OgAxis band, uint32_t wanted) {
  search(peaks, steps, band, wanted);
  for (int round = 0; round < OG_PEAKS_ROUNDS; ++round) {
    og_peaks_probe(peaks, steps);
    og_peaks_climb(peaks, steps);
  }
  og_peaks_rank(peaks, steps);

  og_taper_retune(peaks->plateau, steps, peaks->survey->size, OG_TAPER_PLATEAU);
  og_steps_add(steps, (OgTask){aim_plateau, peaks, .count = 1, .item_ns = 100.0f});
  og_probe_list(peaks->probe, steps, peaks->lines, wanted, peaks->survey->size);
  og_steps_add(steps, (OgTask){sharpen, peaks, .count = wanted, .grain = 1, .item_ns = 600.0f});
}

const OgPeakList* og_peaks_found(const OgPeaks* peaks) {
  return &peaks->found;
}
