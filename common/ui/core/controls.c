#include "ui/core/controls.h"

#include <math.h>
#include <stdlib.h>

// Longer than a host's longest block and its round trip: the plugin has seen a value by then, and said so.
static const double ROUND_TRIP_SECONDS = 0.3;

void og_controls_init(OgControls* controls, const OgEffectInfo* info, uint32_t channels,
                      OgControlsHost host) {
  *controls = (OgControls){.info = info, .channels = channels, .host = host};
  og_default_values(info, controls->values);
  for (uint32_t row = 0; row < info->param_count; ++row) {
    controls->rows[row] = (OgControl){.port = controls->values[row], .news = NAN};
  }
}

void og_controls_free(OgControls* controls) {
  og_history_free(&controls->history);
  for (OgStore store = 0; store < OG_STORE_COUNT; ++store) free(controls->stores[store].values);
}

bool og_controls_has(const OgControls* controls, uint32_t row) {
  return og_param_applies(&controls->info->params[row], controls->channels);
}

static bool is_control(const OgControls* controls, uint32_t row) {
  return og_controls_has(controls, row) && !(controls->info->params[row].flags & OG_OUTPUT);
}

static void show(OgControls* controls, uint32_t row, float value) {
  controls->changed |= value != controls->values[row];
  controls->values[row] = value;
}

void og_controls_hold(OgControls* controls, uint32_t row) {
  if (controls->rows[row].held || !is_control(controls, row)) return;
  controls->rows[row].held = true;
  controls->host.touch(controls->host.self, row, true);
}

static void let_go_of(OgControls* controls, uint32_t row) {
  if (!controls->rows[row].held) return;
  controls->rows[row].held = false;
  controls->host.touch(controls->host.self, row, false);
}

void og_controls_let_go(OgControls* controls) {
  for (uint32_t row = 0; row < controls->info->param_count; ++row) let_go_of(controls, row);
}

static void write_row(OgControls* controls, uint32_t row, float value) {
  OgControl* control = &controls->rows[row];
  if (value == controls->values[row] && value == control->port) return;

  const bool was_held = control->held;
  og_controls_hold(controls, row);
  show(controls, row, value);
  control->port = value;

  control->news        = NAN;
  control->quiet_until = controls->now_seconds + ROUND_TRIP_SECONDS;
  controls->host.write(controls->host.self, row, value);
  if (!was_held) let_go_of(controls, row);
}

// Learn, Forget and their like change what is learned inside the plugin, so that is noted with them.
static void note_action(OgControls* controls, uint32_t row) {
  const OgParam*       param   = &controls->info->params[row];
  const OgLearnedInfo* learned = controls->info->learned;
  if (!learned || row < OG_COMMON_PARAM_COUNT || og_in_presets(param)) return;
  if (param->kind == OG_TRIGGER && learned->is_fleeting) return;
  og_history_note_store(&controls->history, OG_STORE_LEARNED, controls->stores[OG_STORE_LEARNED]);
}

void og_controls_set(OgControls* controls, uint32_t row, float value) {
  if (!is_control(controls, row)) return;
  value = og_param_clamp(&controls->info->params[row], value);
  if (value != controls->values[row]) {
    og_history_note_row(&controls->history, row, controls->values[row]);
    note_action(controls, row);
  }
  write_row(controls, row, value);
}

void og_controls_press(OgControls* controls, uint32_t row) {
  note_action(controls, row);
  controls->host.press(controls->host.self, row);
}

void og_controls_hear_store(OgControls* controls, OgStore store, const float* values, uint32_t count) {
  const OgContents copy = og_contents_copy(values, count);
  controls->changed |= !controls->stores[store].values || !og_same_contents(copy, controls->stores[store]);
  free(controls->stores[store].values);
  controls->stores[store] = copy;
}

static void write_store(OgControls* controls, OgStore store, OgContents contents) {
  if (controls->stores[store].values && og_same_contents(contents, controls->stores[store])) return;
  controls->host.store(controls->host.self, store, contents.values, contents.count);
  controls->changed = true;
}

void og_controls_store(OgControls* controls, OgStore store, const float* values, uint32_t count) {
  const OgContents copy = og_contents_copy(values, count), before = controls->stores[store];
  if (!copy.values) return;
  if (!og_same_contents(copy, before)) og_history_note_store(&controls->history, store, before);
  write_store(controls, store, copy);
  controls->stores[store] = copy;
  free(before.values);
}

// Rows go first: turning Learn off would otherwise replace what has just been put back.
void og_controls_exchange(OgControls* controls, OgEdit* edit) {
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    const float replaced = controls->values[row];
    if (isnan(edit->values[row])) continue;
    write_row(controls, row, edit->values[row]);
    edit->values[row] = replaced;
  }
  for (OgStore store = 0; store < OG_STORE_COUNT; ++store) {
    const OgContents replaced = controls->stores[store];
    if (!edit->stores[store].values) continue;
    write_store(controls, store, edit->stores[store]);
    controls->stores[store] = edit->stores[store];
    edit->stores[store]     = replaced;
  }
}

void og_controls_load(OgControls* controls, const OgPreset* preset) {
  if (og_presets_clear_learned(controls->info)) og_controls_teach(controls, NULL, 0);
  float values[OG_MAX_PARAMS];
  og_apply_preset(controls->info, preset, values);
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    if (og_in_presets(&controls->info->params[row])) og_controls_set(controls, row, values[row]);
  }
}

static bool stands_at(const OgControls* controls, const OgPreset* preset) {
  float values[OG_MAX_PARAMS];
  og_apply_preset(controls->info, preset, values);
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    const bool counts = og_in_presets(&controls->info->params[row]) && og_controls_has(controls, row);
    if (counts && values[row] != controls->values[row]) return false;
  }
  return true;
}

int og_controls_preset(const OgControls* controls) {
  if (og_presets_clear_learned(controls->info) && controls->stores[OG_STORE_LEARNED].count) return -1;
  for (uint32_t i = 0; i < controls->info->presets->count; ++i) {
    if (stands_at(controls, &controls->info->presets->items[i])) return (int)i;
  }
  return -1;
}

static bool is_busy(const OgControls* controls, uint32_t row) {
  return controls->rows[row].held || controls->now_seconds < controls->rows[row].quiet_until;
}

static void hear(OgControls* controls, uint32_t row, float value) {
  const bool busy          = is_busy(controls, row);
  controls->rows[row].news = busy ? value : NAN;
  if (!busy) show(controls, row, value);
}

// Ports are shown too, and not only reports: a host that has stopped the plugin can still move them.
void og_controls_hear_port(OgControls* controls, uint32_t row, float value) {
  OgControl* control = &controls->rows[row];
  value              = og_param_clamp(&controls->info->params[row], value);
  if (value == control->port) return;
  control->port = value;

  if (controls->now_seconds >= controls->reporting_until) hear(controls, row, value);
}

void og_controls_hear_plugin(OgControls* controls, uint32_t row, float value) {
  controls->reporting_until = controls->now_seconds + ROUND_TRIP_SECONDS;
  hear(controls, row, og_param_clamp(&controls->info->params[row], value));
}

void og_controls_advance(OgControls* controls, double now_seconds) {
  controls->now_seconds = now_seconds;
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    OgControl* control = &controls->rows[row];
    if (is_busy(controls, row)) continue;

    if (!isnan(control->news)) show(controls, row, control->news);
    control->news = NAN;
  }
}
