#include "lv2/ports.h"

#include <stdio.h>

bool og_variant_exists(OgVariant variant) {
  return variant.channels >= variant.info->min_channels && variant.channels <= variant.info->max_channels;
}

OgUri og_variant_uri(OgVariant variant) {
  OgUri uri;
  snprintf(uri.text, sizeof uri.text, "urn:offgrid:%s#%s", variant.info->name,
           variant.channels == 1 ? "mono" : "stereo");
  return uri;
}

OgPort og_port_at(OgVariant variant, uint32_t port_index) {
  const uint32_t channels = variant.channels;
  if (port_index < channels) return (OgPort){OG_AUDIO_IN, port_index};
  if (port_index < 2 * channels) return (OgPort){OG_AUDIO_OUT, port_index - channels};
  if (port_index == 2 * channels) return (OgPort){OG_CONTROL_ATOMS, 0};
  if (port_index == 2 * channels + 1) return (OgPort){OG_NOTIFY_ATOMS, 0};

  uint32_t next = 2 * channels + 2;
  for (uint32_t row = 0; row < variant.info->param_count; ++row) {
    if (og_param_applies(&variant.info->params[row], channels) && next++ == port_index) {
      return (OgPort){OG_PARAM_PORT, row};
    }
  }
  return (OgPort){OG_NO_PORT, 0};
}

uint32_t og_port_index(OgVariant variant, OgPort port) {
  const uint32_t channels = variant.channels;
  const OgParam* params   = variant.info->params;
  if (port.kind == OG_AUDIO_IN) return port.index;
  if (port.kind == OG_AUDIO_OUT) return channels + port.index;
  if (port.kind == OG_CONTROL_ATOMS) return 2 * channels;
  if (port.kind == OG_NOTIFY_ATOMS) return 2 * channels + 1;
  if (port.kind == OG_NO_PORT || !og_param_applies(&params[port.index], channels)) return UINT32_MAX;

  uint32_t index = 2 * channels + 2;
  for (uint32_t row = 0; row < port.index; ++row) index += og_param_applies(&params[row], channels);
  return index;
}
