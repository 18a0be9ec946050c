#include "eq/view.h"

#include "base/fast_math.h"
#include "ui/core/values.h"

#include <string.h>

// The point nearest to each band is moved onto it, so that a narrow one shows its whole height.
static void choose_frequencies(const float* values, float* freqs_hz) {
  const double ratio = pow((double)OG_SPECTRUM_HIGH_HZ / OG_SPECTRUM_LOW_HZ, 1.0 / (OG_EQ_CURVE_POINTS - 1));
  double       freq_hz = OG_SPECTRUM_LOW_HZ;
  for (uint32_t i = 0; i < OG_EQ_CURVE_POINTS; ++i) {
    freqs_hz[i] = (float)freq_hz;
    freq_hz *= ratio;
  }
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band  = og_eq_band(values, index);
    const float    share = og_scale_share(OG_AUDIO_SCALE, band.freq_hz);
    if (band.on && share >= 0 && share <= 1)
      freqs_hz[lroundf(share * (OG_EQ_CURVE_POINTS - 1))] = band.freq_hz;
  }
}

static void work_out(OgEqCurves* curves, const float* values) {
  bool same = curves->known;
  for (uint32_t row = OG_EQ_FIRST_BAND; row < OG_EQ_PARAM_COUNT; ++row)
    same &= values[row] == curves->of_values[row];
  if (same) return;
  *curves = (OgEqCurves){.known = true};
  memcpy(curves->of_values, values, sizeof curves->of_values);

  float freqs_hz[OG_EQ_CURVE_POINTS];
  choose_frequencies(values, freqs_hz);
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band  = og_eq_band(values, index);
    float*         curve = curves->bands[index];
    if (!band.on) continue;
    for (uint32_t i = 0; i < OG_EQ_CURVE_POINTS; ++i) curve[i] = 1;
    og_eq_band_apply(&band, freqs_hz, curve, OG_EQ_CURVE_POINTS);
    for (uint32_t i = 0; i < OG_EQ_CURVE_POINTS; ++i) curve[i] = og_power_to_db(curve[i] * curve[i]);
    for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path) {
      if (!og_eq_band_on_path(&band, path)) continue;
      for (uint32_t i = 0; i < OG_EQ_CURVE_POINTS; ++i) curves->paths[path][i] += curve[i];
    }
  }
}

// A bit for each band that lies on the path: paths with the same bands have the same curve.
static uint32_t bands_on(const OgUi* ui, OgEqPath path) {
  uint32_t bands = 0;
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(ui->controls.values, index);
    bands |= (uint32_t)og_eq_band_on_path(&band, path) << index;
  }
  return bands;
}

static OgText achieved_label(const uint32_t* bands, OgEqPath path) {
  const bool  by_side = bands[OG_EQ_LEFT_MID] != bands[OG_EQ_RIGHT_MID];
  const bool  by_part = bands[OG_EQ_LEFT_MID] != bands[OG_EQ_LEFT_SIDE];
  const char* side    = path == OG_EQ_RIGHT_MID ? ", right" : ", left";
  const char* part    = path == OG_EQ_LEFT_SIDE ? ", side" : ", mid";
  return og_words("Achieved%s%s", by_side ? side : "", by_part ? part : "");
}

static void show_other_paths(OgUi* ui, const OgEqView* view, const OgPlot* plot, const uint32_t* bands,
                             OgEqPath shown) {
  for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path) {
    bool drawn = bands[path] == bands[shown];
    for (OgEqPath earlier = 0; earlier < path; ++earlier) drawn |= bands[earlier] == bands[path];
    if (drawn) continue;
    og_plot_curve(ui, plot, view->curves.paths[path], OG_EQ_CURVE_POINTS,
                  (OgTraceStyle){og_faded(ui->accent, 0.45f), 1.25f});
  }
}

// Where routing makes the paths differ, the one through the selected band is in front.
OgRect og_eq_show_curves(OgUi* ui, OgEqView* view, const OgPlot* plot) {
  if (ui->for_frame) work_out(&view->curves, ui->controls.values);
  const OgEqBand band = og_eq_band(ui->controls.values, view->selected);
  const OgEqPath path = band.route == OG_EQ_RIGHT  ? OG_EQ_RIGHT_MID
                        : band.route == OG_EQ_SIDE ? OG_EQ_LEFT_SIDE
                                                   : OG_EQ_LEFT_MID;
  uint32_t       bands[OG_EQ_PATHS];
  for (OgEqPath each = 0; each < OG_EQ_PATHS; ++each) bands[each] = bands_on(ui, each);

  const OgText       achieved = achieved_label(bands, path);
  const OgLegendItem curves[] = {{"Input", {OG_INK_FAINT, .opacity = 0.32f, .fades = true}},
                                 {"Output", {og_faded(OG_INK_FAINT, 0.75f), 1}},
                                 {"Asked for", {OG_INK, 1}},
                                 {achieved.text, {ui->accent, 2.25f}}};
  const OgPlot       levels   = og_plot_right_scale(ui, plot, (OgScale){-108, 0, "dBFS", .step = 18});
  og_plot_spectrum(ui, &levels, OG_INPUT_SPECTRUM, curves[0].style);
  og_plot_spectrum(ui, &levels, OG_OUTPUT_SPECTRUM, curves[1].style);

  if (band.on) {
    og_plot_curve(ui, plot, view->curves.bands[view->selected], OG_EQ_CURVE_POINTS,
                  (OgTraceStyle){ui->accent, .opacity = 0.22f});
  }
  show_other_paths(ui, view, plot, bands, path);
  og_plot_curve(ui, plot, view->curves.paths[path], OG_EQ_CURVE_POINTS, curves[2].style);
  const OgShown response = ui->displays[OG_EQ_RESPONSE];
  if (response.count == OG_EQ_RESPONSE_COUNT) {
    og_plot_curve(ui, plot, response.values + (size_t)path * OG_SPECTRUM_POINTS, OG_SPECTRUM_POINTS,
                  curves[3].style);
  }
  return og_plot_legend(ui, plot, curves, OG_COUNT(curves));
}
