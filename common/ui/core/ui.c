#include "ui/core/ui.h"

#include "ui/core/undo.h"

// How much of the way to a new spectrum the shown one goes: quick to rise, and slow enough to read.
static const float RISE = 0.6f, FALL = 0.18f;

static const float MAX_DISPLAY_VALUE = 1e9f;

static void release(void* piece) {
  og_controls_free(&((OgUi*)piece)->controls);
}

OgUi* og_ui_new(OgArena* arena, const OgView* view, OgSideChain form, double rate_hz, OgControlsHost host) {
  const OgEffectInfo* info = view->info;
  OgUi*               ui   = OG_NEW(arena, OgUi);
  if (!ui) return NULL;
  og_arena_on_free(arena, release);
  *ui = (OgUi){.view          = view,
               .accent        = 0xff000000U | info->accent_rgb,
               .rate_hz       = rate_hz,
               .side_channels = form.side_channels};
  og_controls_init(&ui->controls, info, form.channels, host);
  ui->scene    = OG_NEW(arena, OgScene);
  ui->fonts    = og_fonts_new(arena);
  ui->stencils = og_stencils_new(arena, ui->fonts);
  for (uint32_t i = 0; i < info->display_count; ++i) {
    ui->displays[i].values = OG_ARRAY(arena, float, info->displays[i].max_count);
  }
  if (view->state_size) ui->view_state = og_arena_take(arena, 1, view->state_size);
  if (ui->view_state && view->close) og_arena_on_free(arena, view->close);
  return og_arena_failed(arena) ? NULL : ui;
}

void og_ui_key(OgUi* ui, char key) {
  ui->stale = true;
  if (ui->pointer.down) return;
  og_history_seal(&ui->controls.history);
  if (ui->entry.open) {
    if (key == OG_KEY_UNDO) key = OG_KEY_ESCAPE;
    og_entry_key(&ui->entry, &ui->controls, key);
  } else if (key == OG_KEY_UNDO || key == OG_KEY_REDO) {
    ui->menu.open = false;
    og_retrace(&ui->controls, key == OG_KEY_UNDO ? OG_UNDO : OG_REDO);
  } else if (key == OG_KEY_PASTE) {
    ui->paste_wanted = ui->view->receive != NULL;
  }
}

void og_ui_receive(OgUi* ui, const OgParcel* parcel) {
  og_ui_interrupt(ui);
  og_history_seal(&ui->controls.history);
  if (ui->view->receive) ui->view->receive(ui, ui->view_state, parcel);
  og_controls_let_go(&ui->controls);
}

void og_ui_interrupt(OgUi* ui) {
  og_history_seal(&ui->controls.history);
  og_entry_close(&ui->entry, &ui->controls);
  og_controls_let_go(&ui->controls);
  ui->pointer.held = 0;
  ui->pointer.down = ui->menu.open = false;
  ui->stale                        = true;
}

void og_ui_hear_display(OgUi* ui, uint32_t display, const float* values, uint32_t count) {
  const OgEffectInfo* info = ui->view->info;
  if (display >= info->display_count || count > info->displays[display].max_count) return;
  OgShown*   shown  = &ui->displays[display];
  const bool glides = info->shows_spectra && display < OG_SPECTRA_DISPLAY_COUNT && count == shown->count;
  ui->stale |= count != shown->count;
  for (uint32_t i = 0; i < count; ++i) {
    const float old   = shown->values[i];
    const float value = og_clamp(values[i], -MAX_DISPLAY_VALUE, MAX_DISPLAY_VALUE);
    shown->values[i]  = glides ? og_lerp(old, og_clamp(value, -200, 100), value > old ? RISE : FALL) : value;
    ui->stale |= shown->values[i] != old;
  }
  shown->count = count;
  if (ui->view->hear) ui->view->hear(ui, ui->view_state, display);
}

void og_ui_hear_status(OgUi* ui, const float* status) {
  const uint32_t namesakes = (uint32_t)og_clamp(status[OG_STATUS_OSC_NAMESAKES], 0, UINT16_MAX);
  ui->stale |= og_levels_hear(&ui->levels, status) || namesakes != ui->osc_namesakes;
  ui->osc_namesakes = namesakes;
}
