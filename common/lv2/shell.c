#include "lv2/shell.h"

#include "lv2/instance.h"
#include "lv2/state.h"

#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>

#include <math.h>
#include <string.h>

static LV2_Handle instantiate(const LV2_Descriptor* lv2, double rate_hz, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)bundle;
  const OgDescriptor* descriptor = (const OgDescriptor*)lv2;
  const OgEffectInfo* info       = descriptor->effect->info;
  LV2_URID_Map*       map        = lv2_features_data(features, LV2_URID__map);
  LV2_Log_Logger      logger;
  lv2_log_logger_init(&logger, map, map ? lv2_features_data(features, LV2_LOG__log) : NULL);

  OgArena      arena     = {0};
  OgInstance*  instance  = OG_NEW(&arena, OgInstance);
  OgProcessor* processor = og_processor_new(&arena, descriptor->effect, rate_hz, descriptor->channels);
  if (og_arena_failed(&arena)) {
    const char* refusal = og_processor_refusal(info, rate_hz, descriptor->channels);
    lv2_log_error(&logger, "Offgrid %s cannot start at %.0f Hz: %s\n", info->name, rate_hz,
                  refusal ? refusal : "there is not enough memory");
    og_arena_free(&arena);
    return NULL;
  }

  instance->arena     = arena;
  instance->variant   = (OgVariant){info, descriptor->channels};
  instance->rate_hz   = rate_hz;
  instance->processor = processor;
  instance->logger    = logger;
  instance->has_map   = map != NULL;
  if (map) instance->urids = og_map_urids(map);
  og_default_values(info, instance->seen);
  og_notifier_init(&instance->notifier, info, processor, rate_hz, map, &instance->urids);
  return instance;
}

static void connect_port(LV2_Handle handle, uint32_t port_index, void* data) {
  OgInstance*  instance = handle;
  const OgPort port     = og_port_at(instance->variant, port_index);
  switch (port.kind) {
  case OG_AUDIO_IN: instance->in[port.index] = data; break;
  case OG_AUDIO_OUT: instance->out[port.index] = data; break;
  case OG_CONTROL_ATOMS: instance->control = instance->has_map ? data : NULL; break;
  case OG_NOTIFY_ATOMS: instance->notify = instance->has_map ? data : NULL; break;
  case OG_PARAM_PORT: instance->params[port.index] = data; break;
  case OG_NO_PORT: break;
  }
}

static void activate(LV2_Handle handle) {
  og_processor_reset(((OgInstance*)handle)->processor);
}

static bool is_output(const OgInstance* instance, uint32_t row) {
  return instance->variant.info->params[row].flags & OG_OUTPUT;
}

static void read_controls(OgInstance* instance) {
  for (uint32_t row = 0; row < instance->variant.info->param_count; ++row) {
    const float* port = instance->params[row];
    if (!port || is_output(instance, row) || *port == instance->seen[row]) continue;
    instance->seen[row] = *port;
    og_processor_set(instance->processor, row, *port);
  }
}

static void write_outputs(OgInstance* instance) {
  for (uint32_t row = 0; row < instance->variant.info->param_count; ++row) {
    float* port = instance->params[row];
    if (port && is_output(instance, row)) *port = og_processor_get(instance->processor, row);
  }
}

static void process(OgInstance* instance, uint32_t begin, uint32_t end) {
  const float* in[2]  = {NULL, NULL};
  float*       out[2] = {NULL, NULL};
  for (uint32_t c = 0; end > begin && c < instance->variant.channels; ++c) {
    in[c]  = instance->in[c] + begin;
    out[c] = instance->out[c] + begin;
  }
  og_displays_watch(og_processor_displays(instance->processor),
                    og_notifier_watched(&instance->notifier) ? UINT32_MAX : 0);
  og_processor_run(instance->processor, in, out, end - begin);
  og_transport_advance(&instance->transport, (end - begin) / instance->rate_hz);
}

// Plays up to each event and delivers it. Returns the frame reached.
static uint32_t process_events(OgInstance* instance, uint32_t frames) {
  uint32_t done = 0;
  if (!instance->control || instance->control->atom.type != instance->urids.atom_sequence) return done;
  LV2_ATOM_SEQUENCE_FOREACH(instance->control, item) {
    const uint32_t at = item->time.frames < frames ? (uint32_t)fmax((double)item->time.frames, done) : frames;
    process(instance, done, at);
    done = at;

    OgEvent                event;
    const LV2_Atom_Object* object = og_as_object(&instance->urids, &item->body);
    if (og_read_event(&instance->urids, &instance->transport, &item->body, &event)) {
      og_processor_event(instance->processor, &event);
    } else if (object) {
      og_notifier_hear(&instance->notifier, object);
    }
  }
  return done;
}

// Tells the host that the project needs saving, once a second at most: learning changes it all the time.
static void announce_state_change(OgInstance* instance) {
  const OgLearned* learned = og_processor_learned(instance->processor);
  const uint32_t   changes = learned ? og_learned_changes(learned) : 0;
  if (changes == instance->announced_changes || instance->notifier.now < instance->next_announcement) return;

  LV2_Atom_Forge_Frame object;
  if (!og_notifier_open_object(&instance->notifier, &object, instance->urids.state_changed, 0)) return;
  lv2_atom_forge_pop(&instance->notifier.forge, &object);
  instance->announced_changes = changes;
  instance->next_announcement = instance->notifier.now + (int64_t)instance->rate_hz;
}

static void run(LV2_Handle handle, uint32_t frames) {
  OgInstance* instance = handle;
  og_notifier_begin(&instance->notifier, instance->notify);
  read_controls(instance);
  process(instance, process_events(instance, frames), frames);
  write_outputs(instance);
  announce_state_change(instance);
  og_notifier_end(&instance->notifier, frames);
}

static void cleanup(LV2_Handle handle) {
  og_arena_free(&((OgInstance*)handle)->arena);
}

static const void* extension_data(const char* uri) {
  return strcmp(uri, LV2_STATE__interface) ? NULL : &og_state_interface;
}

void og_describe(OgDescriptor* descriptor, const OgEffect* effect, uint32_t channels) {
  *descriptor = (OgDescriptor){
      .lv2 = {descriptor->uri.text, instantiate, connect_port, activate, run, NULL, cleanup, extension_data},
      .effect   = effect,
      .channels = channels,
      .uri      = og_variant_uri((OgVariant){effect->info, channels}),
  };
}
