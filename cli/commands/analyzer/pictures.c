#include "commands/analyzer/pictures.h"

#include "analyzer/curve.h"
#include "base/notes.h"
#include "commands/analyzer/chart.h"
#include "io/memory.h"

// A chart has a pixel for each point, so that no thin line is lost.
enum { POINTS = OG_ANALYZER_POINTS, LEFT = 72, WIDTH = LEFT + POINTS + 88 };

_Static_assert((int)OG_ANALYZER_MAX_PEAKS <= (int)OG_MAX_TAGS && (int)OG_MAX_RIPPLES <= (int)OG_MAX_TAGS,
               "a tag for each peak");

static const double MODULATION_DEPTH_DB = 50.0;

OgOutput* og_open_picture(const char* path) {
  return og_output_open(path);
}

static const char* file_name(const OgExcerpt* excerpt) {
  const char* slash = strrchr(excerpt->name, '/');
  return slash ? slash + 1 : excerpt->name;
}

static void draw_curve(const OgChart* chart, const float* levels, OgColour colour, bool filled) {
  cairo_t*     cairo = chart->cairo;
  const OgRect box   = chart->box;
  for (uint32_t i = 0; i < POINTS; ++i) {
    const float y = og_chart_point(chart, chart->x.range.low_hz, (double)levels[i]).y;
    cairo_line_to(cairo, (double)box.x + i + 0.5, (double)og_clamp(y, box.y, og_bottom(box)));
  }
  og_picture_ink(cairo, colour);
  cairo_set_line_width(cairo, filled ? 1.4 : 1.0);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke_preserve(cairo);
  cairo_line_to(cairo, (double)og_right(box), (double)og_bottom(box));
  cairo_line_to(cairo, (double)box.x, (double)og_bottom(box));
  og_picture_ink(cairo, og_faded(colour, filled ? 0.22f : 0.0f));
  cairo_fill(cairo);
}

static void tag_peaks(const OgChart* chart, const OgAnalysis* analysis) {
  const OgPeakList* peaks    = &analysis->spectrum.peaks;
  const int         decimals = chart->x.range.high_hz - chart->x.range.low_hz > 1000.0 ? 1 : 3;
  OgTag             tags[OG_MAX_TAGS];
  for (const OgPeak* peak = peaks->items; peak < peaks->items + peaks->count; ++peak) {
    const OgNote note = og_nearest_note(peak->freq_hz, (double)analysis->values[OG_ANALYZER_TUNING]);
    const double tilt =
        (double)analysis->values[OG_ANALYZER_TILT] * log2(peak->freq_hz / OG_ANALYZER_TILT_PIVOT_HZ);
    tags[peak - peaks->items] =
        (OgTag){og_chart_point(chart, peak->freq_hz, peak->level_db + tilt),
                og_printed("%.*f Hz %s", decimals, peak->freq_hz, og_note_name(note.number).text)};
  }
  og_chart_tags(chart, tags, peaks->count);
}

void og_draw_analysis(OgOutput* output, const OgAnalysis* analysis) {
  const OgFileSpectrum* spectrum = &analysis->spectrum;
  const float *         values = analysis->values, tilt = values[OG_ANALYZER_TILT];
  const char*           shape =
      og_analyzer_info.params[OG_ANALYZER_WINDOW_SHAPE].choices[(int)values[OG_ANALYZER_WINDOW_SHAPE]];
  cairo_t* cairo = og_picture_begin(WIDTH, 1030, file_name(analysis->excerpt),
                                    og_printed("%s window of %.0f ms, resolution %.2f Hz", shape,
                                               1e3 * spectrum->window_seconds, spectrum->resolution_hz));

  float mean[POINTS], highest[POINTS], top_db = values[OG_ANALYZER_FLOOR] + 10.0f;
  og_curve_levels(spectrum->axis, tilt, spectrum->mean, mean);
  og_curve_levels(spectrum->axis, tilt, spectrum->highest, highest);
  for (size_t i = 0; i < POINTS; ++i) top_db = og_max(top_db, highest[i]);
  const OgAxis levels = {(double)values[OG_ANALYZER_FLOOR], 10.0 * ceil(0.1 * (double)top_db - 0.01), true};
  const OgChartAxis frequency = {spectrum->axis, "Frequency (Hz)"};
  const char*       title =
      tilt == 0.0f ? "Level (dBFS)" : og_printed("Level (dBFS), tilted by %g dB an octave", (double)tilt);

  // With room above for the tags.
  const OgChart above = {
      cairo, {LEFT, 80, POINTS, 340}, frequency, {{levels.low_hz, levels.high_hz + 20.0, true}, title}};
  const OgColour accent = 0xff000000U | og_analyzer_info.accent_rgb;
  og_chart_axes(&above);
  draw_curve(&above, highest, OG_INK_FAINT, false);
  draw_curve(&above, mean, accent, true);
  tag_peaks(&above, analysis);
  og_picture_text(cairo, (OgPoint){LEFT + POINTS - 80, 60}, 1, accent, "▬ mean");
  og_picture_text(cairo, (OgPoint){LEFT + POINTS, 60}, 1, OG_INK_FAINT, "— highest");

  // Time runs downwards, so the last line is the map's first.
  const OgChart below = {cairo,
                         {LEFT, 494, POINTS, 480},
                         frequency,
                         {{spectrum->last_seconds, spectrum->first_seconds, true}, "Time (s)"}};
  float**       lines = og_take_rows(spectrum->line_count, POINTS);
  for (uint32_t i = 0; i < spectrum->line_count; ++i) {
    og_curve_levels(spectrum->axis, tilt, spectrum->lines[spectrum->line_count - 1 - i], lines[i]);
  }
  og_chart_axes(&below);
  og_chart_map(&below, lines, spectrum->line_count, POINTS, (OgChartAxis){levels, "dBFS"});
  og_picture_end(cairo, output);
}

static const char* ripple_text(const OgRipple* ripple) {
  const double rate_hz = fabs(ripple->rate_hz);
  if (ripple->density == 0.0) return og_printed("%.2f Hz", rate_hz);
  const char* spacing = og_printed("every %.0f Hz", 1e3 / ripple->density);
  return rate_hz < 0.05 ? spacing : og_printed("%.2f Hz, %s", rate_hz, spacing);
}

void og_draw_modulation(OgOutput* output, const OgExcerpt* excerpt, const OgModulation* modulation) {
  const OgModulationView view   = modulation->view;
  const char*            turned = view.degrees == 0.0 ? "" : og_printed(", turned by %g°", view.degrees);
  const char*            sheared =
      view.shear_hz_per_second == 0.0 ? "" : og_printed(", sheared by %g Hz/s", view.shear_hz_per_second);
  cairo_t* cairo =
      og_picture_begin(WIDTH, 650, file_name(excerpt),
                       og_printed("Modulation spectrum, zoom %g%s%s", view.zoom, turned, sheared));

  const OgChart chart = {cairo,
                         {LEFT, 80, POINTS, 0.5f * POINTS},
                         {{-modulation->most_rate_hz, modulation->most_rate_hz, true},
                          "Rate (Hz): rising sounds lean left, and falling ones right"},
                         {{0.0, modulation->most_density, true}, "Cycles per kHz"}};
  og_chart_axes(&chart);
  og_chart_map(&chart, modulation->levels, OG_MODULATION_ROWS, OG_MODULATION_COLUMNS,
               (OgChartAxis){{-MODULATION_DEPTH_DB, 0.0, true}, "dB"});
  OgTag tags[OG_MAX_TAGS];
  for (const OgRipple* r = modulation->ripples; r < modulation->ripples + modulation->ripple_count; ++r) {
    const OgPoint at = {chart.box.x + chart.box.w * (float)((r->column + 0.5) / OG_MODULATION_COLUMNS),
                        og_bottom(chart.box) - chart.box.h * (float)((r->row + 0.5) / OG_MODULATION_ROWS)};
    tags[r - modulation->ripples] = (OgTag){at, ripple_text(r)};
  }
  og_chart_tags(&chart, tags, modulation->ripple_count);
  og_picture_end(cairo, output);
}
