#include "eq/view_nodes.h"

#include "base/notes.h"
#include "ui/core/values.h"
#include "ui/widgets/menu.h"

static const float RADIUS = 9, REACH = 13;

// A band that is added beyond these starts as a cut.
static const float LOW_CUTS_BELOW_HZ = 40, HIGH_CUTS_ABOVE_HZ = 14000;

static uint32_t row_of(uint32_t index, OgEqBandParam which) {
  return OG_EQ_PARAM(index, which);
}

static void set(OgUi* ui, uint32_t row, float value, bool fine) {
  og_controls_hold(&ui->controls, row);
  og_controls_set(&ui->controls, row, og_value_rounded(og_param(ui, row), value, fine));
}

void og_eq_select(OgUi* ui, OgEqView* view, uint32_t index) {
  view->selected        = index;
  view->on_curve        = false;
  *view->notice.heading = '\0';
  if (og_is_on(ui, OG_EQ_SOLO)) og_controls_set(&ui->controls, OG_EQ_SOLO, (float)index + 1);
}

static void turn_wheel(OgUi* ui, uint32_t index, OgEqType type, OgGesture gesture) {
  const uint32_t row =
      row_of(index, og_eq_has_slope(type) && !gesture.fine ? OG_EQ_BAND_SLOPE : OG_EQ_BAND_Q);
  if (!gesture.notches) return;
  og_controls_set(&ui->controls, row,
                  og_value_stepped(og_param(ui, row), og_value(ui, row), gesture.notches, gesture.fine));
}

static void open_menu(OgUi* ui, uint32_t index, OgEqType type) {
  static const float SLOPES[] = {6, 12, 18, 24, 36, 48, 96, 6000};

  const uint32_t slope = row_of(index, OG_EQ_BAND_SLOPE), route = row_of(index, OG_EQ_BAND_ROUTE);
  og_menu_open(ui, og_around(ui->pointer.at, 0, 0), NULL);
  og_menu_add_heading(ui, "Type");
  og_menu_add_choices(ui, row_of(index, OG_EQ_BAND_TYPE));
  og_menu_add_heading(ui, og_eq_has_slope(type) ? "Slope" : "Slope, as a cut");
  for (size_t i = 0; i < OG_COUNT(SLOPES); ++i) {
    const OgText label =
        i + 1 < OG_COUNT(SLOPES) ? og_words("%d dB/oct", (int)SLOPES[i]) : og_words("Brick wall");
    og_menu_add(ui, (OgMenuItem){label, slope, SLOPES[i], og_value(ui, slope) == SLOPES[i]});
  }
  if (!og_controls_has(&ui->controls, route)) return;
  og_menu_add_heading(ui, "Route");
  og_menu_add_choices(ui, route);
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
  static const OgEqBandParam TO_DEFAULT[] = {OG_EQ_BAND_Q, OG_EQ_BAND_SLOPE, OG_EQ_BAND_ROUTE};
  for (size_t i = 0; i < OG_COUNT(TO_DEFAULT); ++i) {
    const uint32_t row = row_of(index, TO_DEFAULT[i]);
    og_controls_set(&ui->controls, row, og_param(ui, row)->initial);
  }
  const OgEqType type = values.x < LOW_CUTS_BELOW_HZ    ? OG_EQ_LOW_CUT
                        : values.x > HIGH_CUTS_ABOVE_HZ ? OG_EQ_HIGH_CUT
                                                        : OG_EQ_BELL;
  og_controls_set(&ui->controls, row_of(index, OG_EQ_BAND_TYPE), (float)type);
  set(ui, row_of(index, OG_EQ_BAND_FREQ), values.x, false);
  set(ui, row_of(index, OG_EQ_BAND_GAIN), type == OG_EQ_BELL ? values.y : 0, false);
  og_controls_set(&ui->controls, row_of(index, OG_EQ_BAND_ON), 1);
}

static OgText note_of(float freq_hz) {
  const OgNote note = og_nearest_note((double)freq_hz, 440);
  return og_words("%s %s", og_note_name(note.number).text, og_signed_quantity(note.cents, 0, "ct").text);
}

static void show_pointer(OgUi* ui, const OgPlot* plot) {
  const OgPoint  at = ui->pointer.at, values = og_plot_values(plot, at);
  const OgParam* freq = og_param(ui, row_of(0, OG_EQ_BAND_FREQ));
  const OgText   text = og_words("%s   %s   %s", og_value_text(freq, values.x).text, note_of(values.x).text,
                                 og_signed_quantity((double)values.y, 1, "dB").text);
  og_box(ui->scene, (OgRect){at.x - 0.5f, plot->box.y, 1, plot->box.h}, 0, og_faded(OG_INK, 0.22f));
  og_plot_tag(ui, og_plot_tag_box(ui, plot, (OgPoint){at.x, og_bottom(plot->box)}, text.text), text.text,
              OG_INK);
}

static void use_background(OgUi* ui, OgEqView* view, const OgPlot* plot) {
  const uint32_t  index = free_band(ui);
  const OgGesture gesture =
      og_region(ui, og_id(OG_PART_GRAPH, 0), plot->box,
                index < OG_EQ_BANDS ? "Double-click to add a band; near either end it is a cut."
                                    : "All twelve bands are in use.");
  if (gesture.hovered && og_contains(plot->box, ui->pointer.at)) show_pointer(ui, plot);
  if (gesture.double_clicked && index < OG_EQ_BANDS) {
    add_band(ui, index, og_plot_values(plot, ui->pointer.at));
    og_eq_select(ui, view, index);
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
  const OgText note = note_of(band.freq_hz);
  const OgText text =
      og_eq_has_gain(band.type) || og_eq_has_slope(band.type)
          ? og_words("%s   %s   %s   Q %s", parts[0].text, note.text, parts[1].text, parts[2].text)
          : og_words("%s   %s   Q %s", parts[0].text, note.text, parts[2].text);
  const bool room_above = at.y > plot->box.y + 40, room_below = at.y < og_bottom(plot->box) - 40;
  at.y += (is_cut(&band) && room_below) || !room_above ? 27 : -27;
  og_plot_tag(ui, og_plot_tag_box(ui, plot, at, text.text), text.text, OG_INK);
}

static void show_node(OgUi* ui, OgEqView* view, const OgPlot* plot, uint32_t index) {
  const OgEqBand band = og_eq_band(ui->controls.values, index);
  if (!band.on) return;
  const OgPoint   at = kept_in(plot, place_of(plot, &band));
  const OgGesture gesture =
      og_region(ui, og_id(OG_PART_NODE, index), og_around(at, 2 * REACH, 2 * REACH),
                og_eq_has_slope(band.type)
                    ? "Drag; the wheel sets the slope; right-click for more; double-click removes the band."
                    : "Drag; the wheel sets Q; right-click for more; double-click removes the band.");
  if (gesture.pressed || gesture.notches || gesture.right_clicked) og_eq_select(ui, view, index);
  if (gesture.right_clicked) open_menu(ui, index, band.type);
  if (gesture.double_clicked) og_controls_set(&ui->controls, row_of(index, OG_EQ_BAND_ON), 0);
  turn_wheel(ui, index, band.type, gesture);
  drag_node(ui, plot, index, gesture);

  const bool     selected = index == view->selected && !view->on_curve;
  const OgColour colour   = og_eq_band_colour(index);
  if (gesture.hovered) og_disc(ui->scene, at, REACH + 1, og_faded(colour, 0.25f));
  og_disc(ui->scene, at, RADIUS + 0.5f, selected ? OG_INK : colour);
  og_disc(ui->scene, at, RADIUS - 1, selected ? colour : OG_WELL);
  og_text(ui->scene, og_around(at, 2 * RADIUS, 2 * RADIUS), og_words("%u", index + 1).text,
          (OgTextStyle){OG_FONT_SMALL, OG_CENTRE, selected ? OG_WELL : OG_INK});
  if (band.route != OG_EQ_BOTH) {
    const char* route = og_param(ui, row_of(index, OG_EQ_BAND_ROUTE))->choices[band.route];
    og_text(ui->scene, (OgRect){at.x + RADIUS + 2, at.y + (is_cut(&band) ? 1.0f : -15.0f), 14, 14},
            og_words("%c", *route).text, (OgTextStyle){OG_FONT_STRONG, OG_LEFT, colour});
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
  if (!any && !og_learned(ui).count) {
    const char* advice = "Double-click anywhere to add a band, or drop a correction file here";
    og_plot_tag(ui, og_plot_tag_box(ui, plot, (OgPoint){og_middle(plot->box).x, plot->box.y + 24}, advice),
                advice, OG_INK_SOFT);
  }
}
