#include "messages.h"

#include "lv2/protocol.h"
#include "world.h"

#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/time/time.h>

typedef struct {
  uint64_t             buffer[OG_PIECE_BYTES / sizeof(uint64_t)];
  LV2_Atom_Forge       forge;
  LV2_Atom_Forge_Frame object;
} Draft;

static void begin_object(Draft* draft, const char* type) {
  lv2_atom_forge_init(&draft->forge, &world_map);
  lv2_atom_forge_set_buffer(&draft->forge, (uint8_t*)draft->buffer, sizeof draft->buffer);
  lv2_atom_forge_object(&draft->forge, &draft->object, 0, world_urid(type));
}

void send_object(Host* host, uint32_t frame, const char* type, int32_t index) {
  Draft draft;
  begin_object(&draft, type);
  if (index != NO_INDEX) {
    lv2_atom_forge_key(&draft.forge, world_urid(OG_URI_PREFIX "index"));
    lv2_atom_forge_int(&draft.forge, index);
  }
  host_send(host, frame, (const LV2_Atom*)draft.buffer);
}

void send_data(Host* host, const char* type, int32_t index, const float* data, uint32_t count) {
  Draft draft;
  begin_object(&draft, type);
  lv2_atom_forge_key(&draft.forge, world_urid(OG_URI_PREFIX "index"));
  lv2_atom_forge_int(&draft.forge, index);
  lv2_atom_forge_key(&draft.forge, world_urid(OG_URI_PREFIX "data"));
  lv2_atom_forge_vector(&draft.forge, sizeof(float), draft.forge.Float, count, data);
  host_send(host, 0, (const LV2_Atom*)draft.buffer);
}

void send_midi(Host* host, uint32_t frame, const uint8_t* bytes) {
  const struct {
    LV2_Atom atom;
    uint8_t  bytes[3];
  } message = {{3, world_urid(LV2_MIDI__MidiEvent)}, {bytes[0], bytes[1], bytes[2]}};
  host_send(host, frame, &message.atom);
}

void send_position(Host* host, uint32_t frame, double beats_per_minute, double bars) {
  const struct {
    const char* key;
    double      value;
  } numbers[] = {{LV2_TIME__speed, 1},
                 {LV2_TIME__beatsPerMinute, beats_per_minute},
                 {LV2_TIME__beatsPerBar, 4},
                 {LV2_TIME__bar, floor(bars)},
                 {LV2_TIME__barBeat, 4 * (bars - floor(bars))}};
  Draft draft;
  begin_object(&draft, LV2_TIME__Position);
  for (size_t i = 0; i < OG_COUNT(numbers); ++i) {
    lv2_atom_forge_key(&draft.forge, world_urid(numbers[i].key));
    lv2_atom_forge_float(&draft.forge, (float)numbers[i].value);
  }
  host_send(host, frame, (const LV2_Atom*)draft.buffer);
}

void send_position_change(Host* host, const char* key, double value) {
  Draft draft;
  begin_object(&draft, LV2_TIME__Position);
  lv2_atom_forge_key(&draft.forge, world_urid(key));
  lv2_atom_forge_double(&draft.forge, value);
  host_send(host, 0, (const LV2_Atom*)draft.buffer);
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
