#include "host.h"

#include "world.h"

#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/log/log.h>
#include <lv2/options/options.h>
#include <lv2/parameters/parameters.h>
#include <lv2/resize-port/resize-port.h>

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { MIN_ATOM_BYTES = 8192, LOG_BYTES = 4096, STANDARD_FEATURES = 5 };

typedef enum { AUDIO_IN, AUDIO_OUT, ATOMS_IN, ATOMS_OUT, CONTROL, UNKNOWN } PortKind;

typedef struct {
  PortKind           kind;
  uint32_t           index, capacity;
  const char*        symbol;
  float              value;
  LV2_Atom_Sequence* atoms;
} Port;

struct Host {
  OgArena           arena;
  const LilvPlugin* plugin;
  LilvInstance*     instance;
  Port *            ports, *latency;
  uint32_t          port_count;
  Port**            of_kind[UNKNOWN + 1];
  uint32_t          counts[UNKNOWN + 1];
  LV2_URID          chunk, sequence;

  int32_t            min_block, max_block;
  float              rate_hz;
  LV2_Options_Option options[4];
  LV2_Log_Log        log;
  LV2_Feature        features[STANDARD_FEATURES + HOST_MAX_EXTRA_FEATURES];
  const LV2_Feature* feature_list[STANDARD_FEATURES + HOST_MAX_EXTRA_FEATURES + 1];
  char               logged[LOG_BYTES];
};

static pthread_mutex_t log_mutex = PTHREAD_MUTEX_INITIALIZER;

static int log_list(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list arguments) {
  (void)type;
  Host* host = handle;
  pthread_mutex_lock(&log_mutex);
  const size_t used = strlen(host->logged);
  // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized)
  const int length = vsnprintf(host->logged + used, LOG_BYTES - used, format, arguments);
  pthread_mutex_unlock(&log_mutex);
  return length;
}

static int log_arguments(LV2_Log_Handle handle, LV2_URID type, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = log_list(handle, type, format, arguments);
  va_end(arguments);
  return length;
}

bool host_logged(Host* host, const char* text) {
  pthread_mutex_lock(&log_mutex);
  const bool found = strstr(host->logged, text) != NULL;
  pthread_mutex_unlock(&log_mutex);
  return found;
}

static LV2_Options_Option option(const char* key, const char* type, const void* value) {
  return (LV2_Options_Option){LV2_OPTIONS_INSTANCE, 0, world_urid(key), 4, world_urid(type), value};
}

static void offer_features(Host* host, const HostSetup* setup) {
  host->options[0]  = option(LV2_BUF_SIZE__minBlockLength, LV2_ATOM__Int, &host->min_block);
  host->options[1]  = option(LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, &host->max_block);
  host->options[2]  = option(LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, &host->rate_hz);
  host->log         = (LV2_Log_Log){host, log_arguments, log_list};
  host->features[0] = (LV2_Feature){LV2_URID__map, &world_map};
  host->features[1] = (LV2_Feature){LV2_URID__unmap, &world_unmap};
  host->features[2] = (LV2_Feature){LV2_LOG__log, &host->log};
  host->features[3] = (LV2_Feature){LV2_OPTIONS__options, host->options};
  host->features[4] = (LV2_Feature){LV2_BUF_SIZE__boundedBlockLength, NULL};
  memcpy(host->features + STANDARD_FEATURES, setup->extra, sizeof setup->extra);
  for (size_t i = 0; i < OG_COUNT(host->features) && host->features[i].URI; ++i) {
    host->feature_list[i] = &host->features[i];
  }
}

static bool port_is(const Host* host, const LilvPort* port, const char* uri) {
  LilvNode*  node = lilv_new_uri(world_get(), uri);
  const bool is   = lilv_port_is_a(host->plugin, port, node);
  lilv_node_free(node);
  return is;
}

static float port_number(const Host* host, const LilvPort* port, const char* uri) {
  LilvNode*   key    = lilv_new_uri(world_get(), uri);
  LilvNode*   node   = lilv_port_get(host->plugin, port, key);
  const float number = node ? lilv_node_as_float(node) : 0.0f;
  lilv_node_free(node);
  lilv_node_free(key);
  return number;
}

static PortKind kind_of(const Host* host, const LilvPort* port, bool bare) {
  const bool input = port_is(host, port, LV2_CORE__InputPort);
  if (port_is(host, port, LV2_CORE__ControlPort)) return CONTROL;
  if (port_is(host, port, LV2_CORE__AudioPort)) return input ? AUDIO_IN : AUDIO_OUT;
  if (port_is(host, port, LV2_ATOM__AtomPort) && !bare) return input ? ATOMS_IN : ATOMS_OUT;
  return UNKNOWN;
}

static void connect_ports(Host* host, bool bare) {
  host->port_count = lilv_plugin_get_num_ports(host->plugin);
  host->ports      = OG_ARRAY(&host->arena, Port, host->port_count);
  for (int kind = 0; kind <= UNKNOWN; ++kind) {
    host->of_kind[kind] = og_arena_take(&host->arena, host->port_count, sizeof(void*));
  }
  for (uint32_t i = 0; i < host->port_count; ++i) {
    const LilvPort* described = lilv_plugin_get_port_by_index(host->plugin, i);
    Port*           port      = &host->ports[i];
    port->kind                = kind_of(host, described, bare);
    port->index               = i;
    port->symbol              = lilv_node_as_string(lilv_port_get_symbol(host->plugin, described));
    port->value               = port_number(host, described, LV2_CORE__default);
    if (port->kind == ATOMS_IN || port->kind == ATOMS_OUT) {
      const float asked = port_number(host, described, LV2_RESIZE_PORT__minimumSize);
      port->capacity    = og_max_u32((uint32_t)asked, MIN_ATOM_BYTES);
      port->atoms       = og_arena_take(&host->arena, 1, sizeof(LV2_Atom) + port->capacity);
      port->atoms->atom = (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), host->sequence};
    }
    host->of_kind[port->kind][host->counts[port->kind]++] = port;
    lilv_instance_connect_port(host->instance, i, port->kind == CONTROL ? (void*)&port->value : port->atoms);
  }
  if (lilv_plugin_has_latency(host->plugin)) {
    host->latency = &host->ports[lilv_plugin_get_latency_port_index(host->plugin)];
  }
}

Host* host_open(const char* uri, HostSetup setup) {
  OgArena arena = {0};
  Host*   host  = OG_NEW(&arena, Host);
  if (!host) return NULL;
  host->arena     = arena;
  host->rate_hz   = setup.rate_hz > 0 ? (float)setup.rate_hz : 48000.0f;
  host->max_block = setup.max_block ? (int32_t)setup.max_block : HOST_MAX_BLOCK;
  host->chunk     = world_urid(LV2_ATOM__Chunk);
  host->sequence  = world_urid(LV2_ATOM__Sequence);
  if (!setup.bare) offer_features(host, &setup);

  world_lock();
  host->plugin = world_plugin(uri);
  if (host->plugin) host->instance = lilv_plugin_instantiate(host->plugin, host->rate_hz, host->feature_list);
  if (host->instance) connect_ports(host, setup.bare);
  world_unlock();
  if (!host->instance) {
    og_arena_free(&host->arena);
    return NULL;
  }
  lilv_instance_activate(host->instance);
  return host;
}

void host_close(Host* host) {
  if (!host) return;
  lilv_instance_deactivate(host->instance);
  world_lock();
  lilv_instance_free(host->instance);
  world_unlock();
  og_arena_free(&host->arena);
}

float* host_control(Host* host, const char* symbol) {
  for (Port* port = host->ports; port < host->ports + host->port_count; ++port) {
    if (port->kind == CONTROL && !strcmp(port->symbol, symbol)) return &port->value;
  }
  return NULL;
}

static float* required_control(Host* host, const char* symbol) {
  float* control = host_control(host, symbol);
  if (control) return control;
  fprintf(stderr, "%s has no control \"%s\"\n", lilv_instance_get_uri(host->instance), symbol);
  abort();
}

void host_set(Host* host, const char* symbol, float value) {
  *required_control(host, symbol) = value;
}

float host_get(Host* host, const char* symbol) {
  return *required_control(host, symbol);
}

uint32_t host_input_count(const Host* host) {
  return host->counts[AUDIO_IN];
}

uint32_t host_output_count(const Host* host) {
  return host->counts[AUDIO_OUT];
}

uint32_t host_latency(const Host* host) {
  return host->latency ? (uint32_t)host->latency->value : 0;
}

static void connect_sound(Host* host, PortKind kind, Sound sound) {
  for (uint32_t c = 0; c < host->counts[kind]; ++c) {
    float* samples = sound.samples[og_min_u32(c, sound.channels - 1)];
    lilv_instance_connect_port(host->instance, host->of_kind[kind][c]->index, samples);
  }
}

void host_run(Host* host, Sound in, Sound out) {
  connect_sound(host, AUDIO_IN, in);
  connect_sound(host, AUDIO_OUT, out);
  for (uint32_t i = 0; i < host->counts[ATOMS_OUT]; ++i) {
    const Port* port  = host->of_kind[ATOMS_OUT][i];
    port->atoms->atom = (LV2_Atom){port->capacity, host->chunk};
  }
  lilv_instance_run(host->instance, in.frames);
  if (host->counts[ATOMS_IN]) lv2_atom_sequence_clear(host->of_kind[ATOMS_IN][0]->atoms);
}

Sound host_render(Host* host, Sound in, uint32_t block) {
  const Sound out = sound_new(in.rate_hz, host_output_count(host), in.frames / in.rate_hz);
  for (uint32_t done = 0; done < in.frames; done += block) {
    const uint32_t frames = og_min_u32(block, in.frames - done);
    host_run(host, sound_part(in, done, frames), sound_part(out, done, frames));
  }
  return out;
}

void host_send(Host* host, uint32_t frame, const LV2_Atom* atom) {
  if (!host->counts[ATOMS_IN]) abort();
  const Port*        port     = host->of_kind[ATOMS_IN][0];
  LV2_Atom_Sequence* sequence = port->atoms;
  const uint32_t     bytes    = lv2_atom_pad_size((uint32_t)sizeof(LV2_Atom_Event) + atom->size);
  if (bytes > port->capacity - sequence->atom.size) abort();

  LV2_Atom_Event* event = lv2_atom_sequence_end(&sequence->body, sequence->atom.size);
  event->time.frames    = frame;
  memcpy((char*)event + offsetof(LV2_Atom_Event, body), atom, lv2_atom_total_size(atom));
  sequence->atom.size += bytes;
}

const LV2_Atom_Sequence* host_received(const Host* host) {
  const LV2_Atom_Sequence* atoms = host->counts[ATOMS_OUT] ? host->of_kind[ATOMS_OUT][0]->atoms : NULL;
  return atoms && atoms->atom.type == host->sequence ? atoms : NULL;
}

LilvInstance* host_instance(Host* host) {
  return host->instance;
}

const LilvPlugin* host_plugin(const Host* host) {
  return host->plugin;
}
