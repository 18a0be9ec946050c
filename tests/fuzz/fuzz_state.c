// Whatever a project holds, restoring it leaves every plugin making finite sound, and saving a state that it
// accepts. The input is tried as it is, and then as floats inside a sound header and checksum, which no
// fuzzer would find by chance. Its start is also tried as messages from a window.
#include "effect/learned_format.h"
#include "fuzz.h"
#include "lv2/held.h"
#include "lv2/protocol.h"
#include "messages.h"
#include "properties.h"
#include "variants.h"
#include "world.h"

#include <string.h>

enum { MAX_HOSTS = 64, FRAMES = 1024 };

static Host* hosts[MAX_HOSTS];
static Sound in, out;

static void play(Host* host, const OgEffectInfo* info) {
  host_run(host, in, out);
  for (uint32_t c = 0; c < host_output_count(host); ++c)
    FUZZ_REQUIRE(isfinite(mean_power(out.samples[c], FRAMES)));
  for (uint32_t row = 0; row < info->param_count; ++row) {
    const float* control = host_control(host, info->params[row].symbol);
    FUZZ_REQUIRE(!control || isfinite(*control));
  }
  FUZZ_REQUIRE(host_get(host, "osc_status") == OG_OSC_OFF);

  Properties saved = {0};
  FUZZ_REQUIRE(!properties_save(host, &saved) && !properties_restore(host, &saved));
  properties_free(&saved);
}

static void restore(Host* host, const OgEffectInfo* info, const char* key, const uint8_t* bytes,
                    size_t size) {
  Properties state = {0};
  properties_add(&state, (Property){world_urid(key), world_urid(LV2_ATOM__Chunk), 0, size, (uint8_t*)bytes});
  const bool accepted = properties_restore(host, &state) == LV2_STATE_SUCCESS;
  properties_free(&state);
  if (accepted) play(host, info);
}

static void try_as(Host* host, const OgEffectInfo* info, const char* key, const OgLearnedInfo* form,
                   const uint8_t* data, size_t size) {
  restore(host, info, key, data, size);

  const uint32_t count  = (uint32_t)(size / sizeof(float));
  float*         values = malloc(size + 1);
  uint8_t*       framed = malloc(og_learned_encoded_size(count));
  FUZZ_REQUIRE(values && framed);
  restore(host, info, key, framed, og_learned_encode(form, memcpy(values, data, size), count, framed));
  free(framed);
  free(values);
}

static void try_as_messages(Host* host, const OgEffectInfo* info, const uint8_t* data, size_t size) {
  float          values[OG_PIECE_HEADER + OG_PIECE_VALUES];
  const uint32_t count = og_min_u32((uint32_t)(size / sizeof(float)), OG_COUNT(values));
  memcpy(values, data, count * sizeof(float));
  for (int store = 0; store <= OG_STORE_COUNT; ++store)
    send_data(host, OG_URI_PREFIX "Piece", store, values, count);
  send_data(host, OG_URI_PREFIX "Cue", 0, values, count > 0);
  play(host, info);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (!in.frames) {
    in  = add_noise(sound_new(OG_MIN_RATE_HZ, 2, (double)FRAMES / OG_MIN_RATE_HZ), 0.1);
    out = sound_new(OG_MIN_RATE_HZ, 2, (double)FRAMES / OG_MIN_RATE_HZ);
  }
  // Playing is slow, so all but what is learned goes to one plugin only, which the input picks.
  uint32_t count = 1;
  while (variant_at(count).info) ++count;
  const uint32_t holder = (size ? data[size / 2] : 0) % count;

  for (uint32_t i = 0; i < count && i < MAX_HOSTS; ++i) {
    const OgVariant     variant = variant_at(i);
    const OgEffectInfo* info    = variant.info;
    if (!hosts[i]) hosts[i] = host_open_variant(og_find_effect(info->name), variant, (HostSetup){in.rate_hz});
    if (host_control(hosts[i], "freeze")) host_set(hosts[i], "freeze", 1);
    if (info->learned) try_as(hosts[i], info, OG_URI_PREFIX "learned", info->learned, data, size);
    if (i != holder) continue;
    try_as(hosts[i], info, OG_URI_PREFIX "held", &og_held_info, data, size);
    try_as(hosts[i], info, OG_URI_PREFIX "spareControls", og_store_info(info, OG_STORE_SPARE_CONTROLS), data,
           size);
    try_as_messages(hosts[i], info, data, size);
  }
  return 0;
}
