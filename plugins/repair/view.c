// The repairer's window: the waveform before and after with its repairs marked, and one of them close up.
#include "repair/params.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plot.h"

enum { POINTS = OG_REPAIR_POINTS };

#define CLICK_COLOUR 0xffffc857U

// NULL until the display has arrived whole.
static const float* row_of(const OgUi* ui, uint32_t display, uint32_t row) {
  const OgShown shown = ui->displays[display];
  return shown.count >= (row + 1) * POINTS ? shown.values + row * POINTS : NULL;
}

static void show_row(OgUi* ui, const OgPlot* plot, uint32_t display, uint32_t row, OgTraceStyle style) {
  const float* values = row_of(ui, display, row);
  if (values) og_plot_curve(ui, plot, values, POINTS, style);
}

// For the first `rows` of a display. In coarse steps, so that the scale seldom changes.
static OgScale level_scale(const OgUi* ui, uint32_t display, uint32_t rows) {
  const OgShown shown = ui->displays[display];
  float         peak  = 0.05f;
  for (uint32_t i = 0; i < og_min_u32(shown.count, rows * POINTS); ++i)
    peak = og_max(peak, fabsf(shown.values[i]));
  const float top = (float)og_round_step((double)og_min(peak, 1000));
  return (OgScale){-top, top, "Level"};
}

// Peaks are marked along the top, and clicks along the bottom.
static void show_marks(OgUi* ui, const OgPlot* plot, uint32_t row, float y, OgColour colour) {
  const float *marks = row_of(ui, OG_REPAIR_WAVEFORM, row), width = plot->box.w / POINTS;
  for (uint32_t i = 0, begin = 0; marks && i <= POINTS; ++i) {
    if (i < POINTS && marks[i] > 0) continue;
    if (i > begin)
      og_box(ui->scene, (OgRect){plot->box.x + (float)begin * width, y, (float)(i - begin) * width, 7}, 0,
             colour);
    begin = i + 1;
  }
}

static void show_full_scale(OgUi* ui, const OgPlot* plot) {
  const float level = (float)og_db_to_gain(-(double)og_value(ui, OG_REPAIR_GAIN));
  for (int sign = -1; level < plot->y.high && sign <= 1; sign += 2) {
    const float y = og_plot_y(plot, (float)sign * level);
    og_box(ui->scene, (OgRect){plot->box.x, y, plot->box.w, 1}, 0, OG_INK_SOFT);
    og_text(ui->scene, (OgRect){plot->box.x + 4, sign > 0 ? y - OG_LINE_HEIGHT : y, 160, OG_LINE_HEIGHT},
            "Full scale at this gain", (OgTextStyle){OG_FONT_SMALL, OG_LEFT, OG_INK_SOFT});
  }
}

static void show_waveform(OgUi* ui, OgRect area) {
  const OgPlot plot = og_plot(ui, area, (OgScale){-OG_REPAIR_WAVEFORM_SECONDS, 0, "s"},
                              level_scale(ui, OG_REPAIR_WAVEFORM, OG_REPAIR_PEAK_MARKS), false);
  og_region(
      ui, og_id(OG_PART_GRAPH, 0), plot.box,
      "Newest at the right. Rebuilt peaks are marked along the top, and filled clicks along the bottom.");
  const OgLegendItem parts[] = {{"Unchanged", {OG_INK_IDLE, .opacity = 1}},
                                {"Rebuilt", {ui->accent, .opacity = 1}},
                                {"Removed", {CLICK_COLOUR, .opacity = 1}}};
  for (uint32_t low = 0; low < 2; ++low) {
    const float* before = row_of(ui, OG_REPAIR_WAVEFORM, OG_REPAIR_HIGH_BEFORE + low);
    const float* after  = row_of(ui, OG_REPAIR_WAVEFORM, OG_REPAIR_HIGH_AFTER + low);
    if (!before || !after) break;
    float both[POINTS];
    for (uint32_t i = 0; i < POINTS; ++i) both[i] = fabsf(before[i]) < fabsf(after[i]) ? before[i] : after[i];
    og_plot_curve(ui, &plot, before, POINTS, parts[2].style);
    og_plot_curve(ui, &plot, after, POINTS, parts[1].style);
    og_plot_curve(ui, &plot, both, POINTS, (OgTraceStyle){OG_INK_IDLE, 1, 1});
  }
  show_marks(ui, &plot, OG_REPAIR_PEAK_MARKS, plot.box.y, ui->accent);
  show_marks(ui, &plot, OG_REPAIR_CLICK_MARKS, og_bottom(plot.box) - 7, CLICK_COLOUR);
  show_full_scale(ui, &plot);
  const OgRect beside = og_inset(og_plot_legend(ui, &plot, parts, OG_COUNT(parts)), OG_GAP, 0);
  const bool   on     = og_is_on(ui, OG_ENABLED);
  if (!on || og_is_on(ui, OG_REPAIR_LISTEN)) {
    og_text(ui->scene, beside, on ? "Playing only the damage" : "Bypassed: not heard",
            (OgTextStyle){OG_FONT_STRONG, OG_LEFT, OG_WARNING});
  }
}

static void show_close_up(OgUi* ui, OgRect area) {
  const OgPlot plot = og_plot(ui, area, (OgScale){0, OG_REPAIR_CLOSE_UP_MS, "ms"},
                              level_scale(ui, OG_REPAIR_CLOSE_UP, OG_REPAIR_CLOSE_UP_ROWS), false);
  og_region(ui, og_id(OG_PART_GRAPH, 1), plot.box, "A recent repair, close up.");
  const OgLegendItem curves[] = {{"Before", {OG_INK_FAINT, 2.5f}}, {"After", {OG_INK, 1.25f}}};
  for (uint32_t row = 0; row < OG_COUNT(curves); ++row)
    show_row(ui, &plot, OG_REPAIR_CLOSE_UP, row, curves[row].style);
  og_plot_legend(ui, &plot, curves, OG_COUNT(curves));
}

static void show_stage(OgUi* ui, OgRect box, uint32_t row, uint32_t count_row) {
  og_field(ui, og_cut_top(&box, 42), row, false);
  og_cut_bottom(&box, 3);
  og_reading(ui, og_cut_bottom(&box, 42), count_row, NULL,
             og_quantity((double)og_value(ui, count_row), 0, "").text);
}

static void show_headroom(OgUi* ui, OgRect box) {
  const float  headroom = og_value(ui, OG_REPAIR_HEADROOM);
  const OgText text     = headroom < 0 ? og_words("%s over", og_quantity(-(double)headroom, 1, "dB").text)
                                       : og_quantity((double)headroom, 1, "dB");
  og_reading(ui, og_cut_top(&box, 42), OG_REPAIR_HEADROOM, NULL,
             headroom < OG_REPAIR_MOST_HEADROOM_DB ? text.text : "Silent");
  og_cut_bottom(&box, 3);
  if (og_plain_button(ui, og_cut_bottom(&box, OG_FIELD_HEIGHT), 0, "Make room", headroom < 0,
                      "Turns the gain down until the highest peak so far is 1 dB under full scale.") &&
      headroom < 1) {
    og_controls_set(&ui->controls, OG_REPAIR_GAIN,
                    0.1f * floorf(10 * (og_value(ui, OG_REPAIR_GAIN) + headroom - 1)));
  }
}

static void show(OgUi* ui, void* self, OgRect area) {
  (void)self;
  OgRect         declip = {0}, declick = {0}, headroom = {0};
  const OgColumn columns[] = {
      {.width = 100, .custom = &declip},
      {.width = 100, .starts_card = true, .custom = &declick},
      {OG_REPAIR_SENSITIVITY, .width = 72, .idle = !og_is_on(ui, OG_REPAIR_DECLICK)},
      {OG_REPAIR_GAIN, .width = 72, .starts_card = true},
      {.width = 104, .custom = &headroom},
      {OG_REPAIR_LISTEN, OG_REPAIR_CLEAR, 90, true},
  };
  og_cards(ui, &area, columns, OG_COUNT(columns));
  show_stage(ui, declip, OG_REPAIR_DECLIP, OG_REPAIR_PEAKS);
  show_stage(ui, declick, OG_REPAIR_DECLICK, OG_REPAIR_CLICKS);
  show_headroom(ui, headroom);
  show_close_up(ui, og_cut_right(&area, roundf(0.32f * area.w)));
  og_cut_right(&area, OG_GAP);
  show_waveform(ui, area);
}

const OgView og_repair_view = {&og_repair_info, .show = show};
