#include "osc/endpoint.h"

#include "osc/member.h"
#include "rt/snapshot.h"

#include <stdatomic.h>
#include <string.h>

enum { PORT_SHIFT = 16 }; // A port shares a word with the id or status that goes with it.

// A table and not a queue: a flood cannot fill it, and only the newest value of each control is left.
typedef struct {
  uint64_t serial;                ///< Counts commits.
  uint64_t set_in[OG_MAX_PARAMS]; ///< The commit that brought each value.
  uint64_t preset_in;             ///< And the last preset.
  float    values[OG_MAX_PARAMS];
} Orders;

typedef struct {
  uint64_t taken; ///< The last commit that the values take account of.
  float    values[OG_MAX_PARAMS];
} Report;

typedef struct {
  uint32_t count, serial;
  float    values[];
} Picture;

struct OgOscEndpoint {
  OgOscMember member; ///< First, so that each leads to the other.
  Orders      draft;
  bool        uncommitted;

  OgSnapshot *orders, *reports, *pictures[OG_MAX_DISPLAYS];
  atomic_uint place, status, watched, namesakes;

  uint64_t taken; ///< This and the rest are the audio thread's.
  bool     preset_taken;
  uint32_t pictured_serials[OG_MAX_DISPLAYS];
};

bool og_osc_settable(const OgParam* param) {
  return !(param->flags & (OG_OUTPUT | OG_HOST_ONLY));
}

OgOscEndpoint* og_osc_endpoint_new(OgArena* arena, const OgEffectInfo* info, uint32_t channels,
                                   OgOscLog log) {
  OgOscEndpoint* endpoint = OG_NEW(arena, OgOscEndpoint);
  if (!endpoint) return NULL;
  endpoint->member  = (OgOscMember){.info = info, .channels = channels, .log = log};
  endpoint->orders  = og_snapshot_new(arena, sizeof(Orders));
  endpoint->reports = og_snapshot_new(arena, sizeof(Report));
  for (uint32_t i = 0; i < info->display_count; ++i) {
    endpoint->pictures[i] =
        og_snapshot_new(arena, sizeof(Picture) + info->displays[i].max_count * sizeof(float));
  }
  return og_arena_failed(arena) ? NULL : endpoint;
}

uint32_t og_osc_take_settings(OgOscEndpoint* endpoint, OgSetting* settings) {
  if (!og_snapshot_refresh(endpoint->orders)) return 0;
  const Orders* orders = og_snapshot_current(endpoint->orders);
  uint32_t      count  = 0;
  for (uint32_t row = 0; row < endpoint->member.info->param_count; ++row) {
    if (orders->set_in[row] > endpoint->taken) settings[count++] = (OgSetting){row, orders->values[row]};
  }
  endpoint->preset_taken |= orders->preset_in > endpoint->taken;
  endpoint->taken = orders->serial;
  return count;
}

bool og_osc_take_preset(OgOscEndpoint* endpoint) {
  const bool taken       = endpoint->preset_taken;
  endpoint->preset_taken = false;
  return taken;
}

uint32_t og_osc_namesakes(const OgOscEndpoint* endpoint) {
  return atomic_load_explicit(&endpoint->namesakes, memory_order_relaxed);
}

OgOscStatus og_osc_status(const OgOscEndpoint* endpoint, uint16_t port) {
  if (!port) return OG_OSC_OFF;
  const unsigned status = atomic_load_explicit(&endpoint->status, memory_order_relaxed);
  if (status == OG_OSC_FAILED) return OG_OSC_FAILED; // For no port in particular: there is no service.
  return status >> PORT_SHIFT == port ? (OgOscStatus)(uint16_t)status : OG_OSC_STARTING;
}

uint32_t og_osc_watched_displays(const OgOscEndpoint* endpoint) {
  return atomic_load_explicit(&endpoint->watched, memory_order_relaxed);
}

static void report_displays(OgOscEndpoint* endpoint, const OgDisplays* displays) {
  const uint32_t watched = og_osc_watched_displays(endpoint);
  for (uint32_t i = 0; i < endpoint->member.info->display_count; ++i) {
    const OgDisplay display = og_display_latest(displays, i);
    if (!((watched >> i) & 1U) || display.serial == endpoint->pictured_serials[i]) continue;
    Picture* picture = og_snapshot_draft(endpoint->pictures[i]);
    picture->count   = display.count;
    picture->serial  = display.serial;
    memcpy(picture->values, display.values, display.count * sizeof(float));
    og_snapshot_publish(endpoint->pictures[i]);
    endpoint->pictured_serials[i] = display.serial;
  }
}

void og_osc_report(OgOscEndpoint* endpoint, const float* values, const OgDisplays* displays) {
  const unsigned port = (unsigned)values[OG_OSC_PORT], id = (unsigned)values[OG_OSC_ID];
  if (port) {
    Report* report = og_snapshot_draft(endpoint->reports);
    report->taken  = endpoint->taken;
    memcpy(report->values, values, endpoint->member.info->param_count * sizeof(float));
    og_snapshot_publish(endpoint->reports);
    report_displays(endpoint, displays);
  }
  // Last, so that whoever finds the instance finds its values.
  atomic_store_explicit(&endpoint->place, port << PORT_SHIFT | id, memory_order_release);
}

static OgOscEndpoint* endpoint_of(OgOscMember* member) {
  return (OgOscEndpoint*)member;
}

OgOscMember* og_osc_member(OgOscEndpoint* endpoint) {
  return &endpoint->member;
}

OgOscPlace og_osc_member_place(OgOscMember* member) {
  const unsigned place = atomic_load_explicit(&endpoint_of(member)->place, memory_order_acquire);
  return (OgOscPlace){(uint16_t)(place >> PORT_SHIFT), (uint16_t)place};
}

void og_osc_member_set_status(OgOscMember* member, OgOscStatus status) {
  atomic_store_explicit(&endpoint_of(member)->status, (unsigned)member->port << PORT_SHIFT | status,
                        memory_order_relaxed);
}

void og_osc_member_set_namesakes(OgOscMember* member, uint32_t count) {
  atomic_store_explicit(&endpoint_of(member)->namesakes, count, memory_order_relaxed);
}

void og_osc_member_set(OgOscMember* member, uint32_t row, float value) {
  OgOscEndpoint* endpoint     = endpoint_of(member);
  endpoint->draft.values[row] = value;
  endpoint->draft.set_in[row] = endpoint->draft.serial + 1;
  endpoint->uncommitted       = true;
}

void og_osc_member_load(OgOscMember* member, const OgPreset* preset) {
  const OgEffectInfo* info = member->info;
  float               values[OG_MAX_PARAMS];
  og_apply_preset(info, preset, values);
  for (uint32_t row = 0; row < info->param_count; ++row) {
    if (og_in_presets(&info->params[row]) && og_param_applies(&info->params[row], member->channels)) {
      og_osc_member_set(member, row, values[row]);
    }
  }
  endpoint_of(member)->draft.preset_in = endpoint_of(member)->draft.serial + 1;
}

void og_osc_member_commit(OgOscMember* member) {
  OgOscEndpoint* endpoint = endpoint_of(member);
  if (!endpoint->uncommitted) return;
  ++endpoint->draft.serial;
  *(Orders*)og_snapshot_draft(endpoint->orders) = endpoint->draft;
  og_snapshot_publish(endpoint->orders);
  endpoint->uncommitted = false;
}

void og_osc_member_refresh(OgOscMember* member, uint64_t stamp) {
  OgOscEndpoint* endpoint = endpoint_of(member);
  for (uint32_t i = 0; i < member->info->display_count; ++i) {
    if (og_snapshot_refresh(endpoint->pictures[i])) member->display_stamps[i] = stamp;
  }
  if (!og_snapshot_refresh(endpoint->reports)) return;
  const Report* report = og_snapshot_current(endpoint->reports);
  for (uint32_t row = 0; row < member->info->param_count; ++row) {
    if (report->values[row] != member->values[row]) member->value_stamps[row] = stamp;
    member->values[row] = report->values[row];
  }
}

float og_osc_member_get(OgOscMember* member, uint32_t row) {
  const OgOscEndpoint* endpoint = endpoint_of(member);
  const Report*        report   = og_snapshot_current(endpoint->reports);
  return endpoint->draft.set_in[row] > report->taken ? endpoint->draft.values[row] : member->values[row];
}

OgDisplay og_osc_member_display(OgOscMember* member, uint32_t display) {
  const Picture* picture = og_snapshot_current(endpoint_of(member)->pictures[display]);
  return (OgDisplay){picture->values, picture->count, picture->serial};
}

void og_osc_member_watch(OgOscMember* member, uint32_t mask) {
  atomic_store_explicit(&endpoint_of(member)->watched, mask, memory_order_relaxed);
}
