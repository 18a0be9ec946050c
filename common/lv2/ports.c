#include "lv2/ports.h"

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

// The kinds before the rows lie in the order of their enum.
static uint32_t count_of(OgVariant variant, OgPortKind kind) {
  if (kind == OG_AUDIO_IN || kind == OG_AUDIO_OUT) return variant.channels;
  return kind == OG_SIDE_IN ? og_side_channels(variant) : 1;
}

OgPort og_port_at(OgVariant variant, uint32_t port_index) {
  for (OgPortKind kind = 0; kind < OG_PARAM_PORT; ++kind) {
    if (port_index < count_of(variant, kind)) return (OgPort){kind, port_index};
    port_index -= count_of(variant, kind);
  }
  for (uint32_t row = 0; row < variant.info->param_count; ++row) {
    if (og_param_applies(&variant.info->params[row], variant.channels) && port_index-- == 0) {
      return (OgPort){OG_PARAM_PORT, row};
    }
  }
  return (OgPort){OG_NO_PORT, 0};
}

uint32_t og_port_index(OgVariant variant, OgPort port) {
  const OgParam* params = variant.info->params;
  uint32_t       index  = 0;
  for (OgPortKind kind = 0; kind < OG_PARAM_PORT; ++kind) {
    if (port.kind == kind) return port.index < count_of(variant, kind) ? index + port.index : UINT32_MAX;
    index += count_of(variant, kind);
  }
  if (port.kind == OG_NO_PORT || !og_param_applies(&params[port.index], variant.channels)) return UINT32_MAX;
  for (uint32_t row = 0; row < port.index; ++row) index += og_param_applies(&params[row], variant.channels);
  return index;
}
