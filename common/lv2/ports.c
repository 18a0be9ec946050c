#include "lv2/ports.h"

#include "base/numbers.h"

#include <stdio.h>

OgVariant og_variant_at(const OgEffectInfo* info, uint32_t index) {
  for (uint32_t channels = info->min_channels; channels <= 2 && channels <= info->max_channels; ++channels) {
    if (index-- == 0) return (OgVariant){info, channels, NULL};
  }
  if (index >= info->side_chain_count) return (OgVariant){0};
  return (OgVariant){info, info->side_chains[index].channels, &info->side_chains[index]};
}

OgVariant og_variant_after(OgVariant variant) {
  for (uint32_t index = 0;; ++index) {
    const OgVariant other = og_variant_at(variant.info, index);
    if (!other.info || (other.channels == variant.channels && other.side_chain == variant.side_chain)) {
      return og_variant_at(variant.info, index + 1);
    }
  }
}

const char* og_variant_name(OgVariant variant) {
  if (variant.side_chain) return variant.side_chain->name;
  return variant.channels == 1 ? "mono" : "stereo";
}

OgUri og_variant_uri(OgVariant variant) {
  OgUri uri;
  snprintf(uri.text, sizeof uri.text, "urn:offgrid:%s#%s", variant.info->name, og_variant_name(variant));
  return uri;
}

// A run of ports of one kind: its channels or rows from `first` up to `end`.
typedef struct {
  OgPortKind kind;
  uint32_t   first, end;
} Run;

// Counts the ports up to the one with this index, or up to `*port`; the other is given as one that cannot be.
static uint32_t walk(OgVariant variant, uint32_t port_index, OgPort* port) {
  const OgEffectInfo* info   = variant.info;
  const Run           runs[] = {{OG_AUDIO_IN, 0, variant.channels},
                                {OG_AUDIO_OUT, 0, variant.channels},
                                {OG_SIDE_IN, 0, og_side_channels(variant)},
                                {OG_CONTROL_ATOMS, 0, 1},
                                {OG_NOTIFY_ATOMS, 0, 1},
                                {OG_PARAM_PORT, 0, info->required_count},
                                {OG_POSITION_ATOMS, 0, info->takes_transport},
                                {OG_SIDE_MIDI_ATOMS, 0, info->takes_notes},
                                {OG_PARAM_PORT, info->required_count, info->param_count}};
  uint32_t            index  = 0;
  for (const Run* run = runs; run < runs + OG_COUNT(runs); ++run) {
    for (uint32_t i = run->first; i < run->end; ++i) {
      if (run->kind == OG_PARAM_PORT && !og_param_applies(&info->params[i], variant.channels)) continue;
      if (index == port_index) *port = (OgPort){run->kind, i};
      if (port->kind == run->kind && port->index == i) return index;
      ++index;
    }
  }
  return UINT32_MAX;
}

OgPort og_port_at(OgVariant variant, uint32_t port_index) {
  OgPort port = {OG_NO_PORT, 0};
  walk(variant, port_index, &port);
  return port;
}

uint32_t og_port_index(OgVariant variant, OgPort port) {
  return walk(variant, UINT32_MAX, &port);
}
