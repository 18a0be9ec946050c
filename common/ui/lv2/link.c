#include "ui/lv2/link.h"

#include "lv2/atoms.h"

#include <string.h>

// The lease runs in the audio's time, which may pass faster than the clock's.
static const double RENEWAL_SECONDS = OG_WATCH_LEASE_SECONDS / 6.0;

OgLv2Link og_lv2_link(OgVariant variant, LV2UI_Write_Function write, LV2UI_Controller controller,
                      LV2_URID_Map* map, const LV2UI_Touch* touch) {
  OgLv2Link link = {variant, write, controller, touch, og_map_urids(map)};
  lv2_atom_forge_init(&link.forge, map);
  return link;
}

// With `data` only if there are any.
static void send_array(OgLv2Link* link, LV2_URID type, uint32_t index, const float* data, uint32_t count) {
  uint64_t             buffer[OG_PIECE_BYTES / sizeof(uint64_t)];
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(&link->forge, (uint8_t*)buffer, sizeof buffer);
  lv2_atom_forge_object(&link->forge, &object, 0, type);
  lv2_atom_forge_key(&link->forge, link->urids.index);
  lv2_atom_forge_int(&link->forge, (int32_t)index);
  if (count) {
    lv2_atom_forge_key(&link->forge, link->urids.data);
    lv2_atom_forge_vector(&link->forge, sizeof(float), link->forge.Float, count, data);
  }
  lv2_atom_forge_pop(&link->forge, &object);
  link->write(link->controller, og_port_index(link->variant, (OgPort){OG_CONTROL_ATOMS, 0}),
              lv2_atom_total_size((const LV2_Atom*)buffer), link->urids.atom_event_transfer, buffer);
}

static void tell_plugin(OgLv2Link* link, LV2_URID type, uint32_t row) {
  send_array(link, type, row, NULL, 0);
}

static uint32_t port_of(const OgLv2Link* link, uint32_t row) {
  return og_port_index(link->variant, (OgPort){OG_PARAM_PORT, row});
}

static void write_row(void* self, uint32_t row, float value) {
  OgLv2Link* link = self;
  link->write(link->controller, port_of(link, row), sizeof value, 0, &value);
  tell_plugin(link, link->urids.release, row);
}

static void press_row(void* self, uint32_t row) {
  OgLv2Link* link = self;
  tell_plugin(link, link->urids.press, row);
}

static void touch_row(void* self, uint32_t row, bool touched) {
  const OgLv2Link* link = self;
  if (link->touch) link->touch->touch(link->touch->handle, port_of(link, row), touched);
}

static void write_store(void* self, OgStore store, const float* values, uint32_t count) {
  OgLv2Link* link = self;
  uint32_t   sent = 0;
  do {
    float piece[OG_PIECE_HEADER + OG_PIECE_VALUES] = {
        [OG_PIECE_TOTAL] = (float)count, [OG_PIECE_OFFSET] = (float)sent};
    const uint32_t more = og_min_u32(count - sent, OG_PIECE_VALUES);
    memcpy(piece + OG_PIECE_HEADER, values + sent, more * sizeof(float));
    send_array(link, link->urids.piece, store, piece, OG_PIECE_HEADER + more);
    sent += more;
  } while (sent < count);
}

static void cue(void* self, float seconds) {
  OgLv2Link* link = self;
  send_array(link, link->urids.cue, 0, &seconds, 1);
}

OgControlsHost og_lv2_link_host(OgLv2Link* link) {
  return (OgControlsHost){link, write_row, press_row, touch_row, write_store, cue};
}

void og_lv2_link_watch(OgLv2Link* link, bool wanted, double now_seconds) {
  if (wanted == link->watching && (!wanted || now_seconds < link->next_renewal_seconds)) return;
  const OgUrids* urids = &link->urids;
  tell_plugin(link, !wanted ? urids->unwatch : link->watching ? urids->keep_watching : urids->watch, 0);
  link->watching             = wanted;
  link->next_renewal_seconds = now_seconds + RENEWAL_SECONDS;
}

static void hear_message(const OgLv2Link* link, OgUi* ui, const LV2_Atom_Object* message) {
  const OgUrids* urids  = &link->urids;
  const LV2_URID type   = message->body.otype;
  uint32_t       count  = 0;
  const float*   values = og_object_floats(urids, message, urids->data, &count);
  double         index  = 0;
  if (!values || !og_object_number(urids, message, urids->index, &index) || index < 0) return;
  if (type == urids->values) {
    for (uint32_t row = 0; row < og_min_u32(count, link->variant.info->param_count); ++row) {
      og_controls_hear_plugin(&ui->controls, row, values[row]);
    }
  } else if (type == urids->display && index < OG_MAX_DISPLAYS) {
    og_ui_hear_display(ui, (uint32_t)index, values, count);
  } else if (type == urids->status && count >= OG_STATUS_COUNT) {
    og_ui_hear_status(ui, values);
  } else if (type == urids->store && index < OG_STORE_COUNT) {
    const OgLearnedInfo* info = og_store_info(link->variant.info, (OgStore)index);
    if (info && og_learned_admits(info, values, count))
      og_controls_hear_store(&ui->controls, (OgStore)index, values, count);
  }
}

void og_lv2_link_hear(const OgLv2Link* link, OgUi* ui, uint32_t port_index, uint32_t size, uint32_t format,
                      const void* buffer) {
  const OgPort    port = og_port_at(link->variant, port_index);
  const LV2_Atom* atom = buffer;
  if (port.kind == OG_PARAM_PORT && format == 0 && size == sizeof(float)) {
    og_controls_hear_port(&ui->controls, port.index, *(const float*)buffer);
  } else if (port.kind == OG_NOTIFY_ATOMS && format == link->urids.atom_event_transfer &&
             size >= sizeof *atom && atom->size <= size - sizeof *atom && og_as_object(&link->urids, atom)) {
    hear_message(link, ui, buffer);
  }
}
