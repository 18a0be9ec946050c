#include "ui/widgets/level_meters.h"

#include "ui/core/values.h"

#include <string.h>

static const float WIDTH = 44, BARS_WIDTH = 11, LIGHT_HEIGHT = 7;
static const float MARKS_DB[] = {-6, -12, -18, -24, -36, -48};

// The loud end has more of the room.
static float height_of(float level_db, OgRect box) {
  const float share = og_clamp(1 - level_db / OG_LEVELS_FLOOR_DB, 0, 1);
  return roundf(box.h * share * (0.5f + 0.5f * share));
}

static float to_db(float peak) {
  return 20 * log10f(og_max(peak, 1e-10f));
}

static void show_bar(OgUi* ui, OgRect box, uint32_t index, OgColour colour) {
  const float highest = ui->levels.highest[index];
  og_box(ui->scene, og_cut_top(&box, LIGHT_HEIGHT), 0, highest >= 1 ? OG_WARNING : OG_WELL);
  og_cut_top(&box, 2);
  og_box(ui->scene, box, 0, OG_WELL);
  const float height = height_of(to_db(ui->levels.falling[index]), box),
              held   = height_of(to_db(highest), box);
  if (height > 0) og_box(ui->scene, (OgRect){box.x, og_bottom(box) - height, box.w, height}, 0, colour);
  for (size_t i = 0; i < OG_COUNT(MARKS_DB); ++i) {
    og_box(ui->scene, (OgRect){box.x, og_bottom(box) - height_of(MARKS_DB[i], box), box.w, 1}, 0, OG_CARD);
  }
  if (held > 0) og_box(ui->scene, (OgRect){box.x, og_bottom(box) - held, box.w, 1}, 0, OG_INK);
}

static void show_meter(OgUi* ui, OgRect box, uint32_t first, const char* label, OgColour colour) {
  const uint32_t channels = ui->controls.channels;
  const float    highest  = og_max(ui->levels.highest[first], ui->levels.highest[first + 1]);
  const float    level_db = to_db(highest);
  const bool     clipped  = highest >= 1;
  og_text(ui->scene, og_inset(og_cut_top(&box, OG_LINE_HEIGHT), -1, 0),
          level_db > OG_LEVELS_FLOOR_DB ? og_signed_quantity((double)level_db, 0, "").text : "",
          (OgTextStyle){OG_FONT_SMALL, OG_CENTRE, clipped ? OG_WARNING : OG_INK_SOFT});
  og_text(ui->scene, og_cut_bottom(&box, OG_LINE_HEIGHT), label,
          (OgTextStyle){OG_FONT_SMALL, OG_CENTRE, OG_INK_FAINT});
  OgRect bars = og_around(og_middle(box), BARS_WIDTH, box.h - 4);
  for (uint32_t c = 0; c < channels; ++c) {
    show_bar(ui, og_cut_left(&bars, (BARS_WIDTH + 1) / (float)channels - 1), first + c, colour);
    og_cut_left(&bars, 1);
  }
}

void og_level_meters(OgUi* ui, OgRect* area) {
  OgRect box = og_cut_right(area, WIDTH);
  og_cut_right(area, OG_GAP);
  const OgGesture gesture =
      og_region(ui, og_id(OG_PART_FRAME, OG_FRAME_METERS), box,
                "Peak levels in dBFS. The highest, and the clip lights, hold until you click here.");
  if (gesture.pressed) memset(ui->levels.highest, 0, sizeof ui->levels.highest);
  og_box(ui->scene, box, OG_CORNER, OG_CARD);
  box = og_inset(box, 1, 4);
  show_meter(ui, og_cut_left(&box, 0.5f * box.w), OG_STATUS_INPUT_PEAKS, "In", OG_INK_FAINT);
  show_meter(ui, box, OG_STATUS_OUTPUT_PEAKS, "Out", ui->accent);
}
