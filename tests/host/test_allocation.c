// Running out of memory at any point of `instantiate` gives a refusal with a reason, and leaks nothing.
#include "check.h"
#include "host.h"
#include "interpose.h"
#include "lv2/vendor.h"
#include "variants.h"
#include "world.h"

#include <lv2/log/log.h>

// The lowest rate has the same allocations as any other, and the least to fill in.
static const double RATE_HZ = OG_MIN_RATE_HZ;

static int logged_lines;

static int count_line(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list arguments) {
  (void)handle, (void)type, (void)format, (void)arguments;
  return ++logged_lines;
}

static bool starts(const LV2_Descriptor* plugin, double rate_hz, long fail_at) {
  LV2_Log_Log        log        = {NULL, NULL, count_line};
  OgQueueDrawFeature strip      = {0};
  const LV2_Feature* features[] = {&(LV2_Feature){LV2_URID__map, &world_map},
                                   &(LV2_Feature){LV2_LOG__log, &log},
                                   &(LV2_Feature){OG_QUEUE_DRAW_FEATURE, &strip}, NULL};
  logged_lines                  = 0;
  watch                         = (Watch){.on = true, .fail_at = fail_at};
  LV2_Handle instance           = plugin->instantiate(plugin, rate_hz, "", features);
  if (instance) plugin->cleanup(instance);
  watch.on = false;
  return instance != NULL;
}

// The work grows with the square of the allocations, and a sanitizer makes each of them slow.
static const bool FEWEST_CHANNELS_ONLY = SANITIZED;

TEST(each_allocation_fails_in_turn) {
  FOR_EACH_VARIANT(variant) {
    if (FEWEST_CHANNELS_ONLY && variant.channels > variant.info->min_channels) continue;
    // This one keeps the binary loaded, and the OSC thread running: the C library caches threads' memory.
    Host* host = host_open(og_variant_uri(variant).text, (HostSetup){.rate_hz = RATE_HZ});
    REQUIRE(host);
    const LV2_Descriptor* plugin = lilv_instance_get_descriptor(host_instance(host));
    CHECK(starts(plugin, RATE_HZ, 0) && watch.blocks == 0);
    const long count = watch.allocations;
    CHECK_ABOVE(count, 10);
    for (long fail_at = 1; fail_at <= count; ++fail_at) {
      check_context("%s, allocation %ld of %ld", plugin->URI, fail_at, count);
      CHECK(!starts(plugin, RATE_HZ, fail_at));
      CHECK(watch.blocks == 0 && logged_lines == 1);
    }
    host_close(host);
  }
}

TEST(a_rate_out_of_range_is_refused_in_the_same_way) {
  static const double RATES_HZ[] = {0, -48000, OG_MIN_RATE_HZ - 1, OG_MAX_RATE_HZ + 1, INFINITY, NAN};
  FOR_EACH_VARIANT(variant) {
    Host* host = host_open(og_variant_uri(variant).text, (HostSetup){.rate_hz = RATE_HZ});
    REQUIRE(host);
    for (size_t i = 0; i < OG_COUNT(RATES_HZ); ++i) {
      check_context("%s at %g Hz", variant.info->name, RATES_HZ[i]);
      CHECK(!starts(lilv_instance_get_descriptor(host_instance(host)), RATES_HZ[i], 0));
      CHECK(watch.blocks == 0 && logged_lines == 1);
    }
    host_close(host);
  }
}
