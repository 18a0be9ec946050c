// Windows that lie inside an excerpt at even steps, and the survey into which each is read.
#pragma once

#include "analyzer/survey.h"
#include "commands/analyzer/excerpt.h"

typedef struct {
  const OgExcerpt* excerpt;
  OgSurvey*        survey;
  OgWindowShape    shape;
  uint32_t         size;
  double           step; ///< In frames.
  int64_t          count;
} OgWindows;

/// As the controls ask, but no longer than the excerpt. `step` and `count` are left to the caller.
OgWindows og_windows_open(const OgExcerpt* excerpt, const float* values);

/// Reads a window's samples into the survey, and shows progress.
void og_windows_read(const OgWindows* windows, int64_t index);

/// Reads a window, and takes its spectrum.
void og_windows_survey(const OgWindows* windows, int64_t index);
