// What the shell does with buttons, a window's messages, odd buffers and the mixer strip.
#include "check.h"
#include "host.h"
#include "lv2/protocol.h"
#include "lv2/vendor.h"
#include "messages.h"
#include "probe.h"
#include "properties.h"
#include "variants.h"
#include "world.h"

#include <string.h>

enum { BLOCK = 480, BLOCKS_IN_A_SECOND = 100 };

static Host* open_probe(HostSetup setup) {
  return host_for_case(host_open_effect(&probe_effect, 2, setup));
}

static void run_blocks(Host* host, int count) {
  const Sound silence = sound_new(48000, 2, BLOCK / 48000.0);
  while (count--) host_run(host, silence, silence);
}

static float presses_after(Host* host, float button) {
  host_set(host, "button", button);
  run_blocks(host, 2);
  return host_get(host, "presses");
}

TEST(a_button_that_is_left_down_acts_once_and_can_still_be_pressed) {
  Host* host = open_probe((HostSetup){0});
  CHECK(presses_after(host, 0) == 0);
  CHECK(presses_after(host, 1) == 1);
  CHECK(presses_after(host, 1) == 1);
  send_object(host, 10, OG_URI_PREFIX "Press", PROBE_BUTTON);
  send_object(host, 11, OG_URI_PREFIX "Press", PROBE_BUTTON);
  CHECK(presses_after(host, 1) == 3);
  CHECK(presses_after(host, 0) == 3);
  CHECK(presses_after(host, 1) == 4);
  CHECK(host_get(host, "down") == 4);
}

TEST(a_button_that_is_down_from_the_start_was_not_pressed) {
  CHECK(presses_after(open_probe((HostSetup){0}), 1) == 0);
}

TEST(restoring_a_button_that_was_saved_down_does_not_press_it) {
  Host *     saved = open_probe((HostSetup){0}), *restored = open_probe((HostSetup){0});
  Properties state = {0};
  presses_after(saved, 1);
  presses_after(restored, 0);
  CHECK(!properties_save(saved, &state) && !properties_restore(restored, &state));
  CHECK(presses_after(restored, 1) == 0);
  properties_free(&state);
}

TEST(a_damaged_state_is_refused_with_a_reason) {
  Host*      host  = open_probe((HostSetup){0});
  Properties state = {0};
  REQUIRE(!properties_save(host, &state) && state.count == 1);
  CHECK(state.items[0].flags == (LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE));
  state.items[0].bytes[state.items[0].size - 1] ^= 1;
  CHECK(properties_restore(host, &state) && host_logged(host, "was not loaded"));
  properties_free(&state);
}

TEST(messages_about_rows_that_are_not_there_are_ignored) {
  static const int32_t ROWS[] = {NO_INDEX, -7, PROBE_GAIN, PROBE_PRESSES, PROBE_PARAM_COUNT, 127, INT32_MAX};
  Host*                host   = open_probe((HostSetup){0});
  for (size_t i = 0; i < OG_COUNT(ROWS); ++i) {
    send_object(host, 0, OG_URI_PREFIX "Press", ROWS[i]);
    send_object(host, UINT32_MAX, OG_URI_PREFIX "Release", ROWS[i]);
    CHECK(presses_after(host, 0) == 0);
  }
}

static int displays_in_a_second(Host* host) {
  int count = 0;
  for (int i = 0; i < BLOCKS_IN_A_SECOND; ++i) {
    run_blocks(host, 1);
    count += find_object(host, OG_URI_PREFIX "Display") != NULL;
  }
  return count;
}

TEST(displays_flow_only_while_a_window_keeps_watching) {
  Host* host = open_probe((HostSetup){0});
  CHECK(displays_in_a_second(host) == 0);
  send_object(host, 0, OG_URI_PREFIX "Watch", NO_INDEX);
  CHECK_NEAR(displays_in_a_second(host), OG_NOTIFY_RATE_HZ, 1);
  run_blocks(host, (OG_WATCH_LEASE_SECONDS - 1) * BLOCKS_IN_A_SECOND);
  CHECK(displays_in_a_second(host) == 0);
  send_object(host, 0, OG_URI_PREFIX "KeepWatching", NO_INDEX);
  CHECK_ABOVE(displays_in_a_second(host), 1);
  send_object(host, 0, OG_URI_PREFIX "Unwatch", NO_INDEX);
  CHECK(displays_in_a_second(host) == 0);
}

TEST(a_small_notify_buffer_is_never_overrun) {
  enum { NOTIFY_PORT = 5, WORDS = 256 };
  Host* host = open_probe((HostSetup){0});
  for (uint32_t capacity = 0; capacity < 8 * (WORDS - 1); capacity += 4) {
    uint64_t words[WORDS];
    memset(words, 0xff, sizeof words);
    memcpy(words, &(LV2_Atom){capacity, world_urid(LV2_ATOM__Chunk)}, sizeof(LV2_Atom));
    lilv_instance_connect_port(host_instance(host), NOTIFY_PORT, words);
    send_object(host, 0, OG_URI_PREFIX "Watch", NO_INDEX);
    host_run(host, sound_new(48000, 2, 0.04), sound_new(48000, 2, 0.04));

    check_context("%u bytes", capacity);
    LV2_Atom header;
    memcpy(&header, words, sizeof header);
    const uint32_t room = og_max_u32(capacity, sizeof header);
    CHECK(sizeof header + header.size <= room && words[(room + 7) / 8] == UINT64_MAX);
  }
}

static void count_draw(void* count) {
  ++*(int*)count;
}

// The middle of the pixels in which the probe's green stands out most.
static double line_height(const OgInlineImage* image, int x) {
  double sum = 0, weight = 0;
  for (int y = 0; y < image->height; ++y) {
    const uint32_t pixel = image->pixels[y * image->stride_bytes / 4 + x];
    const double   green = fmax((double)((pixel >> 8) & 0xff) - (double)(pixel & 0xff) - 100, 0);
    sum += green * (y + 0.5);
    weight += green;
  }
  return sum / weight;
}

TEST(the_mixer_strip_shows_the_curve_and_is_redrawn_only_on_change) {
  int                draws   = 0;
  OgQueueDrawFeature feature = {&draws, count_draw};
  Host*              host    = open_probe((HostSetup){.extra = {{OG_QUEUE_DRAW_FEATURE, &feature}}});
  host_set(host, "gain", 12);
  run_blocks(host, BLOCKS_IN_A_SECOND);
  CHECK(draws == 0 && isnan(line_height(host_draw_strip(host, 100, 48), 50)));
  run_blocks(host, BLOCKS_IN_A_SECOND / 2);
  const OgInlineImage* image = host_draw_strip(host, 100, 48);
  REQUIRE(draws == 1 && image->width == 100 && image->height == 48);
  for (int x = 0; x < 100; ++x) CHECK_NEAR(line_height(image, x), 24 - 12 * (x + 0.5) / 100, 0.6);

  run_blocks(host, 3 * BLOCKS_IN_A_SECOND);
  host_set(host, "enabled", 0);
  run_blocks(host, BLOCKS_IN_A_SECOND / 2);
  CHECK(draws == 2 && isnan(line_height(host_draw_strip(host, 100, 48), 50)));
}

TEST(a_hidden_strip_stops_the_drawing) {
  int                draws   = 0;
  OgQueueDrawFeature feature = {&draws, count_draw};
  Host*              host    = open_probe((HostSetup){.extra = {{OG_QUEUE_DRAW_FEATURE, &feature}}});
  CHECK(!host_draw_strip(host, 0, 100) && !host_draw_strip(host, 100, 0) &&
        host_draw_strip(host, UINT32_MAX, UINT32_MAX));
  for (int block = 0; block < 5 * BLOCKS_IN_A_SECOND; ++block) {
    host_set(host, "gain", (float)block / 100);
    run_blocks(host, 1);
  }
  CHECK_BETWEEN(draws, 15, 22);
}

TEST(each_plugin_with_a_thumbnail_draws_a_curve) {
  FOR_EACH_VARIANT(variant) {
    int                draws   = 0;
    OgQueueDrawFeature feature = {&draws, count_draw};
    Host*              host    = host_open(og_variant_uri(variant).text,
                                           (HostSetup){16000, .extra = {{OG_QUEUE_DRAW_FEATURE, &feature}}});
    check_context("%s", variant.info->name);
    CHECK(!host_draw_strip(host, 100, 100) == !variant.info->thumbnail);
    if (variant.info->thumbnail) {
      host_render(host, add_noise(sound_new(16000, 1, 0.9), 0.1), 256);
      const OgInlineImage* image    = host_draw_strip(host, 100, 99);
      int                  coloured = 0;
      for (int i = 0; i < image->width * image->height; ++i) coloured += image->pixels[i] & 0x808080 ? 1 : 0;
      CHECK(draws > 0 && coloured >= image->width / 2);
    }
    host_close(host);
  }
}

TEST(the_stretcher_catches_up_each_time_in_a_host_that_leaves_the_button_down) {
  Host*       host  = host_open("urn:offgrid:stretch#mono", (HostSetup){16000});
  const Sound sound = add_noise(sound_new(16000, 1, 0.6), 0.1);
  REQUIRE(host);
  for (int press = 0; press < 2; ++press) {
    host_set(host, "speed", 0.25f);
    host_render(host, sound, 256);
    CHECK_ABOVE(host_get(host, "behind"), 0.3);
    host_set(host, "speed", 1);
    host_set(host, "catch_up", 1);
    if (press)
      send_object(host, 0, OG_URI_PREFIX "Press", og_find_param(og_find_effect("stretch")->info, "catch_up"));
    host_render(host, sound, 256);
    CHECK_BELOW(host_get(host, "behind"), 0.01);
  }
  host_close(host);
}
