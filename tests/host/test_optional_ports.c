// Ports that a host may leave alone: side chains, and controls that a plugin has grown.
#include "check.h"
#include "host.h"

#include <string.h>

enum { LEVEL = OG_COMMON_PARAM_COUNT };

static const OgParam PARAMS[] = {
    OG_COMMON_PARAMS(1), [LEVEL] = {"level", "Level", "", OG_RANGE(OG_UNIT_FACTOR, 0, 4, 2)}};

static const OgSideChain SIDE_CHAINS[] = {{"mono", 1, 1}, {"keyed", 2, 1}};

static const OgEffectInfo INFO = {.name             = "difference",
                                  .min_channels     = 2,
                                  .max_channels     = 2,
                                  .side_chains      = SIDE_CHAINS,
                                  .side_chain_count = OG_COUNT(SIDE_CHAINS),
                                  .params           = PARAMS,
                                  .param_count      = OG_COUNT(PARAMS),
                                  .presets          = &(const OgPresets){0}};

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  OgEffectSetup* self = OG_NEW(arena, OgEffectSetup);
  if (self) *self = *setup;
  return self;
}

static void reset(void* self) {
  ((OgEffectSetup*)self)->values[OG_LATENCY] = 0;
}

// The level times each channel, less the side chain.
static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  const OgEffectSetup* setup = self;
  for (uint32_t c = 0; c < setup->channels; ++c) {
    for (uint32_t i = 0; i < frames; ++i)
      out[c][i] = setup->values[LEVEL] * in[c][i] - in[setup->channels][i];
  }
}

static const OgEffect EFFECT = {&INFO, create, reset, NULL, process};

// With 0.5 in the first input, and 0.125 in any other.
static float first_output(Host* host) {
  const Sound in   = sound_new(48000, 2, 0.001);
  in.samples[0][0] = 0.5f;
  in.samples[1][0] = 0.125f;
  return host_render(host, in, 64).samples[0][0];
}

TEST(side_chains_are_plugins_of_their_own) {
  const char* const URIS[] = {"urn:offgrid:difference#stereo", "urn:offgrid:difference#mono",
                              "urn:offgrid:difference#keyed"};
  uint32_t          count  = 0;
  OG_FOR_EACH_VARIANT (variant, &INFO) {
    REQUIRE(count < OG_COUNT(URIS));
    CHECK(!strcmp(og_variant_uri(variant).text, URIS[count++]));
    for (uint32_t i = 0; og_port_at(variant, i).kind != OG_NO_PORT; ++i)
      CHECK(og_port_index(variant, og_port_at(variant, i)) == i);
    CHECK((og_port_at(variant, 2 * variant.channels).kind == OG_SIDE_IN) == (variant.side_chain != NULL));
  }
  CHECK(count == OG_COUNT(URIS));
}

TEST(a_side_chain_reaches_the_effect_after_its_channels) {
  for (uint32_t index = 1; index <= 2; ++index) {
    Host* host = host_for_case(host_open_variant(&EFFECT, og_variant_at(&INFO, index), (HostSetup){0}));
    host_set(host, "level", 1);
    CHECK(first_output(host) == 0.375f);
  }
}

TEST(unconnected_a_side_chain_is_silent_and_a_control_has_its_default) {
  Host* host =
      host_for_case(host_open_variant(&EFFECT, og_variant_at(&INFO, 1), (HostSetup){.known_ports = 2}));
  CHECK(first_output(host) == 1.0f);
}

TEST(a_control_that_is_disconnected_goes_back_to_its_default) {
  const OgVariant variant = og_variant_at(&INFO, 1);
  Host*           host    = host_for_case(host_open_variant(&EFFECT, variant, (HostSetup){0}));
  host_set(host, "level", 4);
  CHECK(first_output(host) == 1.875f);
  lilv_instance_connect_port(host_instance(host), og_port_index(variant, (OgPort){OG_PARAM_PORT, LEVEL}),
                             NULL);
  CHECK(first_output(host) == 0.875f);
}
