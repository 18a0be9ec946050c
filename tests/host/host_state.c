// The host's saving and restoring, through lilv as real hosts do it.
#include "host.h"
#include "world.h"

#include <lv2/state/state.h>

static const void* get_port(const char* symbol, void* host, uint32_t* size, uint32_t* type) {
  *size = sizeof(float);
  *type = world_urid(LV2_ATOM__Float);
  return host_control(host, symbol);
}

static void set_port(const char* symbol, void* host, const void* value, uint32_t size, uint32_t type) {
  (void)size;
  float* control = host_control(host, symbol);
  if (control && type == world_urid(LV2_ATOM__Float)) *control = *(const float*)value;
  if (control && type == world_urid(LV2_ATOM__Int)) *control = (float)*(const int32_t*)value;
}

char* host_save(Host* host) {
  world_lock();
  LilvState* state =
      lilv_state_new_from_instance(host_plugin(host), host_instance(host), &world_map, NULL, NULL, NULL, NULL,
                                   get_port, host, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, NULL);
  char* turtle = lilv_state_to_string(world_get(), &world_map, &world_unmap, state, "urn:test:state", NULL);
  lilv_state_free(state);
  world_unlock();
  return turtle;
}

static bool apply(Host* host, LilvState* state) {
  if (!state) return false;
  lilv_state_restore(state, host_instance(host), set_port, host, 0, NULL);
  lilv_state_free(state);
  return true;
}

bool host_restore(Host* host, const char* turtle) {
  world_lock();
  const bool read = apply(host, lilv_state_new_from_string(world_get(), &world_map, turtle));
  world_unlock();
  return read;
}

bool host_load_preset(Host* host, const char* preset_uri) {
  world_lock();
  LilvNode*  preset = lilv_new_uri(world_get(), preset_uri);
  const bool read   = lilv_world_load_resource(world_get(), preset) >= 0 &&
                    apply(host, lilv_state_new_from_world(world_get(), &world_map, preset));
  lilv_node_free(preset);
  world_unlock();
  return read;
}
