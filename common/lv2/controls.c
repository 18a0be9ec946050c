#include "lv2/controls.h"

#include "base/numbers.h"
#include "osc/endpoint.h"

// How long a port may take to show a value that was asked for or restored.
static const double PATIENCE_SECONDS = 1.0;

// Hosts pass values through doubles and decimal text.
static const float SAME_WITHIN = 1e-5f;

typedef struct {
  float*  port;
  float   seen;  ///< What the port last had.
  float   value; ///< The newest from OSC.
  bool    held, to_ask;
  float   expected; ///< If the port moves to this before `expected_until`, it was not the user who moved it.
  int64_t expected_until;
} Control;

struct OgControls {
  const OgEffectInfo* info;
  OgProcessor*        processor;
  OgFollower          follower;
  OgLearned*          held;
  int64_t             now, patience; ///< In frames.
  uint32_t            changes;
  bool                started, pressed, unsaved;
  Control             rows[OG_MAX_PARAMS];
};

static bool plausible(const float* values, uint32_t count) {
  for (uint32_t i = 0; i < count; i += OG_HELD_FIELDS) {
    const float row = values[i + OG_HELD_ROW];
    if (row < 0.0f || row >= OG_MAX_PARAMS || row != floorf(row)) return false;
  }
  return count % OG_HELD_FIELDS == 0;
}

const OgLearnedInfo og_held_info = {"OSC setting", 1, OG_HELD_FIELDS* OG_MAX_PARAMS, plausible};

OgControls* og_controls_new(OgArena* arena, OgProcessor* processor, OgFollower follower, double rate_hz) {
  OgControls* controls = OG_NEW(arena, OgControls);
  if (!controls) return NULL;
  controls->info      = follower.variant.info;
  controls->processor = processor;
  controls->follower  = follower;
  controls->held      = og_learned_new(arena, &og_held_info);
  controls->patience  = og_frames(PATIENCE_SECONDS, rate_hz);
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    controls->rows[row].seen = controls->info->params[row].initial;
  }
  return og_arena_failed(arena) ? NULL : controls;
}

void og_controls_connect(OgControls* controls, uint32_t row, float* port) {
  controls->rows[row].port = port;
}

static bool is_button(const OgControls* controls, uint32_t row) {
  return controls->info->params[row].kind == OG_TRIGGER;
}

static bool is_output(const OgControls* controls, uint32_t row) {
  return controls->info->params[row].flags & OG_OUTPUT;
}

static float port_value(const OgControls* controls, uint32_t row) {
  return og_param_clamp(&controls->info->params[row], controls->rows[row].seen);
}

static bool port_has(const OgControls* controls, uint32_t row, float value) {
  return fabsf(port_value(controls, row) - value) <= SAME_WITHIN * og_max(1.0f, fabsf(value));
}

static bool expecting(const OgControls* controls, uint32_t row) {
  return controls->now < controls->rows[row].expected_until;
}

static void expect(OgControls* controls, uint32_t row, float value) {
  controls->rows[row].expected = value;
  controls->rows[row].expected_until =
      port_has(controls, row, value) ? 0 : controls->now + controls->patience;
}

void og_controls_release(OgControls* controls, uint32_t row) {
  if (row >= controls->info->param_count) return;
  Control* control = &controls->rows[row];
  controls->unsaved |= control->held;
  control->held = control->to_ask = false;
  control->expected_until         = 0;
  if (!is_button(controls, row)) og_processor_set(controls->processor, row, control->seen);
}

void og_controls_press(OgControls* controls, uint32_t row) {
  if (row >= controls->info->param_count || !is_button(controls, row)) return;
  og_processor_set(controls->processor, row, 1.0f);
  controls->pressed = true;
}

bool og_controls_pressed(const OgControls* controls) {
  return controls->pressed;
}

void og_controls_spring_back(OgControls* controls) {
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    if (is_button(controls, row)) og_processor_set(controls->processor, row, 0.0f);
  }
  og_processor_run(controls->processor, NULL, NULL, 0); // The effect sees it up, however soon the next press.
  controls->pressed = false;
}

static void hold(OgControls* controls, uint32_t row, float value) {
  Control* control = &controls->rows[row];
  control->value   = value;
  control->held = control->to_ask = true;
  og_processor_set(controls->processor, row, value);
}

// The host restores the ports too, before this or after it, and that must not undo the holds.
static void take_restored(OgControls* controls) {
  uint32_t     count  = 0;
  const float* record = og_learned_take_restored(controls->held, &count);
  if (!record) return;
  for (uint32_t row = 0; row < controls->info->param_count; ++row) og_controls_release(controls, row);
  for (const float* end = record + count; record < end; record += OG_HELD_FIELDS) {
    const uint32_t row = (uint32_t)record[OG_HELD_ROW];
    if (row >= controls->info->param_count) continue; // From a later release.
    const OgParam* param = &controls->info->params[row];
    if (!og_osc_settable(param) || !og_param_applies(param, controls->follower.variant.channels)) continue;
    if (!is_button(controls, row)) hold(controls, row, og_param_clamp(param, record[OG_HELD_VALUE]));
    expect(controls, row, record[OG_HELD_PORT]);
  }
  controls->unsaved = false;
}

static void read_port(OgControls* controls, uint32_t row) {
  Control*    control = &controls->rows[row];
  const float before  = control->seen;
  control->seen       = *control->port;
  if (control->seen == before || (isnan(control->seen) && isnan(before))) return;
  controls->unsaved |= control->held || is_button(controls, row);

  if (expecting(controls, row) && port_has(controls, row, control->expected)) {
    control->expected_until = 0;
    return;
  }
  og_controls_release(controls, row);
  // A button that is down from the start was left so by a host that does not spring it back.
  if (controls->started && control->seen > 0.0f && !(before > 0.0f)) og_controls_press(controls, row);
}

static void set_from_osc(OgControls* controls, OgSetting setting) {
  const uint32_t row = setting.param;
  if (is_button(controls, row)) {
    og_controls_press(controls, row);
  } else if (og_follower_is_prompt(&controls->follower)) {
    // Left to the host alone, so that automation in playback is not overridden even for a block.
    og_controls_release(controls, row);
    controls->rows[row].value  = setting.value;
    controls->rows[row].to_ask = true;
  } else {
    hold(controls, row, setting.value);
    ++controls->changes;
    controls->unsaved = true;
  }
}

// One request at a time for each control, so that a late answer is never taken for the user's hand.
static void bring_port_along(OgControls* controls, uint32_t row) {
  Control* control = &controls->rows[row];
  if (!(control->held || control->to_ask) || expecting(controls, row)) return;
  if (control->held && port_has(controls, row, control->value)) {
    og_controls_release(controls, row);
  } else if (control->to_ask) {
    const OgAskResult result = og_follower_ask(&controls->follower, row, control->value);
    control->to_ask          = result == OG_HOST_BUSY;
    if (result == OG_HOST_ASKED && control->held) expect(controls, row, control->value);
  }
}

void og_controls_begin(OgControls* controls, const OgSetting* settings, uint32_t count) {
  take_restored(controls);
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    if (controls->rows[row].port && !is_output(controls, row)) read_port(controls, row);
  }
  for (uint32_t i = 0; i < count; ++i) set_from_osc(controls, settings[i]);
  for (uint32_t row = 0; row < controls->info->param_count; ++row) bring_port_along(controls, row);
  controls->started = true;
}

// A button that is stuck down is recorded too, or restoring its port would press it.
static void publish_held(OgControls* controls) {
  float*   record = og_learned_draft(controls->held);
  uint32_t count  = 0;
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    const Control* control = &controls->rows[row];
    if (!control->held && !(is_button(controls, row) && control->seen > 0.0f)) continue;
    record[count + OG_HELD_ROW]   = (float)row;
    record[count + OG_HELD_VALUE] = control->value;
    record[count + OG_HELD_PORT]  = port_value(controls, row);
    count += OG_HELD_FIELDS;
  }
  og_learned_publish(controls->held, count);
  controls->unsaved = false;
}

void og_controls_end(OgControls* controls, const float* values, uint32_t frames) {
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    if (controls->rows[row].port && is_output(controls, row)) *controls->rows[row].port = values[row];
  }
  if (controls->unsaved) publish_held(controls);
  controls->now += frames;
}

uint32_t og_controls_changes(const OgControls* controls) {
  return controls->changes;
}

OgLearned* og_controls_held(OgControls* controls) {
  return controls->held;
}
