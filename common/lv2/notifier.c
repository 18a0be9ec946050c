#include "lv2/notifier.h"

#include "base/samples.h"

#include <math.h>
#include <string.h>

enum {
  OBJECT_BYTES     = sizeof(LV2_Atom_Event) + sizeof(LV2_Atom_Object_Body),
  PROPERTIES_BYTES = 64,    // An Int, and a Vector's header and padding.
  HOST_NEWS_BYTES  = 16384, // Enough for a message about every control at once.
};

static uint32_t array_bytes(uint32_t count) {
  return PROPERTIES_BYTES + count * (uint32_t)sizeof(float);
}

static uint32_t store_count(const OgEffectInfo* info, OgStore store) {
  return og_store_info(info, store) ? og_store_info(info, store)->max_count : 0;
}

uint32_t og_notify_capacity(const OgEffectInfo* info) {
  uint32_t bytes =
      HOST_NEWS_BYTES + 3 * OBJECT_BYTES + array_bytes(info->param_count) + array_bytes(OG_STATUS_COUNT) +
      array_bytes(store_count(info, OG_STORE_LEARNED) + store_count(info, OG_STORE_SPARE_CONTROLS));
  for (uint32_t i = 0; i < info->display_count; ++i) {
    bytes += OBJECT_BYTES + array_bytes(info->displays[i].max_count);
  }
  return bytes;
}

uint32_t og_control_capacity(const OgEffectInfo* info) {
  uint32_t bytes = HOST_NEWS_BYTES;
  for (OgStore store = 0; store < OG_STORE_COUNT; ++store) {
    bytes += (store_count(info, store) / OG_PIECE_VALUES + 1) * OG_PIECE_BYTES;
  }
  return bytes;
}

void og_notifier_init(OgNotifier* notifier, const OgEffectInfo* info, OgProcessor* processor, double rate_hz,
                      LV2_URID_Map* map, const OgUrids* urids) {
  *notifier = (OgNotifier){.info = info, .processor = processor, .urids = urids, .rate_hz = rate_hz};
  if (map) lv2_atom_forge_init(&notifier->forge, map);
}

void og_notifier_begin(OgNotifier* notifier, LV2_Atom_Sequence* port) {
  // Hosts differ on whether the size counts the atom's header; taking it as the whole is safe in both.
  notifier->open = port && port->atom.size >= sizeof(LV2_Atom_Sequence);
  if (notifier->open) {
    lv2_atom_forge_set_buffer(&notifier->forge, (uint8_t*)port, port->atom.size);
    lv2_atom_forge_sequence_head(&notifier->forge, &notifier->sequence, 0);
  } else if (port) {
    port->atom.size = 0;
  }
}

bool og_notifier_watched(const OgNotifier* notifier) {
  return notifier->now < notifier->lease_end;
}

void og_notifier_hear(OgNotifier* notifier, const LV2_Atom_Object* message) {
  const OgUrids* urids = notifier->urids;
  const LV2_URID type  = message->body.otype;
  if (type == urids->unwatch) notifier->lease_end = notifier->now;
  if (type != urids->watch && type != urids->keep_watching) return;

  if (type == urids->watch || !og_notifier_watched(notifier)) {
    memset(notifier->sent_serials, 0, sizeof notifier->sent_serials);
    notifier->sent_values[0] = NAN;
    ++notifier->watches;
  }
  notifier->lease_end = notifier->now + (int64_t)(OG_WATCH_LEASE_SECONDS * notifier->rate_hz);
}

bool og_notifier_open_object(OgNotifier* notifier, LV2_Atom_Forge_Frame* object, LV2_URID type,
                             uint32_t body_bytes) {
  LV2_Atom_Forge* forge = &notifier->forge;
  if (!notifier->open || forge->size - forge->offset < OBJECT_BYTES + body_bytes) return false;
  lv2_atom_forge_frame_time(forge, 0);
  lv2_atom_forge_object(forge, object, 0, type);
  return true;
}

bool og_notifier_send_array(OgNotifier* notifier, LV2_URID type, uint32_t index, const float* values,
                            uint32_t count) {
  LV2_Atom_Forge*      forge = &notifier->forge;
  LV2_Atom_Forge_Frame object;
  if (!og_notifier_open_object(notifier, &object, type, array_bytes(count))) return false;
  lv2_atom_forge_key(forge, notifier->urids->index);
  lv2_atom_forge_int(forge, (int32_t)index);
  lv2_atom_forge_key(forge, notifier->urids->data);
  lv2_atom_forge_vector(forge, sizeof(float), forge->Float, count, values);
  lv2_atom_forge_pop(forge, &object);
  return true;
}

static void send_values(OgNotifier* notifier, const float* values) {
  const uint32_t count   = notifier->info->param_count;
  bool           changed = false;
  for (uint32_t i = 0; i < count; ++i) changed |= values[i] != notifier->sent_values[i];
  if (changed && og_notifier_send_array(notifier, notifier->urids->values, 0, values, count)) {
    memcpy(notifier->sent_values, values, count * sizeof(float));
  }
}

void og_notifier_meter(OgNotifier* notifier, uint32_t peak, const float* samples, uint32_t frames) {
  if (samples && og_notifier_watched(notifier))
    notifier->status[peak] = og_peak(samples, frames, notifier->status[peak]);
}

static void send_status(OgNotifier* notifier) {
  if (!og_notifier_send_array(notifier, notifier->urids->status, 0, notifier->status, OG_STATUS_COUNT))
    return;
  memset(notifier->status, 0, OG_STATUS_PEAK_COUNT * sizeof(float));
}

// A display that does not fit stays due, so a small buffer only spreads a round over more blocks.
static void send_displays(OgNotifier* notifier) {
  for (uint32_t i = 0; i < notifier->info->display_count; ++i) {
    const OgDisplay display = og_display_latest(og_processor_displays(notifier->processor), i);
    if (!((notifier->due >> i) & 1U) || display.serial == notifier->sent_serials[i]) continue;
    if (!og_notifier_send_array(notifier, notifier->urids->display, i, display.values, display.count))
      continue;
    notifier->sent_serials[i] = display.serial;
    notifier->due &= ~(1U << i);
  }
}

void og_notifier_end(OgNotifier* notifier, const float* values, uint32_t frames) {
  if (og_notifier_watched(notifier)) {
    if (notifier->now >= notifier->next_round) {
      const int64_t period = (int64_t)ceil(notifier->rate_hz / OG_NOTIFY_RATE_HZ);
      notifier->next_round = notifier->now - notifier->now % period + period;
      notifier->due        = UINT32_MAX;
      send_values(notifier, values);
      send_status(notifier);
    }
    send_displays(notifier);
  }
  if (notifier->open) lv2_atom_forge_pop(&notifier->forge, &notifier->sequence);
  notifier->open = false;
  notifier->now += frames;
}
