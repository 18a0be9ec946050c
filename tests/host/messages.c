#include "messages.h"

#include "lv2/protocol.h"
#include "world.h"

#include <lv2/atom/forge.h>

void send_object(Host* host, uint32_t frame, const char* type, int32_t index) {
  uint64_t             buffer[8];
  LV2_Atom_Forge       forge;
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_init(&forge, &world_map);
  lv2_atom_forge_set_buffer(&forge, (uint8_t*)buffer, sizeof buffer);
  lv2_atom_forge_object(&forge, &object, 0, world_urid(type));
  if (index != NO_INDEX) {
    lv2_atom_forge_key(&forge, world_urid(OG_URI_PREFIX "index"));
    lv2_atom_forge_int(&forge, index);
  }
  lv2_atom_forge_pop(&forge, &object);
  host_send(host, frame, (const LV2_Atom*)buffer);
}

const LV2_Atom_Object* find_object(const Host* host, const char* type) {
  const LV2_Atom_Sequence* received = host_received(host);
  if (!received) return NULL;
  LV2_ATOM_SEQUENCE_FOREACH(received, event) {
    const LV2_Atom_Object* object = (const LV2_Atom_Object*)&event->body;
    if (event->body.type == world_urid(LV2_ATOM__Object) && object->body.otype == world_urid(type))
      return object;
  }
  return NULL;
}

static const LV2_Atom* property(const LV2_Atom_Object* object, const char* key) {
  const LV2_Atom* value = NULL;
  if (object) lv2_atom_object_get(object, world_urid(key), &value, 0);
  return value;
}

double object_number(const LV2_Atom_Object* object, const char* key) {
  const LV2_Atom* value = property(object, key);
  if (value && value->type == world_urid(LV2_ATOM__Int)) return ((const LV2_Atom_Int*)value)->body;
  return value && value->type == world_urid(LV2_ATOM__Float) ? ((const LV2_Atom_Float*)value)->body : NAN;
}

const float* object_data(const LV2_Atom_Object* object) {
  const LV2_Atom* value = property(object, OG_URI_PREFIX "data");
  return value ? (const float*)((const LV2_Atom_Vector*)value + 1) : NULL;
}
