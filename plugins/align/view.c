// The aligner's window: what was found, the correlation over delay, and the phase before and after.
#include "align/params.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plot.h"

static const float READINGS_HEIGHT = 62;
static const float LEAST_COHERENCE = 0.15f; // Below this, phase is noise and is not drawn.

static bool has_found(const OgUi* ui) {
  return og_value(ui, OG_ALIGN_FOUND_DELAY) != 0 || og_value(ui, OG_ALIGN_FOUND_POLARITY) < 0 ||
         og_value(ui, OG_ALIGN_CONFIDENCE) >= OG_ALIGN_SURE_ENOUGH;
}

static const char* delay_label(const OgUi* ui) {
  const bool leads = og_value(ui, OG_ALIGN_FOUND_MS) < 0;
  if (ui->side_channels) return leads ? "This track leads by" : "This track trails by";
  return leads ? "Right leads by" : "Right trails by";
}

static void show_findings(OgUi* ui, OgRect box) {
  const double ms    = (double)og_value(ui, OG_ALIGN_FOUND_MS);
  const double count = (double)og_value(ui, OG_ALIGN_FOUND_DELAY);
  const bool   found = has_found(ui);
  const struct {
    uint32_t    row;
    float       share;
    const char* label;
    OgText      text;
  } readings[] = {
      {OG_ALIGN_FOUND_MS, 0.23f, delay_label(ui), og_quantity(fabs(ms), 3, "ms")},
      {OG_ALIGN_FOUND_DELAY, 0.18f, "In frames", og_quantity(fabs(count), 2, "")},
      {OG_ALIGN_FOUND_MS, 0.21f, "In air", og_quantity(fabs(ms) * OG_ALIGN_CM_PER_MS, 1, "cm")},
      {OG_ALIGN_FOUND_POLARITY, 0.19f, "Polarity",
       og_words(og_value(ui, OG_ALIGN_FOUND_POLARITY) < 0 ? "Inverted" : "Same")},
      {OG_ALIGN_SUM_GAIN, 0.19f, "The sum gains",
       og_signed_quantity((double)og_value(ui, OG_ALIGN_SUM_GAIN), 1, "dB")},
  };
  const float width = box.w;
  for (size_t i = 0; i < OG_COUNT(readings); ++i) {
    og_reading(ui, og_cut_left(&box, floorf(readings[i].share * width)), readings[i].row, readings[i].label,
               found ? readings[i].text.text : "–");
  }
}

static void show_gauge(OgUi* ui, OgRect box, uint32_t row, bool good) {
  const OgParam* param = og_param(ui, row);
  const float    value = og_value(ui, row);
  og_region(ui, og_id(OG_PART_CONTROL, row), box, param->comment);
  const OgRect line = og_cut_top(&box, OG_LINE_HEIGHT);
  og_text(ui->scene, line, param->label, (OgTextStyle){OG_FONT_LABEL, OG_LEFT, OG_INK_SOFT});
  og_text(ui->scene, line, og_value_text(param, value).text, (OgTextStyle){OG_FONT_VALUE, OG_RIGHT, OG_INK});
  const OgRect bar = og_around(og_middle(box), box.w, 8);
  og_meter(ui, bar, og_param_to_normal(param, 0), og_param_to_normal(param, value),
           good ? ui->accent : OG_INK_FAINT);
  og_box(ui->scene, og_around(og_middle(bar), 1, 14), 0, OG_INK_FAINT);
}

static void show_lags(OgUi* ui, OgRect area) {
  const float   range = og_value(ui, OG_ALIGN_RANGE);
  const OgPlot  plot  = og_plot(ui, area, (OgScale){-range, range, "ms"}, (OgScale){-1, 1, ""}, false);
  const OgShown lags  = ui->displays[OG_ALIGN_LAGS];
  og_region(ui, og_id(OG_PART_GRAPH, 0), plot.box,
            "How alike the inputs are at each delay. A dip means inverted polarity.");

  const OgLegendItem curve = {"Correlation over delay", {ui->accent, 1.5f, 0.25f}};
  const float        x     = og_plot_x(&plot, og_value(ui, OG_ALIGN_FOUND_MS));
  if (has_found(ui) && x >= plot.box.x && x <= og_right(plot.box)) {
    const OgPoint mark[] = {{x - 4, plot.box.y}, {x + 4, plot.box.y}, {x, plot.box.y + 6}};
    og_box(ui->scene, (OgRect){x - 0.5f, plot.box.y, 1, plot.box.h}, 0, OG_INK_FAINT);
    og_path(ui->scene, mark, OG_COUNT(mark), 0, OG_INK);
  }
  og_plot_curve(ui, &plot, lags.values, lags.count, curve.style);
  og_plot_legend(ui, &plot, &curve, 1);
  if (og_value(ui, OG_ALIGN_SIDE_CHAIN) == OG_ALIGN_SIDE_SILENT) {
    og_plot_notice(ui, &plot, "The side chain is silent", "Send the reference track to it, and play.");
  } else if (!has_found(ui) && !og_is_on(ui, OG_ALIGN_LEARN)) {
    og_plot_notice(ui, &plot, "Not aligned yet", "Press Learn while both are playing.");
  }
}

// Dots and not a line, since phase wraps. Each is as strong as the coherence there.
static void show_phase_row(OgUi* ui, const OgPlot* plot, size_t row, OgColour colour) {
  const OgShown shown = ui->displays[OG_ALIGN_PHASE];
  if (shown.count != OG_ALIGN_PHASE_ROWS * OG_ALIGN_PHASE_POINTS) return;
  const float* degrees   = shown.values + row * OG_ALIGN_PHASE_POINTS;
  const float* coherence = shown.values + (size_t)OG_ALIGN_PHASE_COHERENCE * OG_ALIGN_PHASE_POINTS;
  og_clip(ui->scene, plot->box);
  for (uint32_t i = 0; i < OG_ALIGN_PHASE_POINTS; ++i) {
    if (coherence[i] < LEAST_COHERENCE) continue;
    const OgPoint at = {plot->box.x + plot->box.w * (float)i / (OG_ALIGN_PHASE_POINTS - 1),
                        og_plot_y(plot, degrees[i])};
    og_box(ui->scene, og_around(at, 2, 2), 0, og_faded(colour, og_min(coherence[i], 1)));
  }
  og_clip(ui->scene, ui->bounds);
}

static void show_phase(OgUi* ui, OgRect area) {
  const OgPlot plot = og_plot(ui, area, OG_AUDIO_SCALE, (OgScale){-180, 180, "deg", .step = 90}, false);
  og_region(ui, og_id(OG_PART_GRAPH, 1), plot.box, "The phase against the reference. Aligned, it lies on 0.");
  const OgLegendItem rows[] = {{"Phase before", {OG_INK_FAINT, 2}}, {"After", {ui->accent, 2}}};
  show_phase_row(ui, &plot, OG_ALIGN_PHASE_BEFORE, rows[0].style.colour);
  show_phase_row(ui, &plot, OG_ALIGN_PHASE_AFTER, rows[1].style.colour);
  og_plot_legend(ui, &plot, rows, OG_COUNT(rows));
}

static void show(OgUi* ui, void* self, OgRect area) {
  (void)self;
  OgRect         learn = {0}, gauges = {0};
  const OgColumn columns[] = {
      {.width = 110, .custom = &learn},
      {.width = 170, .starts_card = true, .custom = &gauges},
      {OG_ALIGN_RANGE, .width = 74, .starts_card = true},
      {OG_ALIGN_TRIM, .width = 74},
      {OG_ALIGN_POLARITY, .width = 90},
      {OG_ALIGN_MATCH_PHASE, ui->side_channels ? OG_ALIGN_SIDE_TIMING : 0, .width = 90},
  };
  og_cards(ui, &area, columns, OG_COUNT(columns));
  og_learn_buttons(ui, learn, OG_ALIGN_LEARN, OG_ALIGN_FORGET);
  show_gauge(ui, og_cut_top(&gauges, 42), OG_ALIGN_CONFIDENCE,
             og_value(ui, OG_ALIGN_CONFIDENCE) >= OG_ALIGN_SURE_ENOUGH);
  show_gauge(ui, og_cut_bottom(&gauges, 45), OG_ALIGN_CORRELATION, og_value(ui, OG_ALIGN_CORRELATION) > 0);

  show_findings(ui, og_inset(og_card(ui, og_cut_top(&area, READINGS_HEIGHT)), 4, 1));
  og_cut_top(&area, OG_GAP);
  show_lags(ui, og_cut_left(&area, floorf(0.5f * (area.w - OG_GAP))));
  og_cut_left(&area, OG_GAP);
  show_phase(ui, area);
}

const OgView og_align_view = {&og_align_info, .show = show};
