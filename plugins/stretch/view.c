// The time stretcher's window: the speed, beside the history and its play head.
#include "stretch/params.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plot.h"

static const char* speed_name(const OgUi* ui) {
  const float speed = og_value(ui, OG_STRETCH_SPEED);
  if (og_is_on(ui, OG_STRETCH_FROZEN)) return "Frozen";
  if (speed <= 0) return speed < 0 ? "Backwards" : "Standing still";
  if (speed == 1) return "As played";
  return speed < 1 ? "Slower, falling behind" : "Faster, catching up";
}

static void show_speed(OgUi* ui, OgRect* area) {
  static const OgStop STOPS[] = {{"−1", -1}, {"¼", 0.25f}, {"½", 0.5f}, {"1", 1}, {"2", 2}};
  og_dial_card(ui, area, &(OgDialCard){OG_STRETCH_SPEED, 0.05f, 24, speed_name(ui), STOPS, OG_COUNT(STOPS)});
}

// In coarse steps, so that quiet sound fills the picture and the scale seldom changes.
static float full_scale(OgShown waveform) {
  float peak = 0.05f;
  for (uint32_t i = 0; i < waveform.count; ++i) peak = og_max(peak, waveform.values[i]);
  return og_min((float)og_round_step((double)peak), 1);
}

static void show_waveform(OgUi* ui, const OgPlot* plot, OgRect part, OgTraceStyle style) {
  const OgShown waveform = ui->displays[OG_STRETCH_WAVEFORM];
  OgPlot        mirrored = *plot;
  mirrored.y             = (OgScale){plot->y.high, plot->y.low};
  og_clip(ui->scene, part);
  og_plot_curve(ui, plot, waveform.values, waveform.count, style);
  og_plot_curve(ui, &mirrored, waveform.values, waveform.count, style);
  og_clip(ui->scene, ui->bounds);
}

static void drag_head(OgUi* ui, const OgPlot* plot) {
  const OgGesture gesture =
      og_region(ui, og_id(OG_PART_GRAPH, 0), plot->box,
                "The sound that came in, newest at the right. Drag to move the play head.");
  const float behind = og_value(ui, OG_STRETCH_BEHIND), history = og_value(ui, OG_STRETCH_HISTORY);
  if (gesture.pressed) ui->dragged.x = behind;
  if (gesture.dragged) {
    ui->dragged.x = og_clamp(ui->dragged.x - history * gesture.moved.x / plot->box.w, 0, history);
    ui->controls.host.cue(ui->controls.host.self, ui->dragged.x);
  }
}

static void show_head(OgUi* ui, const OgPlot* plot, float x) {
  const OgRect  box    = plot->box;
  const OgPoint mark[] = {{x - 5, box.y - 7}, {x + 5, box.y - 7}, {x, box.y}};
  og_box(ui->scene, (OgRect){x - 1, box.y - 2, 2, box.h + 2}, 0, OG_INK);
  og_path(ui->scene, mark, OG_COUNT(mark), 0, OG_INK);

  const float  behind = og_value(ui, OG_STRETCH_BEHIND);
  const OgText text =
      behind < 0.005f ? og_words("Now") : og_words("%s behind", og_quantity((double)behind, 2, "s").text);
  OgRect tag = og_plot_tag_box(ui, plot, (OgPoint){x, box.y + 14}, text.text);
  tag.x      = x - tag.w - 6 > box.x ? x - tag.w - 6 : x + 6;
  og_plot_tag(ui, tag, text.text, OG_INK);
}

static void show_history(OgUi* ui, OgRect area) {
  const float  top  = full_scale(ui->displays[OG_STRETCH_WAVEFORM]);
  const OgPlot plot = og_plot(ui, area, (OgScale){-og_value(ui, OG_STRETCH_HISTORY), 0, "s"},
                              (OgScale){-top, top, "Peak"}, false);
  drag_head(ui, &plot);

  const OgLegendItem parts[] = {{"Before the play head", {ui->accent, .opacity = 0.38f}},
                                {"After it", {ui->accent, .opacity = 0.95f}}};
  const float        x       = roundf(og_max(og_plot_x(&plot, -og_value(ui, OG_STRETCH_BEHIND)), plot.box.x));
  OgRect             after   = plot.box;
  show_waveform(ui, &plot, og_cut_left(&after, x - after.x), parts[0].style);
  show_waveform(ui, &plot, after, parts[1].style);
  OgPlot raised = plot;
  raised.panel.y -= 2; // Clear of the play head's mark.
  og_plot_legend(ui, &raised, parts, OG_COUNT(parts));
  show_head(ui, &plot, x);
}

static void show(OgUi* ui, void* self, OgRect area) {
  (void)self;
  OgRect         freeze = {0}, catch_up = {0};
  const OgColumn columns[] = {
      {.width = 95, .custom = &freeze},
      {.width = 95, .custom = &catch_up},
      {OG_STRETCH_SYNC, OG_STRETCH_MATERIAL, 104, true},
      {OG_STRETCH_HISTORY, .width = 76},
      {OG_STRETCH_SEMITONES, .width = 76, .starts_card = true, .snap = 1},
      {OG_STRETCH_MIX, .width = 76},
  };
  og_cards(ui, &area, columns, OG_COUNT(columns));
  og_button(ui, og_inset(freeze, 0, 3), OG_STRETCH_FREEZE, NULL);
  og_button(ui, og_inset(catch_up, 0, 3), OG_STRETCH_CATCH_UP, NULL);
  show_speed(ui, &area);
  show_history(ui, area);
}

const OgView og_stretch_view = {&og_stretch_info, .show = show};
