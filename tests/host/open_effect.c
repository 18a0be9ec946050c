// Opens an effect by its table.
#include "host_setup.h"
#include "lv2/notifier.h"
#include "lv2/shell.h"

static HostPort describe(const OgEffectInfo* info, OgPort port) {
  switch (port.kind) {
  case OG_AUDIO_IN:
  case OG_SIDE_IN: return (HostPort){HOST_AUDIO_IN};
  case OG_AUDIO_OUT: return (HostPort){HOST_AUDIO_OUT};
  case OG_POSITION_ATOMS:
  case OG_SIDE_MIDI_ATOMS:
  case OG_CONTROL_ATOMS: return (HostPort){HOST_ATOMS_IN, .min_bytes = og_control_capacity(info)};
  case OG_NOTIFY_ATOMS: return (HostPort){HOST_ATOMS_OUT, .min_bytes = og_notify_capacity(info)};
  default:
    return (HostPort){HOST_CONTROL, info->params[port.index].symbol, info->params[port.index].initial,
                      .is_latency = port.index == OG_LATENCY};
  }
}

Host* host_open_effect(const OgEffect* effect, uint32_t channels, HostSetup setup) {
  return host_open_variant(effect, (OgVariant){effect->info, channels}, setup);
}

Host* host_open_variant(const OgEffect* effect, OgVariant variant, HostSetup setup) {
  uint32_t count = 0;
  while (og_port_at(variant, count).kind != OG_NO_PORT) ++count;

  Host* host = host_new(setup, count);
  for (uint32_t i = 0; i < count; ++i) host_add_port(host, describe(effect->info, og_port_at(variant, i)));
  OgDescriptor* descriptor = OG_NEW(host_arena(host), OgDescriptor);
  og_describe(descriptor, effect, variant);
  return host_start(host, NULL, &descriptor->lv2);
}
