#include "lv2/arbiter.h"

#include "base/numbers.h"
#include "lv2/held.h"
#include "osc/endpoint.h"

// How long a port may take to show a value that was asked for or restored.
static const double PATIENCE_SECONDS = 1.0;

// Hosts pass values through doubles and decimal text.
static const float SAME_WITHIN = 1e-5f;

typedef struct {
  float   value; ///< The newest from OSC.
  bool    held, to_ask;
  float   expected; ///< If the port moves to this before `expected_until`, it was not the user who moved it.
  int64_t expected_until;
} Control;

struct OgArbiter {
  const OgEffectInfo* info;
  OgProcessor*        processor;
  OgFollower          follower;
  OgLearned*          held;
  int64_t             now, patience; ///< In frames.
  uint32_t            changes;
  bool                started, pressed, unsaved;
  bool                unsettled; ///< Some port may have yet to be brought along.

  /// A row with no port, or with an output, reads its default.
  const float* inputs[OG_MAX_PARAMS];
  float        seen[OG_MAX_PARAMS]; ///< What each port last had.
  float        values[OG_MAX_PARAMS];
  Control      rows[OG_MAX_PARAMS];
  float*       outputs[OG_MAX_PARAMS];
  uint32_t     output_rows[OG_MAX_PARAMS], output_count;
};

static bool is_output(const OgArbiter* arbiter, uint32_t row) {
  return arbiter->info->params[row].flags & OG_OUTPUT;
}

OgArbiter* og_arbiter_new(OgArena* arena, OgProcessor* processor, OgFollower follower, double rate_hz) {
  OgArbiter* arbiter = OG_NEW(arena, OgArbiter);
  if (!arbiter) return NULL;
  arbiter->info      = follower.variant.info;
  arbiter->processor = processor;
  arbiter->follower  = follower;
  arbiter->held      = og_learned_new(arena, &og_held_info);
  arbiter->patience  = og_frames(PATIENCE_SECONDS, rate_hz);
  og_default_values(arbiter->info, arbiter->seen);
  og_default_values(arbiter->info, arbiter->values);
  for (uint32_t row = 0; row < arbiter->info->param_count; ++row) {
    og_arbiter_connect(arbiter, row, NULL);
    if (is_output(arbiter, row)) arbiter->output_rows[arbiter->output_count++] = row;
  }
  return og_arena_failed(arena) ? NULL : arbiter;
}

void og_arbiter_connect(OgArbiter* arbiter, uint32_t row, float* port) {
  arbiter->inputs[row] = port && !is_output(arbiter, row) ? port : &arbiter->info->params[row].initial;
  if (is_output(arbiter, row)) arbiter->outputs[row] = port;
}

static void put_in_force(OgArbiter* arbiter, uint32_t row, float value) {
  og_processor_set(arbiter->processor, row, value);
  arbiter->values[row] = og_processor_get(arbiter->processor, row);
}

static bool is_button(const OgArbiter* arbiter, uint32_t row) {
  return arbiter->info->params[row].kind == OG_TRIGGER;
}

static float port_value(const OgArbiter* arbiter, uint32_t row) {
  return og_param_clamp(&arbiter->info->params[row], arbiter->seen[row]);
}

static bool port_has(const OgArbiter* arbiter, uint32_t row, float value) {
  return fabsf(port_value(arbiter, row) - value) <= SAME_WITHIN * og_max(1.0f, fabsf(value));
}

static bool expecting(const OgArbiter* arbiter, uint32_t row) {
  return arbiter->now < arbiter->rows[row].expected_until;
}

static void expect(OgArbiter* arbiter, uint32_t row, float value) {
  arbiter->rows[row].expected       = value;
  arbiter->rows[row].expected_until = port_has(arbiter, row, value) ? 0 : arbiter->now + arbiter->patience;
}

void og_arbiter_release(OgArbiter* arbiter, uint32_t row) {
  if (row >= arbiter->info->param_count) return;
  Control* control = &arbiter->rows[row];
  arbiter->unsaved |= control->held;
  control->held = control->to_ask = false;
  control->expected_until         = 0;
  if (!is_button(arbiter, row)) put_in_force(arbiter, row, arbiter->seen[row]);
}

void og_arbiter_press(OgArbiter* arbiter, uint32_t row) {
  if (row >= arbiter->info->param_count || !is_button(arbiter, row)) return;
  put_in_force(arbiter, row, 1.0f);
  arbiter->pressed = true;
}

bool og_arbiter_pressed(const OgArbiter* arbiter) {
  return arbiter->pressed;
}

void og_arbiter_spring_back(OgArbiter* arbiter) {
  for (uint32_t row = 0; row < arbiter->info->param_count; ++row) {
    if (is_button(arbiter, row)) put_in_force(arbiter, row, 0.0f);
  }
  og_processor_run(arbiter->processor, NULL, NULL, 0); // The effect sees it up, however soon the next press.
  arbiter->pressed = false;
}

static void hold(OgArbiter* arbiter, uint32_t row, float value) {
  Control* control = &arbiter->rows[row];
  control->value   = value;
  control->held = control->to_ask = true;
  put_in_force(arbiter, row, value);
}

// The host restores the ports too, before this or after it, and that must not undo the holds.
static void take_restored(OgArbiter* arbiter) {
  uint32_t     count  = 0;
  const float* record = og_learned_take_restored(arbiter->held, &count);
  if (!record) return;
  for (uint32_t row = 0; row < arbiter->info->param_count; ++row) og_arbiter_release(arbiter, row);
  for (const float* end = record + count; record < end; record += OG_HELD_FIELDS) {
    const uint32_t row = (uint32_t)record[OG_HELD_ROW];
    if (row >= arbiter->info->param_count) continue; // From a later release.
    const OgParam* param = &arbiter->info->params[row];
    if (!og_osc_settable(param) || !og_param_applies(param, arbiter->follower.variant.channels)) continue;
    if (!is_button(arbiter, row)) hold(arbiter, row, og_param_clamp(param, record[OG_HELD_VALUE]));
    expect(arbiter, row, record[OG_HELD_PORT]);
  }
  arbiter->unsaved   = false;
  arbiter->unsettled = true;
}

static void read_port(OgArbiter* arbiter, uint32_t row) {
  Control*    control = &arbiter->rows[row];
  const float before = arbiter->seen[row], now = *arbiter->inputs[row];
  if (isnan(now) && isnan(before)) return;
  arbiter->seen[row] = now;
  arbiter->unsaved |= control->held || is_button(arbiter, row);
  arbiter->unsettled |= control->held;

  if (expecting(arbiter, row) && port_has(arbiter, row, control->expected)) {
    control->expected_until = 0;
    return;
  }
  og_arbiter_release(arbiter, row);
  // A button that is down from the start was left so by a host that does not spring it back.
  if (arbiter->started && now > 0.0f && !(before > 0.0f)) og_arbiter_press(arbiter, row);
}

static void set_from_osc(OgArbiter* arbiter, OgSetting setting) {
  const uint32_t row = setting.param;
  if (is_button(arbiter, row)) {
    og_arbiter_press(arbiter, row);
  } else if (og_follower_is_prompt(&arbiter->follower)) {
    // Left to the host alone, so that automation in playback is not overridden even for a block.
    og_arbiter_release(arbiter, row);
    arbiter->rows[row].value  = setting.value;
    arbiter->rows[row].to_ask = true;
  } else {
    hold(arbiter, row, setting.value);
    ++arbiter->changes;
    arbiter->unsaved = true;
  }
}

// One request at a time for each control, so that a late answer is never taken for the user's hand.
// Returns whether there may be more to do in a later block.
static bool bring_port_along(OgArbiter* arbiter, uint32_t row) {
  Control* control = &arbiter->rows[row];
  if (!control->held && !control->to_ask) return false;
  if (expecting(arbiter, row)) return true;
  if (control->held && port_has(arbiter, row, control->value)) {
    og_arbiter_release(arbiter, row);
  } else if (control->to_ask) {
    const OgAskResult result = og_follower_ask(&arbiter->follower, row, control->value);
    control->to_ask          = result == OG_HOST_BUSY;
    if (result == OG_HOST_ASKED && control->held) expect(arbiter, row, control->value);
  }
  return control->to_ask || expecting(arbiter, row);
}

void og_arbiter_begin(OgArbiter* arbiter, const OgSetting* settings, uint32_t count) {
  const uint32_t rows = arbiter->info->param_count;
  take_restored(arbiter);
  for (uint32_t row = 0; row < rows; ++row) {
    if (*arbiter->inputs[row] != arbiter->seen[row]) read_port(arbiter, row);
  }
  for (uint32_t i = 0; i < count; ++i) set_from_osc(arbiter, settings[i]);
  arbiter->started = true;

  if (!arbiter->unsettled && !count) return;
  arbiter->unsettled = false;
  for (uint32_t row = 0; row < rows; ++row) arbiter->unsettled |= bring_port_along(arbiter, row);
}

// A button that is stuck down is recorded too, or restoring its port would press it.
static void publish_held(OgArbiter* arbiter) {
  float*   record = og_learned_draft(arbiter->held);
  uint32_t count  = 0;
  for (uint32_t row = 0; row < arbiter->info->param_count; ++row) {
    const Control* control = &arbiter->rows[row];
    if (!control->held && !(is_button(arbiter, row) && arbiter->seen[row] > 0.0f)) continue;
    record[count + OG_HELD_ROW]   = (float)row;
    record[count + OG_HELD_VALUE] = control->value;
    record[count + OG_HELD_PORT]  = port_value(arbiter, row);
    count += OG_HELD_FIELDS;
  }
  og_learned_publish(arbiter->held, count);
  arbiter->unsaved = false;
}

const float* og_arbiter_values(const OgArbiter* arbiter) {
  return arbiter->values;
}

void og_arbiter_end(OgArbiter* arbiter, OgOscStatus osc_status, uint32_t frames) {
  for (uint32_t i = 0; i < arbiter->output_count; ++i) {
    const uint32_t row = arbiter->output_rows[i];
    arbiter->values[row] =
        row == OG_OSC_STATUS ? (float)osc_status : og_processor_get(arbiter->processor, row);
    if (arbiter->outputs[row]) *arbiter->outputs[row] = arbiter->values[row];
  }
  if (arbiter->unsaved) publish_held(arbiter);
  arbiter->now += frames;
}

uint32_t og_arbiter_changes(const OgArbiter* arbiter) {
  return arbiter->changes;
}

OgLearned* og_arbiter_held(OgArbiter* arbiter) {
  return arbiter->held;
}
