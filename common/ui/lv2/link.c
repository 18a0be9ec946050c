#include "ui/lv2/link.h"

#include "lv2/atoms.h"

// The lease runs in the audio's time, which may pass faster than the clock's.
static const double RENEWAL_SECONDS = OG_WATCH_LEASE_SECONDS / 6.0;

OgLv2Link og_lv2_link(OgVariant variant, LV2UI_Write_Function write, LV2UI_Controller controller,
                      LV2_URID_Map* map, const LV2UI_Touch* touch) {
  OgLv2Link link = {variant, write, controller, touch, og_map_urids(map)};
  lv2_atom_forge_init(&link.forge, map);
  return link;
}

static void tell_plugin(OgLv2Link* link, LV2_URID type, uint32_t row) {
  uint64_t             buffer[8];
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(&link->forge, (uint8_t*)buffer, sizeof buffer);
  lv2_atom_forge_object(&link->forge, &object, 0, type);
  lv2_atom_forge_key(&link->forge, link->urids.index);
  lv2_atom_forge_int(&link->forge, (int32_t)row);
  lv2_atom_forge_pop(&link->forge, &object);
  link->write(link->controller, og_port_index(link->variant, (OgPort){OG_CONTROL_ATOMS, 0}),
              link->forge.offset, link->urids.atom_event_transfer, buffer);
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

OgControlsHost og_lv2_link_host(OgLv2Link* link) {
  return (OgControlsHost){link, write_row, press_row, touch_row};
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
  uint32_t       count  = 0;
  const float*   values = og_object_floats(urids, message, urids->data, &count);
  double         index  = 0;
  if (!values) return;
  if (message->body.otype == urids->values) {
    for (uint32_t row = 0; row < og_min_u32(count, link->variant.info->param_count); ++row) {
      og_controls_hear_plugin(&ui->controls, row, values[row]);
    }
  } else if (message->body.otype == urids->display &&
             og_object_number(urids, message, urids->index, &index) && index >= 0 &&
             index < OG_MAX_DISPLAYS) {
    og_ui_hear_display(ui, (uint32_t)index, values, count);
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
