#include "eq/view.h"

#include "ui/core/values.h"

static const float RADIUS = 9, REACH = 13;

static uint32_t row_of(uint32_t index, OgEqBandParam which) {
  return OG_EQ_PARAM(index, which);
}

static void set(OgUi* ui, uint32_t row, float value, bool fine) {
  og_controls_hold(&ui->controls, row);
  og_controls_set(&ui->controls, row, og_value_rounded(og_param(ui, row), value, fine));
}

static void step_q(OgUi* ui, uint32_t index, OgGesture gesture) {
  const uint32_t row = row_of(index, OG_EQ_BAND_Q);
  if (!gesture.notches) return;
  og_controls_set(&ui->controls, row,
                  og_value_stepped(og_param(ui, row), og_value(ui, row), gesture.notches, gesture.fine));
}

// A band that was set up and then turned off is taken last. OG_EQ_BANDS if all are on.
static uint32_t free_band(const OgUi* ui) {
  uint32_t found = OG_EQ_BANDS;
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(ui->controls.values, index);
    if (!band.on && band.type == OG_EQ_BELL && band.gain_db == 0) return index;
    if (!band.on && found == OG_EQ_BANDS) found = index;
  }
  return found;
}

// It is turned on last, so that what it was before is never heard.
static void add_band(OgUi* ui, uint32_t index, OgPoint values) {
  static const OgEqBandParam TO_DEFAULT[] = {OG_EQ_BAND_TYPE, OG_EQ_BAND_Q, OG_EQ_BAND_SLOPE,
                                             OG_EQ_BAND_ROUTE};
  for (size_t i = 0; i < OG_COUNT(TO_DEFAULT); ++i) {
    const uint32_t row = row_of(index, TO_DEFAULT[i]);
    og_controls_set(&ui->controls, row, og_param(ui, row)->initial);
  }
  set(ui, row_of(index, OG_EQ_BAND_FREQ), values.x, false);
  set(ui, row_of(index, OG_EQ_BAND_GAIN), values.y, false);
  og_controls_set(&ui->controls, row_of(index, OG_EQ_BAND_ON), 1);
}

static void use_background(OgUi* ui, OgEqView* view, const OgPlot* plot) {
  const uint32_t  index = free_band(ui);
  const OgGesture gesture =
      og_region(ui, og_id(OG_PART_GRAPH, 0), plot->box,
                index < OG_EQ_BANDS ? "Double-click to add a band." : "All twelve bands are in use.");
  if (og_is_on(ui, row_of(view->selected, OG_EQ_BAND_ON))) step_q(ui, view->selected, gesture);
  if (gesture.double_clicked && index < OG_EQ_BANDS) {
    add_band(ui, index, og_plot_values(plot, ui->pointer.at));
    view->selected = index;
  }
}

static OgPoint place_of(const OgPlot* plot, const OgEqBand* band) {
  return (OgPoint){og_plot_x(plot, band->freq_hz),
                   og_plot_y(plot, og_eq_has_gain(band->type) ? band->gain_db : 0)};
}

// A node beyond the graph waits at its edge.
static OgPoint kept_in(const OgPlot* plot, OgPoint at) {
  return og_middle(og_kept_inside(og_around(at, 0, 0), plot->box));
}

static void drag_node(OgUi* ui, const OgPlot* plot, uint32_t index, OgGesture gesture) {
  const OgEqBand band     = og_eq_band(ui->controls.values, index);
  const uint32_t freq_row = row_of(index, OG_EQ_BAND_FREQ), gain_row = row_of(index, OG_EQ_BAND_GAIN);
  if (gesture.pressed) {
    ui->dragged = place_of(plot, &band);
    og_controls_hold(&ui->controls, freq_row);
    if (og_eq_has_gain(band.type)) og_controls_hold(&ui->controls, gain_row);
  }
  if (!gesture.dragged || !band.on) return;
  ui->dragged          = (OgPoint){ui->dragged.x + gesture.moved.x, ui->dragged.y + gesture.moved.y};
  const OgPoint values = og_plot_values(plot, ui->dragged);
  set(ui, freq_row, values.x, gesture.fine);
  if (og_eq_has_gain(band.type)) set(ui, gain_row, values.y, gesture.fine);
}

// What is written beside a node goes on the side away from its curve.
static bool is_cut(const OgEqBand* band) {
  return og_eq_has_gain(band->type) && band->gain_db < 0;
}

static void show_readout(OgUi* ui, const OgPlot* plot, uint32_t index, OgPoint at) {
  const OgEqBand      band   = og_eq_band(ui->controls.values, index);
  const OgEqBandParam second = og_eq_has_slope(band.type) ? OG_EQ_BAND_SLOPE : OG_EQ_BAND_GAIN;
  const uint32_t      rows[] = {row_of(index, OG_EQ_BAND_FREQ), row_of(index, second),
                                row_of(index, OG_EQ_BAND_Q)};
  OgText              parts[OG_COUNT(rows)];
  for (size_t i = 0; i < OG_COUNT(rows); ++i)
    parts[i] = og_value_text(og_param(ui, rows[i]), og_value(ui, rows[i]));
  const OgText text       = og_eq_has_gain(band.type) || og_eq_has_slope(band.type)
                                ? og_words("%s   %s   Q %s", parts[0].text, parts[1].text, parts[2].text)
                                : og_words("%s   Q %s", parts[0].text, parts[2].text);
  const bool   room_above = at.y > plot->box.y + 40, room_below = at.y < og_bottom(plot->box) - 40;
  at.y += (is_cut(&band) && room_below) || !room_above ? 27 : -27;
  og_plot_tag(ui, og_plot_tag_box(ui, plot, at, text.text), text.text, OG_INK);
}

static void show_node(OgUi* ui, OgEqView* view, const OgPlot* plot, uint32_t index) {
  const OgEqBand band = og_eq_band(ui->controls.values, index);
  if (!band.on) return;
  const OgPoint   at = kept_in(plot, place_of(plot, &band));
  const OgGesture gesture =
      og_region(ui, og_id(OG_PART_NODE, index), og_around(at, 2 * REACH, 2 * REACH),
                "Drag for frequency and gain; the wheel sets Q; double-click removes the band.");
  if (gesture.pressed || gesture.notches) view->selected = index;
  if (gesture.double_clicked) og_controls_set(&ui->controls, row_of(index, OG_EQ_BAND_ON), 0);
  step_q(ui, index, gesture);
  drag_node(ui, plot, index, gesture);

  const bool selected = index == view->selected;
  if (gesture.hovered) og_disc(ui->scene, at, REACH + 1, og_faded(ui->accent, 0.25f));
  og_disc(ui->scene, at, RADIUS + 0.5f, selected ? OG_INK : ui->accent);
  og_disc(ui->scene, at, RADIUS - 1, selected ? ui->accent : OG_WELL);
  og_text(ui->scene, og_around(at, 2 * RADIUS, 2 * RADIUS), og_words("%u", index + 1).text,
          (OgTextStyle){OG_FONT_SMALL, OG_CENTRE, selected ? OG_WELL : OG_INK});
  if (band.route != OG_EQ_BOTH) {
    const char* route = og_param(ui, row_of(index, OG_EQ_BAND_ROUTE))->choices[band.route];
    og_text(ui->scene, (OgRect){at.x + RADIUS + 2, at.y + (is_cut(&band) ? 1.0f : -15.0f), 14, 14},
            og_words("%c", *route).text, (OgTextStyle){OG_FONT_STRONG, OG_LEFT, ui->accent});
  }
}

void og_eq_show_nodes(OgUi* ui, OgEqView* view, const OgPlot* plot) {
  use_background(ui, view, plot);
  const uint32_t front = view->selected;
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    if (index != front) show_node(ui, view, plot, index);
  }
  show_node(ui, view, plot, front);

  bool any = false;
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(ui->controls.values, index);
    any |= band.on;
    if (band.on && ui->pointer.hovered == og_id(OG_PART_NODE, index)) {
      show_readout(ui, plot, index, kept_in(plot, place_of(plot, &band)));
    }
  }
  if (!any) {
    const char* advice = "Double-click anywhere to add a band";
    og_plot_tag(ui, og_plot_tag_box(ui, plot, (OgPoint){og_middle(plot->box).x, plot->box.y + 24}, advice),
                advice, OG_INK_SOFT);
  }
}
