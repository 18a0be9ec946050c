// The strongest lines of a survey inside a band: found in its bins, and measured on its samples.
#pragma once

#include "analyzer/params.h"
#include "analyzer/probe.h"
#include "analyzer/survey.h"

typedef struct {
  double freq_hz, level_db;
} OgPeak;

typedef struct {
  OgPeak   items[OG_ANALYZER_MAX_PEAKS]; ///< Strongest first.
  uint32_t count;
} OgPeakList;

typedef struct OgPeaks OgPeaks;

enum {
  OG_PEAKS_ROUNDS    = 2, ///< Of probing and climbing.
  OG_PEAKS_MAX_TASKS = 16,
};

/// Reads `survey`, whose windows have up to `max_size` samples. [set-up]
OgPeaks* og_peaks_new(OgArena* arena, const OgSurvey* survey, uint32_t max_size);

/// Lists all the work for one window, after the survey's. The first `wanted` peaks get a last measurement
/// that brings their frequencies close to the Cramér-Rao bound; the others may be left out. [audio thread]
void og_peaks_list(OgPeaks* peaks, OgSteps* steps, OgAxis band, uint32_t wanted);

/// Good once the work has run.
const OgPeakList* og_peaks_found(const OgPeaks* peaks);

// The same in parts, for the peaks of many windows together: search their mean spectrum; then in each round
// probe every window and climb; then rank.

void og_peaks_search(OgPeaks* peaks, OgSteps* steps, OgAxis band);
void og_peaks_probe(OgPeaks* peaks, OgSteps* steps);
void og_peaks_climb(OgPeaks* peaks, OgSteps* steps);
void og_peaks_rank(OgPeaks* peaks, OgSteps* steps);
