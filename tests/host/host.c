#include "host.h"

#include "host_setup.h"
#include "world.h"

#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/log/log.h>
#include <lv2/options/options.h>
#include <lv2/parameters/parameters.h>

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { MIN_ATOM_BYTES = 8192, LOG_BYTES = 4096, STANDARD_FEATURES = 5 };

typedef struct {
  HostPortKind       kind;
  uint32_t           index, capacity;
  const char*        symbol;
  float              value;
  LV2_Atom_Sequence* atoms;
} Port;

struct Host {
  OgArena           arena;
  const LilvPlugin* plugin;
  LilvInstance*     instance;
  LilvInstance      linked; ///< Stands for a plugin that lilv did not load.
  bool              bare;
  Port *            ports, *latency, *sending;
  uint32_t          port_count, known_ports;
  Port**            of_kind[HOST_OTHER_PORT + 1];
  uint32_t          counts[HOST_OTHER_PORT + 1];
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

Host* host_new(HostSetup setup, uint32_t port_count) {
  OgArena arena = {0};
  Host*   host  = OG_NEW(&arena, Host);
  Port*   ports = OG_ARRAY(&arena, Port, port_count);
  if (!ports) abort();
  *host = (Host){.arena       = arena,
                 .ports       = ports,
                 .bare        = setup.bare,
                 .known_ports = setup.known_ports ? setup.known_ports : port_count};
  for (int kind = 0; kind <= HOST_OTHER_PORT; ++kind) {
    host->of_kind[kind] = og_arena_take(&host->arena, port_count, sizeof(void*));
  }
  host->rate_hz   = setup.rate_hz > 0 ? (float)setup.rate_hz : 48000.0f;
  host->max_block = setup.max_block ? (int32_t)setup.max_block : HOST_MAX_BLOCK;
  host->chunk     = world_urid(LV2_ATOM__Chunk);
  host->sequence  = world_urid(LV2_ATOM__Sequence);
  if (!setup.bare) offer_features(host, &setup);
  return host;
}

void host_add_port(Host* host, HostPort described) {
  if (host->port_count == host->known_ports) return;
  const bool atoms = described.kind == HOST_ATOMS_IN || described.kind == HOST_ATOMS_OUT;
  Port*      port  = &host->ports[host->port_count];
  *port            = (Port){atoms && host->bare ? HOST_OTHER_PORT : described.kind,
                 host->port_count++,
                 og_max_u32(described.min_bytes, MIN_ATOM_BYTES),
                 described.symbol,
                 described.initial,
                 NULL};
  if (atoms && !host->bare) {
    port->atoms       = og_arena_take(&host->arena, 1, sizeof(LV2_Atom) + port->capacity);
    port->atoms->atom = (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), host->sequence};
  }
  if (described.is_latency) host->latency = port;
  host->of_kind[port->kind][host->counts[port->kind]++] = port;
}

Host* host_start(Host* host, const LilvPlugin* plugin, const LV2_Descriptor* descriptor) {
  host->plugin = plugin;
  if (plugin) {
    world_lock();
    host->instance = lilv_plugin_instantiate(plugin, host->rate_hz, host->feature_list);
    world_unlock();
  } else {
    LV2_Handle handle = descriptor->instantiate(descriptor, host->rate_hz, "", host->feature_list);
    host->linked      = (LilvInstance){descriptor, handle, NULL};
    host->instance    = handle ? &host->linked : NULL;
  }
  if (!host->instance) {
    og_arena_free(&host->arena);
    return NULL;
  }
  for (Port* port = host->ports; port < host->ports + host->port_count; ++port) {
    void* memory = port->kind == HOST_CONTROL ? (void*)&port->value : port->atoms;
    lilv_instance_connect_port(host->instance, port->index, memory);
  }
  lilv_instance_activate(host->instance);
  return host;
}

OgArena* host_arena(Host* host) {
  return &host->arena;
}

void host_close(Host* host) {
  if (!host) return;
  lilv_instance_deactivate(host->instance);
  if (host->plugin) {
    world_lock();
    lilv_instance_free(host->instance);
    world_unlock();
  } else {
    host->linked.lv2_descriptor->cleanup(host->linked.lv2_handle);
  }
  og_arena_free(&host->arena);
}

static void close_piece(void* piece) {
  host_close(*(Host**)piece);
}

Host* host_for_case(Host* host) {
  Host** piece = og_arena_take(test_arena(), 1, sizeof(void*));
  if (!host || !piece) abort();
  og_arena_on_free(test_arena(), close_piece);
  return *piece = host;
}

float* host_control(Host* host, const char* symbol) {
  for (Port* port = host->ports; port < host->ports + host->port_count; ++port) {
    if (port->kind == HOST_CONTROL && !strcmp(port->symbol, symbol)) return &port->value;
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
  return host->counts[HOST_AUDIO_IN];
}

uint32_t host_output_count(const Host* host) {
  return host->counts[HOST_AUDIO_OUT];
}

uint32_t host_latency(const Host* host) {
  return host->latency ? (uint32_t)host->latency->value : 0;
}

static void connect_sound(Host* host, HostPortKind kind, Sound sound) {
  for (uint32_t c = 0; c < host->counts[kind]; ++c) {
    float* samples = sound.samples[og_min_u32(c, sound.channels - 1)];
    lilv_instance_connect_port(host->instance, host->of_kind[kind][c]->index, samples);
  }
}

void host_run(Host* host, Sound in, Sound out) {
  connect_sound(host, HOST_AUDIO_IN, in);
  connect_sound(host, HOST_AUDIO_OUT, out);
  for (uint32_t i = 0; i < host->counts[HOST_ATOMS_OUT]; ++i) {
    const Port* port  = host->of_kind[HOST_ATOMS_OUT][i];
    port->atoms->atom = (LV2_Atom){port->capacity, host->chunk};
  }
  lilv_instance_run(host->instance, in.frames);
  for (uint32_t i = 0; i < host->counts[HOST_ATOMS_IN]; ++i)
    lv2_atom_sequence_clear(host->of_kind[HOST_ATOMS_IN][i]->atoms);
}

Sound host_render(Host* host, Sound in, uint32_t block) {
  const Sound out = sound_new(in.rate_hz, host_output_count(host), in.frames / in.rate_hz);
  for (uint32_t done = 0; done < in.frames; done += block) {
    const uint32_t frames = og_min_u32(block, in.frames - done);
    host_run(host, sound_part(in, done, frames), sound_part(out, done, frames));
  }
  return out;
}

void host_send_by(Host* host, const char* symbol) {
  host->sending = NULL;
  for (Port* port = host->ports; port < host->ports + host->port_count; ++port) {
    if (port->kind == HOST_ATOMS_IN && !strcmp(port->symbol, symbol)) host->sending = port;
  }
  if (!host->sending) abort();
}

void host_send(Host* host, uint32_t frame, const LV2_Atom* atom) {
  if (!host->counts[HOST_ATOMS_IN]) abort();
  const Port*        port     = host->sending ? host->sending : host->of_kind[HOST_ATOMS_IN][0];
  LV2_Atom_Sequence* sequence = port->atoms;
  const uint32_t     bytes    = lv2_atom_pad_size((uint32_t)sizeof(LV2_Atom_Event) + atom->size);
  if (bytes > port->capacity - sequence->atom.size) abort();

  LV2_Atom_Event* event = lv2_atom_sequence_end(&sequence->body, sequence->atom.size);
  event->time.frames    = frame;
  memcpy((char*)event + offsetof(LV2_Atom_Event, body), atom, lv2_atom_total_size(atom));
  sequence->atom.size += bytes;
}

const LV2_Atom_Sequence* host_received(const Host* host) {
  const LV2_Atom_Sequence* atoms =
      host->counts[HOST_ATOMS_OUT] ? host->of_kind[HOST_ATOMS_OUT][0]->atoms : NULL;
  return atoms && atoms->atom.type == host->sequence ? atoms : NULL;
}

OgInlineImage* host_draw_strip(Host* host, uint32_t width, uint32_t max_height) {
  const OgInlineDisplayInterface* display =
      lilv_instance_get_extension_data(host->instance, OG_INLINE_DISPLAY_INTERFACE);
  return display ? display->render(lilv_instance_get_handle(host->instance), width, max_height) : NULL;
}

LilvInstance* host_instance(Host* host) {
  return host->instance;
}

const LilvPlugin* host_plugin(const Host* host) {
  return host->plugin;
}
