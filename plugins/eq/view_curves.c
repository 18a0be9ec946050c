#include "eq/view_curves.h"

#include "base/fast_math.h"
#include "ui/core/values.h"

#include <string.h>

static void move_point_to(float* freqs_hz, float freq_hz) {
  const float share = og_scale_share(OG_AUDIO_SCALE, freq_hz);
  if (share >= 0 && share <= 1) freqs_hz[lroundf(share * (OG_EQ_TRACE_POINTS - 1))] = freq_hz;
}

// The point nearest to each band, and to each turn of the curve, is moved onto it: a narrow one then shows
// its whole height.
static void choose_frequencies(OgEqTraces* traces) {
  for (uint32_t i = 0; i < OG_EQ_TRACE_POINTS; ++i)
    traces->freqs_hz[i] = og_scale_value(OG_AUDIO_SCALE, (float)i / (OG_EQ_TRACE_POINTS - 1));
  for (OgEqRoute route = 0; route < OG_EQ_ROUTES; ++route) {
    const OgEqCurve curve = traces->curve.imported[route];
    const float*    db    = curve.gains_db;
    for (uint32_t i = 1; i + 1 < curve.count; ++i) {
      if ((db[i] > db[i - 1]) == (db[i] > db[i + 1])) move_point_to(traces->freqs_hz, curve.freqs_hz[i]);
    }
  }
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(traces->of_values, index);
    if (band.on) move_point_to(traces->freqs_hz, band.freq_hz);
  }
}

static void to_db(const float* gains, float* gains_db, uint32_t count) {
  for (uint32_t i = 0; i < count; ++i) gains_db[i] = og_max(2 * og_power_to_db(gains[i]), OG_EQ_FLOOR_DB);
}

static void work_out(OgEqTraces* traces, uint32_t channels) {
  const float* values = traces->of_values;
  og_eq_work_out_curve(&traces->curve, og_eq_unpack(traces->of_stored, traces->stored_count), values,
                       channels);
  og_eq_gather(&traces->chains, values, &traces->curve);
  og_eq_apply_solo(&traces->chains, values);
  choose_frequencies(traces);
  for (uint32_t first = 0; first < OG_EQ_TRACE_POINTS; first += OG_SPECTRUM_POINTS) {
    OgEqAsked asked;
    og_eq_ask(&traces->chains, traces->freqs_hz + first, OG_SPECTRUM_POINTS, &asked);
    for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path)
      to_db(asked.gains[path], traces->paths[path] + first, OG_SPECTRUM_POINTS);
  }
  memset(traces->free, 0, sizeof traces->free);
  for (int side = 0; side < 2; ++side) {
    const OgEqCurve parts[] = {traces->curve.matched, traces->curve.imported[OG_EQ_BOTH],
                               traces->curve.imported[OG_EQ_LEFT + side]};
    for (size_t i = 0; i < OG_COUNT(parts); ++i)
      og_eq_curve_add(parts[i], values[OG_EQ_CURVE_AMOUNT], traces->freqs_hz, traces->free[side],
                      OG_EQ_TRACE_POINTS);
  }
}

OgEqStored og_eq_work_out_traces(const OgUi* ui, OgEqTraces* traces) {
  const OgContents stored = og_learned(ui);
  const uint32_t   count =
      stored.values && og_eq_stored_info.plausible(stored.values, stored.count) ? stored.count : 0;
  bool same = traces->known && count == traces->stored_count;
  for (uint32_t i = 0; i < count; ++i) same &= stored.values[i] == traces->of_stored[i];
  for (uint32_t row = OG_EQ_FIRST_BAND; row <= OG_EQ_SOLO; ++row)
    same &= og_value(ui, row) == traces->of_values[row];
  if (!same && ui->for_frame) {
    traces->known        = true;
    traces->stored_count = count;
    if (count) memcpy(traces->of_stored, stored.values, count * sizeof(float));
    memcpy(traces->of_values, ui->controls.values, sizeof traces->of_values);
    work_out(traces, ui->controls.channels);
  }
  return og_eq_unpack(stored.values, count);
}

static bool in_use(const OgEqTraces* traces, OgEqRoute one, OgEqRoute other) {
  return !og_eq_chain_empty(&traces->chains.routes[one]) || !og_eq_chain_empty(&traces->chains.routes[other]);
}

static void show_band(OgUi* ui, const OgEqTraces* traces, const OgPlot* plot, uint32_t index) {
  const OgEqBand band = og_eq_band(ui->controls.values, index);
  if (!band.on || !ui->for_frame) return;
  float gains[OG_EQ_TRACE_POINTS];
  for (uint32_t i = 0; i < OG_EQ_TRACE_POINTS; ++i) gains[i] = 1;
  og_eq_band_apply(&band, traces->freqs_hz, gains, OG_EQ_TRACE_POINTS);
  to_db(gains, gains, OG_EQ_TRACE_POINTS);
  og_plot_curve(ui, plot, gains, OG_EQ_TRACE_POINTS,
                (OgTraceStyle){og_eq_band_colour(index), .opacity = 0.24f});
}

static bool show_free_curve(OgUi* ui, const OgEqView* view, const OgPlot* plot, OgTraceStyle style) {
  const OgEqFreeCurve* curve = &view->traces.curve;
  const bool           split = curve->imported[OG_EQ_LEFT].count || curve->imported[OG_EQ_RIGHT].count;
  if (!split && !curve->matched.count && !curve->imported[OG_EQ_BOTH].count) return false;
  style.opacity = view->on_curve ? 0.18f : 0;
  for (int side = 0; side <= split; ++side)
    og_plot_curve(ui, plot, view->traces.free[side], OG_EQ_TRACE_POINTS, style);
  return true;
}

// Where routing makes the paths differ, the one through the selected band is in front.
uint32_t og_eq_show_curves(OgUi* ui, const OgEqView* view, const OgPlot* plot, OgLegendItem* legend,
                           OgText* label) {
  const OgEqTraces* traces = &view->traces;
  const bool split = in_use(traces, OG_EQ_LEFT, OG_EQ_RIGHT), crossed = in_use(traces, OG_EQ_MID, OG_EQ_SIDE);
  const OgEqRoute route   = og_eq_band(ui->controls.values, view->selected).route;
  const OgEqPath  front   = split && route == OG_EQ_RIGHT    ? OG_EQ_RIGHT_MID
                            : crossed && route == OG_EQ_SIDE ? OG_EQ_LEFT_SIDE
                                                             : OG_EQ_LEFT_MID;
  const char*     channel = front == OG_EQ_RIGHT_MID ? ", right" : ", left";
  const char*     part    = front == OG_EQ_LEFT_SIDE ? ", side" : ", mid";
  *label                  = og_words("Achieved%s%s", split ? channel : "", crossed ? part : "");

  const OgLegendItem free = {"Curve", {OG_EQ_CURVE_COLOUR, 1.25f}}, asked = {"Asked for", {OG_INK, 1}},
                     achieved = {label->text, {ui->accent, 2.25f}};

  uint32_t count = 0;
  if (!view->on_curve) show_band(ui, traces, plot, view->selected);
  if (show_free_curve(ui, view, plot, free.style)) legend[count++] = free;
  for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path) {
    if (path == front || (!split && path % 2) || (!crossed && path >= OG_EQ_LEFT_SIDE)) continue;
    og_plot_curve(ui, plot, traces->paths[path], OG_EQ_TRACE_POINTS,
                  (OgTraceStyle){og_faded(ui->accent, 0.45f), 1.25f});
  }
  og_plot_curve(ui, plot, traces->paths[front], OG_EQ_TRACE_POINTS, asked.style);
  const OgShown response = ui->displays[OG_EQ_RESPONSE];
  if (response.count == OG_EQ_RESPONSE_COUNT)
    og_plot_curve(ui, plot, response.values + (size_t)front * OG_SPECTRUM_POINTS, OG_SPECTRUM_POINTS,
                  achieved.style);
  legend[count++] = asked;
  legend[count++] = achieved;
  return count;
}
