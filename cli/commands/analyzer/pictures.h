// Draws what was measured as PNG files.
#pragma once

#include "commands/analyzer/report.h"
#include "io/output.h"

/// Comes before the analysis, so that a bad path or a build without cairo is refused at once.
OgOutput* og_open_picture(const char* path);

/// The spectrum with its peaks, and under it the spectrogram on the same axis. Each commits `output`.
void og_draw_analysis(OgOutput* output, const OgAnalysis* analysis);

void og_draw_modulation(OgOutput* output, const OgExcerpt* excerpt, const OgModulation* modulation);
