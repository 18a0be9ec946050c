// Prints what was measured: as a table for people, as JSON or as CSV.
#pragma once

#include "commands/analyzer/modulation.h"
#include "commands/analyzer/pitch_track.h"
#include "commands/analyzer/spectrum.h"

typedef struct {
  const OgExcerpt* excerpt;
  const float*     values;
  OgFileSpectrum   spectrum;
  OgPitchTrack     pitch;
} OgAnalysis;

void og_print_analysis(FILE* out, const OgAnalysis* analysis);
void og_print_analysis_json(FILE* out, const OgAnalysis* analysis);
void og_print_spectrum_csv(FILE* out, const OgFileSpectrum* spectrum);
void og_print_pitch_csv(FILE* out, const OgAnalysis* analysis);

void og_print_modulation(FILE* out, const OgModulation* modulation);
void og_print_modulation_json(FILE* out, const OgModulation* modulation);
void og_print_modulation_csv(FILE* out, const OgModulation* modulation);
