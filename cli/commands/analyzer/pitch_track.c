#include "commands/analyzer/pitch_track.h"

#include "io/console.h"
#include "io/memory.h"

#include <stdlib.h>

static int ascending(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

static void hear(OgTuner* tuner, const OgExcerpt* excerpt, int64_t end, float* samples) {
  const uint32_t count = og_tuner_sizes(tuner).reads;
  og_excerpt_read(excerpt, end - count, count, samples);
  og_tuner_list(tuner, NULL, samples);
}

OgPitchTrack og_measure_pitch(const OgExcerpt* excerpt) {
  OgTuner* tuner = og_tuner_new(og_memory(), excerpt->rate_hz);
  og_check_memory();
  const OgTunerSizes sizes = og_tuner_sizes(tuner);
  const uint32_t     step  = OG_LOOK_PARTS * sizes.hop;
  OgPitchTrack       track = {.count        = (size_t)((excerpt->frames - 1) / step + 1),
                              .step_seconds = step / excerpt->rate_hz};
  track.readings           = og_take(track.count, sizeof(OgPeriod));

  float*  samples = og_take(sizes.reads, sizeof(float));
  double* pitches = og_take(track.count, sizeof(double));
  size_t  pitched = 0;
  int64_t end     = sizes.lag % sizes.hop;
  for (size_t i = 0; i < track.count; ++i) {
    og_progress("Tuning", (double)i * track.step_seconds, (double)track.count * track.step_seconds);
    for (; end <= (int64_t)(i * step) + sizes.lag; end += sizes.hop) hear(tuner, excerpt, end, samples);
    track.readings[i] = og_tuner_reading(tuner);
    if (track.readings[i].freq_hz > 0.0) pitches[pitched++] = track.readings[i].freq_hz;
  }
  qsort(pitches, pitched, sizeof(double), ascending);
  track.median_hz     = pitches[pitched / 2];
  track.pitched_share = (double)pitched / (double)track.count;
  return track;
}
