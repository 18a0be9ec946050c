#include "analyzer/view_graph.h"

#include "base/notes.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/widgets.h"

enum { MAX_LABELS = 4 };

static const double ZOOM_PER_NOTCH    = 0.8;
static const float  SPECTROGRAM_SHARE = 0.36f;

static double rate_of(const OgUi* ui) {
  return ui->rate_hz > 0 ? ui->rate_hz : OG_MAX_RATE_HZ;
}

// Shows the part of `axis` from `from` to `from + span`, slid along if it would pass an end of the spectrum.
static void set_band(OgUi* ui, OgAxis axis, double from, double span) {
  const double least = og_axis_position(axis, (double)og_param(ui, OG_ANALYZER_FREQ_LOW)->minimum);
  const double most  = og_axis_position(axis, 0.5 * rate_of(ui));
  span               = fmin(span, most - least);
  from               = fmin(fmax(from, least), most - span);
  og_controls_set(&ui->controls, OG_ANALYZER_FREQ_LOW, (float)og_axis_hz(axis, from));
  og_controls_set(&ui->controls, OG_ANALYZER_FREQ_HIGH, (float)og_axis_hz(axis, from + span));
}

static bool navigate(OgUi* ui, OgRect box, OgAxis axis) {
  const OgGesture gesture = og_region(ui, og_id(OG_PART_GRAPH, 0), box,
                                      "The wheel zooms, dragging pans, and a double click shows everything.");
  if (gesture.pressed || gesture.notches) {
    og_controls_hold(&ui->controls, OG_ANALYZER_FREQ_LOW);
    og_controls_hold(&ui->controls, OG_ANALYZER_FREQ_HIGH);
  }
  if (gesture.double_clicked) {
    og_controls_set(&ui->controls, OG_ANALYZER_FREQ_LOW, og_param(ui, OG_ANALYZER_FREQ_LOW)->initial);
    og_controls_set(&ui->controls, OG_ANALYZER_FREQ_HIGH, og_param(ui, OG_ANALYZER_FREQ_HIGH)->initial);
  }
  if (gesture.dragged) set_band(ui, axis, (double)(-gesture.moved.x / box.w), 1);
  if (gesture.notches) {
    const double at   = (double)((ui->pointer.at.x - box.x) / box.w);
    const double span = fmax(pow(ZOOM_PER_NOTCH, gesture.notches * (gesture.fine ? 0.2 : 1)),
                             OG_ANALYZER_MIN_SPAN_HZ / (axis.high_hz - axis.low_hz));
    set_band(ui, axis, at * (1 - span), span);
    if (!gesture.held) og_controls_let_go(&ui->controls);
  }
  return gesture.hovered && !gesture.held;
}

// A curve lags behind the controls, and is stretched to lie where it was measured.
static void show_curve(OgUi* ui, const OgPlot* plot, uint32_t display, OgTraceStyle style) {
  const OgShown curve = ui->displays[display];
  OgAxis        axis;
  if (!og_analyzer_curve_axis(curve, &axis) || axis.linear == plot->x.logarithmic) return;
  OgPlot measured = *plot;
  measured.box.x  = og_plot_x(plot, (float)axis.low_hz);
  measured.box.w  = og_plot_x(plot, (float)axis.high_hz) - measured.box.x;

  og_clip(ui->scene, plot->box);
  og_plot_curve(ui, &measured, curve.values + OG_CURVE_LEVELS, OG_ANALYZER_POINTS, style);
  og_clip(ui->scene, ui->bounds);
}

// The level that is drawn at a frequency: the highest of the nearest points.
static float drawn_db(const OgUi* ui, double freq_hz) {
  const OgShown curve = ui->displays[OG_ANALYZER_SPECTRUM];
  OgAxis        axis;
  if (!og_analyzer_curve_axis(curve, &axis) || freq_hz < axis.low_hz || freq_hz > axis.high_hz) {
    return OG_ANALYZER_SILENCE_DB;
  }
  const uint32_t below  = og_min_u32((uint32_t)(og_axis_position(axis, freq_hz) * (OG_ANALYZER_POINTS - 1)),
                                     OG_ANALYZER_POINTS - 2);
  const float*   levels = curve.values + OG_CURVE_LEVELS + below;
  return og_max(levels[0], levels[1]);
}

// With as many decimals as a pixel is worth there.
static OgText frequency_text(const OgPlot* plot, float freq_hz) {
  const float next_hz = og_plot_values(plot, (OgPoint){og_plot_x(plot, freq_hz) + 1, 0}).x;
  return og_quantity((double)freq_hz, (int)og_clamp(ceilf(-log10f(og_max(next_hz - freq_hz, 1e-3f))), 0, 3),
                     "Hz");
}

// Peaks are found in the newest window, and the averaged curve may not have one there yet, or any more.
static bool is_on_a_flank(const OgUi* ui, const OgPlot* plot, OgPoint at) {
  for (int aside = -6; aside <= 6; aside += 2) {
    const float freq_hz = og_plot_values(plot, (OgPoint){at.x + (float)aside, 0}).x;
    if (og_max(og_plot_y(plot, drawn_db(ui, (double)freq_hz)), plot->box.y) < at.y - 4) return true;
  }
  return false;
}

static void label_peaks(OgUi* ui, const OgAnalyzerView* view, const OgPlot* plot) {
  OgRect   labels[MAX_LABELS];
  uint32_t count = 0;
  for (uint32_t i = 0; i < view->peak_count && count < MAX_LABELS; ++i) {
    const float   freq_hz = view->peaks[i][OG_PEAK_HZ];
    const OgPoint at      = {og_plot_x(plot, freq_hz),
                             og_max(og_plot_y(plot, drawn_db(ui, (double)freq_hz)), plot->box.y)};
    if (!og_contains(plot->box, at) || is_on_a_flank(ui, plot, at)) continue;
    const OgText text  = frequency_text(plot, freq_hz);
    const OgRect label = og_plot_tag_box(ui, plot, (OgPoint){at.x, at.y - 17}, text.text);
    bool         clear = true;
    for (uint32_t k = 0; k < count; ++k) clear &= og_is_empty(og_overlap(og_inset(label, -3, -9), labels[k]));
    if (!clear) continue;
    labels[count++] = label;
    og_disc(ui->scene, at, 2.5f, OG_INK);
    og_plot_tag(ui, label, text.text, OG_INK);
  }
}

static void show_cursor(OgUi* ui, const OgPlot* plot, OgRect lines, OgRect readout) {
  const float  x       = floorf(ui->pointer.at.x);
  const float  freq_hz = og_plot_values(plot, ui->pointer.at).x;
  const OgNote note    = og_nearest_note((double)freq_hz, (double)og_value(ui, OG_ANALYZER_TUNING));
  const float  tilt_db =
      ui->displays[OG_ANALYZER_SPECTRUM].values[OG_CURVE_TILT] * log2f(freq_hz / OG_ANALYZER_TILT_PIVOT_HZ);
  const float level = drawn_db(ui, (double)freq_hz);
  og_box(ui->scene, (OgRect){x, plot->box.y, 1, plot->box.h}, 0, og_faded(OG_INK, 0.4f));
  if (lines.h > 0) og_box(ui->scene, (OgRect){x, lines.y, 1, lines.h}, 0, og_faded(OG_INK, 0.4f));
  const OgText text =
      og_words("%s    %s %s    %s", frequency_text(plot, freq_hz).text, og_note_name(note.number).text,
               og_signed_quantity(note.cents, 0, "ct").text,
               level > OG_ANALYZER_SILENCE_DB ? og_quantity((double)(level - tilt_db), 1, "dBFS").text : "");
  og_text(ui->scene, readout, text.text, (OgTextStyle){OG_FONT_LABEL, OG_LEFT, OG_INK});
}

static void show_resolution(OgUi* ui, OgRect box) {
  const OgParam* param = og_param(ui, OG_ANALYZER_RESOLUTION);
  const OgText   text =
      og_words("%s %s", param->label, og_value_text(param, og_value(ui, OG_ANALYZER_RESOLUTION)).text);
  og_region(ui, og_id(OG_PART_CONTROL, OG_ANALYZER_RESOLUTION), box, param->comment);
  og_text(ui->scene, box, text.text, (OgTextStyle){OG_FONT_LABEL, OG_LEFT, OG_INK_FAINT});
}

void og_analyzer_show_graph(OgUi* ui, OgAnalyzerView* view, OgRect area) {
  const OgAxis axis = og_analyzer_axis(ui->controls.values, rate_of(ui));
  og_box(ui->scene, area, OG_CORNER, OG_WELL);
  const bool   alone = view->spectrum_alone;
  const OgRect below = og_cut_bottom(&area, alone ? 0 : floorf(SPECTROGRAM_SHARE * area.h));
  const OgPlot plot =
      og_plot(ui, area, (OgScale){(float)axis.low_hz, (float)axis.high_hz, "Hz", !axis.linear},
              (OgScale){og_value(ui, OG_ANALYZER_FLOOR), 0, "dBFS"}, false);
  const OgRect lines = {plot.box.x, alone ? og_bottom(plot.box) : below.y, plot.box.w,
                        alone ? 0 : below.h - 12};
  if (!alone) og_spectrogram_show(ui, &view->spectrogram, lines, axis);

  const OgLegendItem curves[] = {{"Spectrum", {ui->accent, 1.25f, 0.4f, .fades = true}},
                                 {"Held", {OG_INK_SOFT, 1}}};
  const bool         held     = og_is_on(ui, OG_ANALYZER_HOLD);
  if (held) show_curve(ui, &plot, OG_ANALYZER_HELD, curves[1].style);
  show_curve(ui, &plot, OG_ANALYZER_SPECTRUM, curves[0].style);
  label_peaks(ui, view, &plot);

  OgRect beside = og_plot_legend(ui, &plot, curves, held ? 2 : 0);
  view->spectrum_alone ^=
      og_plain_button(ui, og_cut_right(&beside, 44), 0, alone ? "Split" : "Full", false,
                      "Gives the spectrum the whole graph, or brings back the spectrogram.");
  beside = og_inset(beside, OG_GAP, 0);
  if (navigate(ui, (OgRect){plot.box.x, plot.box.y, plot.box.w, og_bottom(lines) - plot.box.y}, axis)) {
    show_cursor(ui, &plot, lines, beside);
  } else {
    show_resolution(ui, beside);
  }
}
