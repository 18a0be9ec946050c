// The equaliser's window: the graph, a tab for each band and for the curve, and the controls of the selected
// one.
#include "eq/view_curves.h"
#include "eq/view_import.h"
#include "eq/view_nodes.h"
#include "eq/view_spectra.h"
#include "ui/widgets/cards.h"

static const float RANGES_DB[] = {18, 36, 6, 12}; // In the order in which the button goes through them.
static const float TABS_HEIGHT = 26;

// The columns that follow those of the band or the curve.
static void show_cards(OgUi* ui, OgRect* area, OgColumn* columns, uint32_t count) {
  columns[count++] = (OgColumn){OG_EQ_PHASE, OG_EQ_RESOLUTION, 90, true};
  columns[count++] = (OgColumn){OG_EQ_GAIN, .width = 62};
  og_cards(ui, area, columns, count);
}

static void show_band_controls(OgUi* ui, OgRect* area, uint32_t index) {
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
  show_cards(ui, area, columns, count);
}

static OgRect cut_button(OgRect* column) {
  const OgRect box = og_cut_top(column, 28);
  og_cut_top(column, 5);
  return box;
}

static const char* match_state(const OgUi* ui, const OgEqStored* stored) {
  if (og_is_on(ui, OG_EQ_LEARN) || og_is_on(ui, OG_EQ_LEARN_REFERENCE)) return "Click again to end";
  if (stored->reference.count) return stored->input.count ? "Matched" : "Now learn the input";
  return stored->input.count ? "Now the reference" : "Learn both to match";
}

static void show_match_buttons(OgUi* ui, OgRect column, const OgEqStored* stored) {
  const bool matched = stored->reference.count && stored->input.count;
  og_button(ui, cut_button(&column), OG_EQ_LEARN_REFERENCE, NULL);
  og_button(ui, cut_button(&column), OG_EQ_LEARN, NULL);
  og_text(ui->scene, column, match_state(ui, stored),
          (OgTextStyle){OG_FONT_LABEL, OG_CENTRE, matched ? OG_EQ_CURVE_COLOUR : OG_INK_FAINT});
}

static void show_curve_controls(OgUi* ui, OgEqView* view, OgRect* area, const OgEqStored* stored) {
  const bool matched = stored->reference.count && stored->input.count;
  const bool any     = matched || stored->curves[0].count || stored->curves[1].count;
  OgRect     files = {0}, lessons = {0};
  OgColumn   columns[7] = {{.width = 96, .custom = &files},
                           {OG_EQ_CURVE_AMOUNT, .width = 64, .idle = !any},
                           {.width = 124, .starts_card = true, .custom = &lessons},
                           {OG_EQ_MATCH_SMOOTHING, .width = 70, .idle = !matched},
                           {OG_EQ_MATCH_LIMIT, .width = 64, .idle = !matched}};
  show_cards(ui, area, columns, 5);
  if (og_plain_button(ui, cut_button(&files), OG_EQ_IMPORT_BUTTON, "Import…", view->chooser.open,
                      "Chooses a correction file. One can also be dropped on the window."))
    (view->chooser.open ? og_chooser_close : og_chooser_open)(&view->chooser);
  ui->paste_wanted |= og_plain_button(ui, cut_button(&files), OG_EQ_PASTE_BUTTON, "Paste", false,
                                      "Imports the filters or the table on the clipboard, as Ctrl+V does.");
  og_button(ui, cut_button(&files), OG_EQ_FORGET, NULL);
  show_match_buttons(ui, lessons, stored);
}

static OgText short_frequency(float freq_hz) {
  if (freq_hz < 999.5f) return og_quantity((double)freq_hz, 0, "");
  return og_words("%sk", og_quantity((double)freq_hz / 1000, freq_hz < 9950, "").text);
}

static void show_tab(OgUi* ui, OgEqView* view, OgRect box, uint32_t index) {
  const OgEqBand  band    = og_eq_band(ui->controls.values, index);
  const OgGesture gesture = og_region(ui, og_id(OG_PART_BUTTON, index), box,
                                      "Shows this band's controls. Double-click to turn the band on or off.");
  if (gesture.pressed) og_eq_select(ui, view, index);
  if (gesture.double_clicked)
    og_controls_set(&ui->controls, OG_EQ_PARAM(index, OG_EQ_BAND_ON), band.on ? 0 : 1);

  og_box(ui->scene, box, OG_FIELD_CORNER, gesture.hovered ? OG_RAISED_HOVER : band.on ? OG_RAISED : OG_CARD);
  if (index == view->selected && !view->on_curve)
    og_outline(ui->scene, box, OG_FIELD_CORNER, og_eq_band_colour(index));
  const OgText number = og_words("%u", index + 1);
  box                 = og_inset(box, og_max(0.5f * box.w - 23, 4), 0);
  og_text(ui->scene, box, number.text,
          band.on ? (OgTextStyle){OG_FONT_STRONG, OG_LEFT, og_eq_band_colour(index)}
                  : (OgTextStyle){OG_FONT_LABEL, OG_CENTRE, OG_INK_FAINT});
  if (band.on)
    og_text(ui->scene, box, short_frequency(band.freq_hz).text,
            (OgTextStyle){OG_FONT_LABEL, OG_RIGHT, OG_INK});
}

static void show_curve_tab(OgUi* ui, OgEqView* view, OgRect box) {
  const OgGesture gesture = og_region(ui, og_id(OG_PART_BUTTON, OG_EQ_CURVE_TAB), box,
                                      "Imports a correction, or matches a reference.");
  const bool      used    = og_learned(ui).count;
  view->on_curve |= gesture.pressed;
  og_box(ui->scene, box, OG_FIELD_CORNER, gesture.hovered ? OG_RAISED_HOVER : used ? OG_RAISED : OG_CARD);
  if (view->on_curve) og_outline(ui->scene, box, OG_FIELD_CORNER, OG_EQ_CURVE_COLOUR);
  og_text(ui->scene, box, "Curve",
          (OgTextStyle){OG_FONT_LABEL, OG_CENTRE, used ? OG_EQ_CURVE_COLOUR : OG_INK_SOFT});
}

static void show_tabs(OgUi* ui, OgEqView* view, OgRect* area) {
  OgRect       row = og_cut_bottom(area, TABS_HEIGHT);
  const OgText makeup =
      og_words("Auto %s", og_signed_quantity((double)og_value(ui, OG_EQ_MAKEUP), 1, "").text);
  og_cut_bottom(area, OG_GAP);
  og_button(ui, og_cut_right(&row, 76), OG_EQ_AUTO_GAIN, og_is_on(ui, OG_EQ_AUTO_GAIN) ? makeup.text : NULL);
  og_cut_right(&row, OG_GAP);
  show_curve_tab(ui, view, og_cut_right(&row, 48));
  const float pitch = row.w / OG_EQ_BANDS;
  for (uint32_t i = 0; i < OG_EQ_BANDS; ++i)
    show_tab(ui, view, (OgRect){row.x + (float)i * pitch, row.y, pitch - 3, row.h}, i);
}

static void show_tools(OgUi* ui, OgEqView* view, OgRect row) {
  if (og_plain_button(ui, og_cut_left(&row, 56), OG_EQ_RANGE_BUTTON,
                      og_words("±%d dB", (int)RANGES_DB[view->zoom]).text, false,
                      "Changes the range of gains that the graph shows."))
    view->zoom = (view->zoom + 1) % OG_COUNT(RANGES_DB);
  og_cut_left(&row, 4);
  og_eq_show_spectrum_buttons(ui, view, &row);
  og_cut_left(&row, 4);
  const int    soloed = (int)og_value(ui, OG_EQ_SOLO);
  const OgText label  = soloed ? og_words("Solo %d", soloed) : og_words("Solo");
  if (og_plain_button(ui, og_cut_left(&row, 56), OG_EQ_SOLO_BUTTON, label.text, soloed,
                      "Plays only the sound that the selected band acts on."))
    og_controls_set(&ui->controls, OG_EQ_SOLO, soloed ? 0 : (float)view->selected + 1);
}

static void show_graph(OgUi* ui, OgEqView* view, OgRect area) {
  const float  range = RANGES_DB[view->zoom];
  const OgPlot plot =
      og_plot(ui, area, OG_AUDIO_SCALE, (OgScale){-range, range, "dB", .step = range / 3}, true);
  OgLegendItem legend[5];
  OgText       label;
  uint32_t     count = og_eq_show_spectra(ui, view, &plot, legend);
  count += og_eq_show_curves(ui, view, &plot, legend + count, &label);
  og_eq_show_nodes(ui, view, &plot);
  show_tools(ui, view, og_plot_legend(ui, &plot, legend, count));
  og_eq_show_notice(ui, &view->notice, &plot);
}

// When other bands than the selected one come or go, or a preset does, it was not done by hand.
static void keep_selection_in_use(const OgUi* ui, OgEqView* view) {
  const int preset = og_controls_preset(&ui->controls);
  uint32_t  on     = 0;
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index)
    on |= (uint32_t)og_is_on(ui, OG_EQ_PARAM(index, OG_EQ_BAND_ON)) << index;
  const uint32_t selected = 1U << view->selected;
  const bool     chosen   = preset >= 0 && preset != view->preset;
  const bool     loaded   = ((on ^ view->bands_on) & ~selected) || chosen;
  if (chosen && on) {
    view->on_curve        = false;
    *view->notice.heading = '\0';
  }
  if (loaded && on && !(on & selected)) view->selected = (uint32_t)__builtin_ctz(on);
  view->bands_on = on;
  view->preset   = preset;
}

static void show(OgUi* ui, void* self, OgRect area) {
  OgEqView*        view   = self;
  const OgEqStored stored = og_eq_work_out_traces(ui, &view->traces);
  keep_selection_in_use(ui, view);
  if (view->on_curve) {
    show_curve_controls(ui, view, &area, &stored);
  } else {
    show_band_controls(ui, &area, view->selected);
  }
  show_tabs(ui, view, &area);
  if (!view->chooser.open) {
    show_graph(ui, view, area);
    return;
  }
  const char* path = og_chooser(ui, &view->chooser, area, "Import from");
  if (path) og_eq_receive(ui, view, &(OgParcel){&path, 1});
}

static void close_view(void* self) {
  og_chooser_close(&((OgEqView*)self)->chooser);
}

const OgView og_eq_view = {&og_eq_info,         sizeof(OgEqView), show,
                           og_eq_hear_spectrum, close_view,       og_eq_receive};
