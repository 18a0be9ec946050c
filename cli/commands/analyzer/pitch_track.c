#include "commands/analyzer/pitch_track.h"

#include "io/console.h"
#include "io/memory.h"

#include <stdlib.h>

static int ascending(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

OgPitchTrack og_measure_pitch(const OgExcerpt* excerpt) {
  OgTuner* tuner = og_tuner_new(og_memory(), excerpt->rate_hz);
  og_check_memory();
  const uint32_t hop = og_frames(OG_TUNER_HOP_SECONDS, excerpt->rate_hz), size = og_tuner_size(tuner);
  OgPitchTrack   track = {.count        = (size_t)((excerpt->frames - 1) / hop + 1),
                          .step_seconds = hop / excerpt->rate_hz};
  track.readings       = og_take(track.count, sizeof(OgPeriod));

  float*  samples = og_take(size, sizeof(float));
  double* pitches = og_take(track.count, sizeof(double));
  size_t  pitched = 0;
  for (size_t i = 0; i < track.count; ++i) {
    og_progress("Tuning", (double)i * track.step_seconds, (double)track.count * track.step_seconds);
    og_excerpt_read(excerpt, (int64_t)(i * hop) + og_tuner_lag(tuner) - size, size, samples);
    og_tuner_list(tuner, NULL, samples);
    track.readings[i] = og_tuner_reading(tuner);
    if (track.readings[i].freq_hz > 0.0) pitches[pitched++] = track.readings[i].freq_hz;
  }
  qsort(pitches, pitched, sizeof(double), ascending);
  track.median_hz     = pitches[pitched / 2];
  track.pitched_share = (double)pitched / (double)track.count;
  return track;
}
