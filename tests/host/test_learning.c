// What a host's actions do to what a plugin has learned, judged by the size of its saved state.
#include "check.h"
#include "lv2/protocol.h"
#include "lv2/turtle.h"
#include "messages.h"
#include "properties.h"
#include "variants.h"
#include "world.h"

static size_t saved_bytes(Host* host) {
  host_render(host, sound_new(OG_MIN_RATE_HZ, 2, 0.5), 256);
  Properties state = {0};
  CHECK(properties_save(host, &state) == LV2_STATE_SUCCESS);
  size_t bytes = 0;
  for (uint32_t i = 0; i < state.count; ++i) {
    if (state.items[i].key == world_urid(OG_URI_PREFIX "learned")) bytes = state.items[i].size;
  }
  properties_free(&state);
  return bytes;
}

static size_t teach(Host* host) {
  host_set(host, "learn", 1);
  host_render(host, add_noise(sound_new(OG_MIN_RATE_HZ, 1, 3), 0.05), 256);
  host_set(host, "learn", 0);
  return saved_bytes(host);
}

static void for_each_learner(void (*check)(Host* host, OgVariant variant, size_t blank, size_t taught)) {
  FOR_EACH_STEREO_VARIANT(variant) {
    if (og_find_param(variant.info, "learn") < 0) continue;
    check_context("%s", variant.info->name);
    Host* host = host_open(og_variant_uri(variant).text, (HostSetup){.rate_hz = OG_MIN_RATE_HZ});
    REQUIRE(host);
    const size_t blank = saved_bytes(host), taught = teach(host);
    if (CHECK(taught > blank)) check(host, variant, blank, taught);
    host_close(host);
  }
}

static void load_preset_and_reset(Host* host, OgVariant variant, size_t blank, size_t taught) {
  char uri[256];
  snprintf(uri, sizeof uri, "%s-preset-%s", og_variant_uri(variant).text,
           og_turtle_slug(variant.info->presets->items[0].name).text);
  CHECK(host_load_preset(host, uri));
  CHECK(saved_bytes(host) == (og_presets_clear_learned(variant.info) ? blank : taught));
  CHECK(teach(host) == taught);
  CHECK(!properties_restore(host, &(Properties){0}) && saved_bytes(host) == blank);
}

TEST(a_preset_keeps_it_unless_it_is_a_setting_and_an_empty_state_forgets_it) {
  for_each_learner(load_preset_and_reset);
}

static void leave_forget_down(Host* host, OgVariant variant, size_t blank, size_t taught) {
  host_set(host, "forget", 1);
  CHECK(saved_bytes(host) == blank);
  CHECK(teach(host) == taught);
  send_object(host, 0, OG_URI_PREFIX "Press", og_find_param(variant.info, "forget"));
  CHECK(saved_bytes(host) == blank);
}

TEST(forget_works_in_a_host_that_leaves_it_down) {
  for_each_learner(leave_forget_down);
}
