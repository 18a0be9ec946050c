#include "commands/analyzer/spectrum.h"

#include "analyzer/curve.h"
#include "commands/analyzer/windows.h"
#include "io/memory.h"

enum { POINTS = OG_ANALYZER_POINTS, MAX_LINES = 480 };

// Enough for every moment to count about equally, even under the Kaiser window.
static const double OVERLAP = 6.0;

// The first window starts with the excerpt, and the last ends with it.
static void spread(OgWindows* windows, double least_count) {
  const double room  = (double)(windows->excerpt->frames - windows->size);
  const double steps = fmin(fmax(ceil(room * OVERLAP / windows->size), least_count - 1.0), room);
  windows->count     = (int64_t)steps + 1;
  windows->step      = steps > 0.0 ? room / steps : 0.0;
}

static void measure_curves(OgWindows windows, OgFileSpectrum* spectrum) {
  spread(&windows, MAX_LINES);
  const OgExcerpt* excerpt = windows.excerpt;
  const double     margin  = windows.count > 1 ? 0.5 * (windows.size - windows.step) : 0.0;
  spectrum->first_seconds  = excerpt->start_seconds + margin / excerpt->rate_hz;
  spectrum->last_seconds   = excerpt->start_seconds + ((double)excerpt->frames - margin) / excerpt->rate_hz;
  spectrum->line_count     = windows.count < MAX_LINES ? (uint32_t)windows.count : MAX_LINES;
  spectrum->lines          = og_take_rows(spectrum->line_count, POINTS);
  spectrum->mean           = og_take(POINTS, sizeof(float));
  spectrum->highest        = og_take(POINTS, sizeof(float));
  OgCurve* curve           = og_curve_new(og_memory(), windows.size);
  og_check_memory();

  double sums[POINTS] = {0};
  for (int64_t index = 0; index < windows.count; ++index) {
    float power[POINTS], *line = spectrum->lines[index * spectrum->line_count / windows.count];
    og_windows_survey(&windows, index);
    og_curve_list(curve, NULL, windows.survey, spectrum->axis, true, power);
    for (size_t i = 0; i < POINTS; ++i) {
      sums[i] += (double)power[i];
      line[i]              = og_max(line[i], power[i]);
      spectrum->highest[i] = og_max(spectrum->highest[i], power[i]);
    }
  }
  for (size_t i = 0; i < POINTS; ++i) spectrum->mean[i] = (float)(sums[i] / (double)windows.count);
}

// Leaves the mean of all windows in the survey's bins.
static void average_surveys(const OgWindows* windows) {
  const OgBins* bins = &windows->survey->bins;
  double*       sums = NULL;
  for (int64_t index = 0; index < windows->count; ++index) {
    og_windows_survey(windows, index);
    if (!sums) sums = og_take(bins->count, sizeof(double));
    for (size_t bin = 0; bin < bins->count; ++bin) sums[bin] += (double)bins->power[bin];
  }
  for (size_t bin = 0; sums && bin < bins->count; ++bin)
    bins->power[bin] = (float)(sums[bin] / (double)windows->count);
}

static OgPeakList measure_peaks(OgWindows windows, OgAxis band) {
  spread(&windows, 1);
  OgPeaks* peaks = og_peaks_new(og_memory(), windows.survey, windows.size);
  og_check_memory();
  average_surveys(&windows);
  og_peaks_search(peaks, NULL, band);
  for (int round = 0; round < OG_PEAKS_ROUNDS; ++round) {
    for (int64_t index = 0; index < windows.count; ++index) {
      og_windows_read(&windows, index);
      og_peaks_probe(peaks, NULL);
    }
    og_peaks_climb(peaks, NULL);
  }
  og_peaks_rank(peaks, NULL);
  return *og_peaks_found(peaks);
}

OgFileSpectrum og_measure_spectrum(const OgExcerpt* excerpt, const float* values, bool with_curves) {
  const OgWindows windows  = og_windows_open(excerpt, values);
  OgFileSpectrum  spectrum = {og_analyzer_axis(values, excerpt->rate_hz), windows.size / excerpt->rate_hz};
  spectrum.resolution_hz   = (double)og_line_shape(windows.shape)->resolution_bins / spectrum.window_seconds;
  spectrum.peaks           = measure_peaks(windows, spectrum.axis);
  if (with_curves) measure_curves(windows, &spectrum);
  return spectrum;
}
