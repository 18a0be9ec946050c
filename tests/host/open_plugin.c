// Opens a plugin by its Turtle.
#include "host_setup.h"
#include "world.h"

#include <lv2/resize-port/resize-port.h>

static bool port_is(const LilvPlugin* plugin, const LilvPort* port, const char* uri) {
  LilvNode*  node = lilv_new_uri(world_get(), uri);
  const bool is   = lilv_port_is_a(plugin, port, node);
  lilv_node_free(node);
  return is;
}

static float port_number(const LilvPlugin* plugin, const LilvPort* port, const char* uri) {
  LilvNode*   key    = lilv_new_uri(world_get(), uri);
  LilvNode*   node   = lilv_port_get(plugin, port, key);
  const float number = node ? lilv_node_as_float(node) : 0.0f;
  lilv_node_free(node);
  lilv_node_free(key);
  return number;
}

static HostPortKind kind_of(const LilvPlugin* plugin, const LilvPort* port) {
  const bool input = port_is(plugin, port, LV2_CORE__InputPort);
  if (port_is(plugin, port, LV2_CORE__ControlPort)) return HOST_CONTROL;
  if (port_is(plugin, port, LV2_CORE__AudioPort)) return input ? HOST_AUDIO_IN : HOST_AUDIO_OUT;
  if (port_is(plugin, port, LV2_ATOM__AtomPort)) return input ? HOST_ATOMS_IN : HOST_ATOMS_OUT;
  return HOST_OTHER_PORT;
}

static Host* describe(const LilvPlugin* plugin, HostSetup setup) {
  const uint32_t count = lilv_plugin_get_num_ports(plugin);
  const uint32_t latency =
      lilv_plugin_has_latency(plugin) ? lilv_plugin_get_latency_port_index(plugin) : count;
  Host* host = host_new(setup, count);
  for (uint32_t i = 0; i < count; ++i) {
    const LilvPort* port = lilv_plugin_get_port_by_index(plugin, i);
    host_add_port(
        host, (HostPort){kind_of(plugin, port), lilv_node_as_string(lilv_port_get_symbol(plugin, port)),
                         port_number(plugin, port, LV2_CORE__default),
                         (uint32_t)port_number(plugin, port, LV2_RESIZE_PORT__minimumSize), i == latency});
  }
  return host;
}

Host* host_open(const char* uri, HostSetup setup) {
  world_lock();
  const LilvPlugin* plugin = world_plugin(uri);
  Host*             host   = plugin ? describe(plugin, setup) : NULL;
  world_unlock();
  return host ? host_start(host, plugin, NULL) : NULL;
}
