#include "ui/widgets/pass.h"

#include "ui/widgets/footer.h"
#include "ui/widgets/header.h"
#include "ui/widgets/level_meters.h"
#include "ui/widgets/menu.h"

static const uint32_t ONE_TURN_MS = 600; // Notches of the wheel that come this close are one edit.

static void pass(OgUi* ui, bool for_frame) {
  ui->for_frame = for_frame;
  og_scene_clear(ui->scene, ui->bounds);
  og_pointer_begin_pass(&ui->pointer);
  og_box(ui->scene, ui->bounds, 0, OG_BACKDROP);
  OgRect area = ui->bounds;
  og_header(ui, &area);
  const OgRect footer = og_cut_bottom(&area, OG_FOOTER_HEIGHT);
  area                = og_inset(area, OG_GAP, 0);
  og_level_meters(ui, &area);
  ui->view->show(ui, ui->view_state, area);
  og_clip(ui->scene, ui->bounds);
  og_footer(ui, footer);
  og_menu(ui);
  og_pointer_end_pass(&ui->pointer);
}

void og_ui_resize(OgUi* ui, int width, int height, float scale) {
  const float fitting = og_min((float)width / OG_MIN_WIDTH, (float)height / OG_MIN_HEIGHT);
  ui->scale           = og_clamp(fitting, 0.25f, scale);
  ui->bounds          = (OgRect){0, 0, og_max((float)width / ui->scale, OG_MIN_WIDTH),
                                 og_max((float)height / ui->scale, OG_MIN_HEIGHT)};
  ui->menu.open       = false;
  ui->stale           = true;
  og_fonts_set_scale(ui->fonts, ui->scale);
  pass(ui, false);
}

// A value that was being typed is set by the action that ends the typing, as an edit of its own.
static void begin_action(OgUi* ui) {
  og_history_seal(&ui->controls.history);
  if (ui->pointer.target != og_id(OG_PART_VALUE, ui->entry.row)) og_entry_close(&ui->entry, &ui->controls);
  og_history_seal(&ui->controls.history);
}

void og_ui_pointer(OgUi* ui, const OgPointerEvent* event) {
  const bool was_down = ui->pointer.down;
  og_pointer_hear(&ui->pointer, event);
  const bool acts = event->action == OG_PRESS || event->action == OG_RIGHT_CLICK || event->action == OG_WHEEL;
  if (acts && !was_down) begin_action(ui);
  ui->stale = true;
  if (!acts && event->action != OG_RELEASE && !ui->pointer.down) return;
  pass(ui, false);
  if (event->action == OG_RELEASE) og_controls_let_go(&ui->controls);
  if (event->action == OG_WHEEL && !was_down) {
    if (event->time_ms - ui->wheeled_ms < ONE_TURN_MS) og_history_merge(&ui->controls.history);
    ui->wheeled_ms = event->time_ms;
  }
  // The next event may come before the next frame, and must find the regions that this one made.
  if (event->action != OG_MOVE) pass(ui, false);
}

bool og_ui_refresh(OgUi* ui) {
  if (!ui->stale && !ui->controls.changed) return false;
  ui->stale = ui->controls.changed = false;
  og_pointer_end_pass(&ui->pointer);
  pass(ui, true);
  return true;
}
