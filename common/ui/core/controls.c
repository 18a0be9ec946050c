#include "ui/core/controls.h"

#include <math.h>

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

void og_controls_set(OgControls* controls, uint32_t row, float value) {
  OgControl* control = &controls->rows[row];
  value              = og_param_clamp(&controls->info->params[row], value);
  if (!is_control(controls, row) || (value == controls->values[row] && value == control->port)) return;

  const bool was_held = control->held;
  og_controls_hold(controls, row);
  show(controls, row, value);
  control->port = value;

  control->news        = NAN;
  control->quiet_until = controls->now_seconds + ROUND_TRIP_SECONDS;
  controls->host.write(controls->host.self, row, value);
  if (!was_held) let_go_of(controls, row);
}

void og_controls_load(OgControls* controls, const OgPreset* preset) {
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
