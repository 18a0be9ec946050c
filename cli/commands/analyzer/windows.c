#include "commands/analyzer/windows.h"

#include "io/console.h"
#include "io/memory.h"

OgWindows og_windows_open(const OgExcerpt* excerpt, const float* values) {
  uint32_t size = og_frames(1e-3 * (double)values[OG_ANALYZER_WINDOW], excerpt->rate_hz);
  if (size > excerpt->frames) {
    size = (uint32_t)excerpt->frames;
    og_warn("the window is shortened to the %.1f ms of sound that there are", 1e3 * size / excerpt->rate_hz);
  }
  OgSurvey* survey = og_survey_new(og_memory(), excerpt->rate_hz, size);
  og_check_memory();
  return (OgWindows){excerpt, survey, (OgWindowShape)values[OG_ANALYZER_WINDOW_SHAPE], size};
}

void og_windows_read(const OgWindows* windows, int64_t index) {
  const OgExcerpt* excerpt = windows->excerpt;
  const double     first   = windows->step * (double)index;
  og_progress("Analysing", first / excerpt->rate_hz, (double)excerpt->frames / excerpt->rate_hz);
  og_excerpt_read(excerpt, llround(first), windows->size, windows->survey->samples);
}

void og_windows_survey(const OgWindows* windows, int64_t index) {
  og_windows_read(windows, index);
  og_survey_list(windows->survey, NULL, windows->size, windows->shape);
}
