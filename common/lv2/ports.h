// How an effect's table becomes LV2 ports: audio in, audio out, any side chain, `control`, `notify`, and then
// the rows that apply to the channel count, in order. `position` and `side_midi` came later, and so follow
// the rows that are required and come before the rest.
#pragma once

#include "effect/info.h"

typedef enum {
  OG_AUDIO_IN,
  OG_AUDIO_OUT,
  OG_SIDE_IN,
  OG_CONTROL_ATOMS,
  OG_NOTIFY_ATOMS,
  OG_POSITION_ATOMS,
  OG_SIDE_MIDI_ATOMS,
  OG_PARAM_PORT,
  OG_NO_PORT
} OgPortKind;

typedef struct {
  OgPortKind kind;
  uint32_t   index; ///< The channel, or the row of the table.
} OgPort;

/// One plugin of the bundle: an effect with one or two channels.
typedef struct {
  const OgEffectInfo* info;
  uint32_t            channels;
  const OgSideChain*  side_chain; ///< Or NULL.
} OgVariant;

typedef struct {
  char text[96];
} OgUri;

/// The effect's plugins: mono and stereo where it takes those, and then its side chains. Past the last,
/// `info` is NULL.
OgVariant og_variant_at(const OgEffectInfo* info, uint32_t index);

/// The effect's plugin after this one.
OgVariant og_variant_after(OgVariant variant);

#define OG_FOR_EACH_VARIANT(name, of_info) \
  for (OgVariant name = og_variant_at(of_info, 0); (name).info; (name) = og_variant_after(name))

static inline uint32_t og_side_channels(OgVariant variant) {
  return variant.side_chain ? variant.side_chain->side_channels : 0;
}

static inline OgSideChain og_variant_form(OgVariant variant) {
  return (OgSideChain){.channels = variant.channels, .side_channels = og_side_channels(variant)};
}

/// "stereo"
const char* og_variant_name(OgVariant variant);

/// "urn:offgrid:eq#stereo"
OgUri og_variant_uri(OgVariant variant);

/// What the port with this LV2 index is; OG_NO_PORT past the last.
OgPort og_port_at(OgVariant variant, uint32_t port_index);

/// The LV2 index of a port, or UINT32_MAX if this variant has none such.
uint32_t og_port_index(OgVariant variant, OgPort port);
