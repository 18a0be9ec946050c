#include "commands/analyzer/report.h"

#include "analyzer/curve.h"
#include "base/notes.h"
#include "param/number_text.h"

// Good for one statement.
#define FIXED(number, decimals) og_number_fixed((double)(number), decimals).text

static OgNote note_at(const OgAnalysis* analysis, double freq_hz) {
  return og_nearest_note(freq_hz, (double)analysis->values[OG_ANALYZER_TUNING]);
}

// So that a hair under 0 is not shown as -0.0.
static double rounded_cents(OgNote note) {
  return round(10.0 * note.cents) / 10.0 + 0.0;
}

static OgText or_else(double number, int decimals, const char* otherwise) {
  OgText text = {""};
  if (isfinite(number)) return og_number_fixed(number, decimals);
  snprintf(text.text, sizeof text.text, "%s", otherwise);
  return text;
}

void og_print_analysis(FILE* out, const OgAnalysis* analysis) {
  const OgFileSpectrum* spectrum = &analysis->spectrum;
  if (spectrum->peaks.count) {
    fprintf(out, "%14s %12s  %-5s %6s\n", "Frequency (Hz)", "Level (dBFS)", "Note", "Cents");
  } else {
    fprintf(out, "No peaks from %g to %g Hz.\n", spectrum->axis.low_hz, spectrum->axis.high_hz);
  }
  for (uint32_t i = 0; i < spectrum->peaks.count; ++i) {
    const OgPeak peak = spectrum->peaks.items[i];
    const OgNote note = note_at(analysis, peak.freq_hz);
    fprintf(out, "%14.4f %12s  %-5s %+6.1f\n", peak.freq_hz, FIXED(peak.level_db, 2),
            og_note_name(note.number).text, rounded_cents(note));
  }
  fprintf(out, "\nResolution: %.2f Hz, with a window of %.0f ms\n", spectrum->resolution_hz,
          1e3 * spectrum->window_seconds);
  const OgPitchTrack* pitch = &analysis->pitch;
  if (pitch->median_hz > 0.0) {
    const OgNote note = note_at(analysis, pitch->median_hz);
    fprintf(out, "Pitch: median %.3f Hz (%s %+.1f cents), present %.0f%% of the time\n", pitch->median_hz,
            og_note_name(note.number).text, rounded_cents(note), 100.0 * pitch->pitched_share);
  } else {
    fputs("Pitch: none\n", out);
  }
}

static void print_note_json(FILE* out, const OgAnalysis* analysis, double freq_hz) {
  const OgNote note = note_at(analysis, freq_hz);
  fprintf(out, "\"freq_hz\": %.6f, \"note\": \"%s\", \"midi_note\": %d, \"cents\": %s", freq_hz,
          og_note_name(note.number).text, note.number, FIXED(note.cents, 3));
}

void og_print_analysis_json(FILE* out, const OgAnalysis* analysis) {
  const OgFileSpectrum* spectrum = &analysis->spectrum;
  const OgExcerpt*      excerpt  = analysis->excerpt;
  fprintf(out, "{\n  \"rate_hz\": %.0f,\n  \"seconds\": %.6f,\n", excerpt->rate_hz,
          (double)excerpt->frames / excerpt->rate_hz);
  fprintf(out, "  \"window_ms\": %.3f,\n  \"resolution_hz\": %.4f,\n  \"peaks\": [",
          1e3 * spectrum->window_seconds, spectrum->resolution_hz);
  for (uint32_t i = 0; i < spectrum->peaks.count; ++i) {
    fputs(i ? ",\n    {" : "\n    {", out);
    print_note_json(out, analysis, spectrum->peaks.items[i].freq_hz);
    fprintf(out, ", \"level_db\": %s}", FIXED(spectrum->peaks.items[i].level_db, 4));
  }
  fputs("\n  ],\n  \"pitch\": ", out);
  if (analysis->pitch.median_hz > 0.0) {
    fputc('{', out);
    print_note_json(out, analysis, analysis->pitch.median_hz);
    fprintf(out, ", \"share\": %.3f}\n}\n", analysis->pitch.pitched_share);
  } else {
    fputs("null\n}\n", out);
  }
}

void og_print_spectrum_csv(FILE* out, const OgFileSpectrum* spectrum) {
  float mean[OG_ANALYZER_POINTS], highest[OG_ANALYZER_POINTS];
  og_curve_levels(spectrum->axis, 0.0f, spectrum->mean, mean);
  og_curve_levels(spectrum->axis, 0.0f, spectrum->highest, highest);
  fputs("freq_hz,mean_db,highest_db\n", out);
  for (uint32_t i = 0; i < OG_ANALYZER_POINTS; ++i) {
    fprintf(out, "%.6f,%s,%s\n", og_axis_hz(spectrum->axis, i / (OG_ANALYZER_POINTS - 1.0)),
            FIXED(mean[i], 3), FIXED(highest[i], 3));
  }
}

void og_print_pitch_csv(FILE* out, const OgAnalysis* analysis) {
  fputs("seconds,freq_hz,note,midi_note,cents,clarity\n", out);
  for (size_t i = 0; i < analysis->pitch.count; ++i) {
    const OgPeriod reading = analysis->pitch.readings[i];
    fprintf(out, "%.4f,", analysis->excerpt->start_seconds + (double)i * analysis->pitch.step_seconds);
    if (reading.freq_hz > 0.0) {
      const OgNote note = note_at(analysis, reading.freq_hz);
      fprintf(out, "%.4f,%s,%d,%s,%.3f\n", reading.freq_hz, og_note_name(note.number).text, note.number,
              FIXED(note.cents, 2), (double)reading.clarity);
    } else {
      fputs(",,,,\n", out);
    }
  }
}

static double spacing_hz(const OgRipple* ripple) {
  return ripple->density > 0.0 ? 1e3 / ripple->density : (double)NAN;
}

void og_print_modulation(FILE* out, const OgModulation* modulation) {
  if (modulation->ripple_count) {
    fprintf(out, "%9s %10s %10s %12s %10s\n", "Rate (Hz)", "Per minute", "Cycles/kHz", "Spacing (Hz)",
            "Level (dB)");
  } else {
    fputs("No peaks.\n", out);
  }
  for (const OgRipple* r = modulation->ripples; r < modulation->ripples + modulation->ripple_count; ++r) {
    fprintf(out, "%9s %10.1f %10.3f %12s %10s\n", FIXED(r->rate_hz, 3), 60.0 * fabs(r->rate_hz), r->density,
            or_else(spacing_hz(r), 1, "-").text, FIXED(r->level_db, 1));
  }
  if (isnan(modulation->glide_degrees)) return;
  fprintf(out, "\nMain direction: %s degrees", FIXED(modulation->glide_degrees, 1));
  if (isfinite(modulation->glide_hz_per_second)) {
    fprintf(out, ", a glide of %s Hz/s", FIXED(modulation->glide_hz_per_second, 1));
  }
  fputc('\n', out);
}

void og_print_modulation_json(FILE* out, const OgModulation* modulation) {
  fputs("{\n  \"peaks\": [", out);
  for (uint32_t i = 0; i < modulation->ripple_count; ++i) {
    const OgRipple* r = &modulation->ripples[i];
    fprintf(out, "%s\n    {\"rate_hz\": %s, \"cycles_per_khz\": %.4f, \"spacing_hz\": %s, \"level_db\": %s}",
            i ? "," : "", FIXED(r->rate_hz, 4), r->density, or_else(spacing_hz(r), 2, "null").text,
            FIXED(r->level_db, 2));
  }
  fprintf(out, "\n  ],\n  \"glide_degrees\": %s,\n  \"glide_hz_per_second\": %s\n}\n",
          or_else(modulation->glide_degrees, 1, "null").text,
          or_else(modulation->glide_hz_per_second, 2, "null").text);
}

void og_print_modulation_csv(FILE* out, const OgModulation* modulation) {
  fputs("rate_hz,cycles_per_khz,level_db\n", out);
  for (uint32_t row = 0; row < OG_MODULATION_ROWS; ++row) {
    const double density = modulation->most_density * row / (OG_MODULATION_ROWS - 1);
    for (uint32_t column = 0; column < OG_MODULATION_COLUMNS; ++column) {
      const double rate_hz = modulation->most_rate_hz * (2.0 * column / (OG_MODULATION_COLUMNS - 1) - 1.0);
      fprintf(out, "%.5f,%.5f,%s\n", rate_hz, density, FIXED(modulation->levels[row][column], 2));
    }
  }
}
