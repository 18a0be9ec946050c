#include "lv2/shell.h"

#include "lv2/instance.h"
#include "lv2/run.h"
#include "lv2/state.h"
#include "osc/service.h"

#include <string.h>

static void log_osc(void* handle, const char* line) {
  OgInstance* instance = handle;
  lv2_log_warning(&instance->logger, "Offgrid %s: %s\n", instance->variant.info->name, line);
}

// The instance lies in its own arena, and has its variant, rate and logger.
static void build(OgInstance* instance, const OgEffect* effect, const LV2_Feature* const* features) {
  OgArena*            arena = &instance->arena;
  const OgEffectInfo* info  = effect->info;
  OgSideChain         form  = og_variant_form(instance->variant);
  // Ardour leaves a plugin's own latency out when it lines up a side chain.
  form.is_late        = lv2_features_data(features, OG_ARDOUR_FEATURE) != NULL;
  instance->processor = og_processor_with_side_chain(arena, effect, instance->rate_hz, &form);
  if (!instance->processor) return;

  LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
  instance->has_map = map != NULL;
  if (map) instance->urids = og_map_urids(map);
  og_notifier_init(&instance->notifier, info, instance->processor, instance->rate_hz, map, &instance->urids);
  const OgFollower follower = og_follower(instance->variant, features, &instance->notifier);
  instance->arbiter         = og_arbiter_new(arena, instance->processor, follower, instance->rate_hz);
  instance->stores          = og_stores_new(arena, &instance->notifier);

  const OgQueueDrawFeature* strip = lv2_features_data(features, OG_QUEUE_DRAW_FEATURE);
  if (strip && info->thumbnail)
    instance->inline_display = og_inline_display_new(arena, info, instance->rate_hz, strip);

  instance->osc = og_osc_endpoint_new(arena, info, instance->variant.channels, (OgOscLog){log_osc, instance});
  if (instance->osc) og_osc_serve(arena, instance->osc);
}

static LV2_Handle instantiate(const LV2_Descriptor* lv2, double rate_hz, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)bundle;
  const OgDescriptor* descriptor = (const OgDescriptor*)lv2;
  const OgVariant     variant    = descriptor->variant;
  LV2_Log_Logger      logger     = og_logger(features);

  OgArena     arena    = {0};
  OgInstance* instance = OG_NEW(&arena, OgInstance);
  if (instance) {
    *instance = (OgInstance){.arena = arena, .variant = variant, .rate_hz = rate_hz, .logger = logger};
    build(instance, descriptor->effect, features);
    if (!og_arena_failed(&instance->arena)) return instance;
    og_arena_free(&instance->arena);
  }
  const char* refusal = og_rate_refusal(rate_hz);
  lv2_log_error(&logger, "Offgrid %s cannot start at %.0f Hz: %s\n", variant.info->name, rate_hz,
                refusal ? refusal : "there is not enough memory");
  return NULL;
}

static void connect_port(LV2_Handle handle, uint32_t port_index, void* data) {
  OgInstance*  instance = handle;
  const OgPort port     = og_port_at(instance->variant, port_index);
  void*        atoms    = instance->has_map ? data : NULL;
  switch (port.kind) {
  case OG_AUDIO_IN: instance->in[port.index] = data; break;
  case OG_AUDIO_OUT: instance->out[port.index] = data; break;
  case OG_SIDE_IN: instance->in[instance->variant.channels + port.index] = data; break;
  case OG_CONTROL_ATOMS: instance->events[0] = atoms; break;
  case OG_POSITION_ATOMS: instance->events[1] = atoms; break;
  case OG_SIDE_MIDI_ATOMS: instance->events[2] = atoms; break;
  case OG_NOTIFY_ATOMS: instance->notify = atoms; break;
  case OG_PARAM_PORT: og_arbiter_connect(instance->arbiter, port.index, data); break;
  case OG_NO_PORT: break;
  }
}

static void activate(LV2_Handle handle) {
  OgInstance* instance = handle;
  og_processor_reset(instance->processor);
  instance->activated = true;
}

static void cleanup(LV2_Handle handle) {
  og_arena_free(&((OgInstance*)handle)->arena);
}

static OgInlineImage* render(LV2_Handle handle, uint32_t width, uint32_t max_height) {
  OgInlineDisplay* display = ((OgInstance*)handle)->inline_display;
  return display ? og_inline_display_render(display, width, max_height) : NULL;
}

static const void* extension_data(const char* uri) {
  return strcmp(uri, LV2_STATE__interface) ? NULL : &og_state_interface;
}

// The call names no plugin, so those with a thumbnail need a function of their own.
static const void* extension_data_with_picture(const char* uri) {
  static const OgInlineDisplayInterface INLINE_DISPLAY = {render};
  return strcmp(uri, OG_INLINE_DISPLAY_INTERFACE) ? extension_data(uri) : &INLINE_DISPLAY;
}

void og_describe(OgDescriptor* descriptor, const OgEffect* effect, OgVariant variant) {
  *descriptor = (OgDescriptor){
      .lv2     = {descriptor->uri.text, instantiate, connect_port, activate, og_run, NULL, cleanup,
              effect->info->thumbnail ? extension_data_with_picture : extension_data},
      .effect  = effect,
      .variant = variant,
      .uri     = og_variant_uri(variant),
  };
}
