// The equaliser's window: the graph, a tab for each band, and the controls of the selected one.
#include "eq/view.h"

#include "ui/widgets/cards.h"

static const float RANGES_DB[] = {18, 36, 6, 12}; // In the order in which the button goes through them.
static const float TABS_HEIGHT = 26;

static void show_controls(OgUi* ui, OgRect* area, uint32_t index) {
  const OgEqBand band   = og_eq_band(ui->controls.values, index);
  const uint32_t route  = OG_EQ_PARAM(index, OG_EQ_BAND_ROUTE);
  const bool     stereo = og_controls_has(&ui->controls, route);
  OgColumn       columns[8];
  uint32_t       count = 0;
  columns[count++] = (OgColumn){OG_EQ_PARAM(index, OG_EQ_BAND_ON), OG_EQ_PARAM(index, OG_EQ_BAND_TYPE), 96};
  if (stereo) columns[count++] = (OgColumn){route, .width = 86, .idle = !band.on};
  columns[count++] = (OgColumn){OG_EQ_PARAM(index, OG_EQ_BAND_FREQ), .width = 64, .idle = !band.on};
  columns[count++] = (OgColumn){OG_EQ_PARAM(index, OG_EQ_BAND_GAIN), .width = 62,
                                .idle = !band.on || !og_eq_has_gain(band.type)};
  columns[count++] = (OgColumn){OG_EQ_PARAM(index, OG_EQ_BAND_Q), .width = 54, .idle = !band.on};
  columns[count++] = (OgColumn){OG_EQ_PARAM(index, OG_EQ_BAND_SLOPE), .width = 76,
                                .idle = !band.on || !og_eq_has_slope(band.type)};
  columns[count++] = (OgColumn){OG_EQ_PHASE, OG_EQ_RESOLUTION, 90, true};
  columns[count++] = (OgColumn){OG_EQ_GAIN, .width = 62};
  og_cards(ui, area, columns, count);
}

static OgText short_frequency(float freq_hz) {
  if (freq_hz < 999.5f) return og_quantity((double)freq_hz, 0, "");
  return og_words("%sk", og_quantity((double)freq_hz / 1000, freq_hz < 9950, "").text);
}

static void show_tab(OgUi* ui, OgEqView* view, OgRect box, uint32_t index) {
  const OgEqBand  band    = og_eq_band(ui->controls.values, index);
  const OgGesture gesture = og_region(ui, og_id(OG_PART_BUTTON, index), box,
                                      "Shows this band's controls. Double-click to turn the band on or off.");
  if (gesture.pressed) view->selected = index;
  if (gesture.double_clicked)
    og_controls_set(&ui->controls, OG_EQ_PARAM(index, OG_EQ_BAND_ON), band.on ? 0 : 1);

  og_box(ui->scene, box, OG_FIELD_CORNER, gesture.hovered ? OG_RAISED_HOVER : band.on ? OG_RAISED : OG_CARD);
  if (index == view->selected) og_outline(ui->scene, box, OG_FIELD_CORNER, ui->accent);
  const OgText number = og_words("%u", index + 1);
  box                 = og_inset(box, og_max(0.5f * box.w - 23, 4), 0);
  og_text(ui->scene, box, number.text,
          band.on ? (OgTextStyle){OG_FONT_STRONG, OG_LEFT, ui->accent}
                  : (OgTextStyle){OG_FONT_LABEL, OG_CENTRE, OG_INK_FAINT});
  if (band.on)
    og_text(ui->scene, box, short_frequency(band.freq_hz).text,
            (OgTextStyle){OG_FONT_LABEL, OG_RIGHT, OG_INK});
}

static void show_tabs(OgUi* ui, OgEqView* view, OgRect* area) {
  const OgRect row   = og_cut_bottom(area, TABS_HEIGHT);
  const float  pitch = (row.w + 4) / OG_EQ_BANDS;
  og_cut_bottom(area, OG_GAP);
  for (uint32_t i = 0; i < OG_EQ_BANDS; ++i)
    show_tab(ui, view, (OgRect){row.x + (float)i * pitch, row.y, pitch - 4, row.h}, i);
}

static void show_graph(OgUi* ui, OgEqView* view, OgRect area) {
  const float  range = RANGES_DB[view->zoom];
  const OgPlot plot =
      og_plot(ui, area, OG_AUDIO_SCALE, (OgScale){-range, range, "dB", .step = range / 3}, true);
  OgRect beside = og_eq_show_curves(ui, view, &plot);
  og_eq_show_nodes(ui, view, &plot);
  if (og_plain_button(ui, og_cut_left(&beside, 60), OG_EQ_BANDS, og_words("±%d dB", (int)range).text, false,
                      "Changes the range of gains that the graph shows.")) {
    view->zoom = (view->zoom + 1) % OG_COUNT(RANGES_DB);
  }
}

static uint32_t first_band_on(const OgUi* ui) {
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    if (og_is_on(ui, OG_EQ_PARAM(index, OG_EQ_BAND_ON))) return index;
  }
  return 0;
}

static void show(OgUi* ui, void* self, OgRect area) {
  OgEqView* view = self;
  if (!view->visited) view->selected = first_band_on(ui);
  view->visited |= ui->pointer.inside;
  show_controls(ui, &area, view->selected);
  show_tabs(ui, view, &area);
  show_graph(ui, view, area);
}

const OgView og_eq_view = {&og_eq_info, sizeof(OgEqView), .show = show};
