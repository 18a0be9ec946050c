// Long, rough use leaves no mark on any plugin. The tests run a few seconds of it; scripts/soak sets
// OFFGRID_SOAK_SECONDS for more, and OFFGRID_SOAK_PLUGIN for one plugin alone.
#include "abuse.h"
#include "check.h"
#include "health.h"
#include "variants.h"

#include <stdlib.h>
#include <string.h>

static const double EXAMINE_EVERY_SECONDS = 300;

static double soak_seconds(void) {
  const char* asked = getenv("OFFGRID_SOAK_SECONDS");
  return asked ? strtod(asked, NULL) : 8;
}

static bool chosen(OgVariant variant) {
  const char* asked = getenv("OFFGRID_SOAK_PLUGIN");
  return !asked || !strcmp(asked, variant.info->name);
}

static void check_no_drift(Health now, Health fresh) {
  CHECK(now.reported_latency == fresh.reported_latency);
  CHECK_NEAR(now.true_latency, now.reported_latency, 0.5);
  CHECK_NEAR(now.level_db, fresh.level_db, 0.05);
  CHECK_NEAR(1200 * log2(now.freq_hz / fresh.freq_hz), 0, 0.05);
  CHECK_NEAR(now.readings_hz, fresh.readings_hz, 1e-5 * fresh.readings_hz);
}

// The second half is never interrupted, so that counters and phases grow as they do in a long show.
static void soak(OgVariant variant, double rate_hz, double seconds) {
  const OgUri uri  = og_variant_uri(variant);
  Host*       host = host_open(uri.text, (HostSetup){rate_hz});
  REQUIRE(host);
  const Health fresh = examine(host, variant, rate_hz);
  const int    parts = 2 * (int)ceil(seconds / (2 * EXAMINE_EVERY_SECONDS));
  for (int part = 0; part < parts; ++part) {
    check_context("%s at %.0f Hz, part %d of %d", uri.text, rate_hz, part + 1, parts);
    abuse(host, variant, rate_hz, seconds / parts, part < parts / 2);
    check_no_drift(examine(host, variant, rate_hz), fresh);
  }
  host_close(host);
}

TEST(stereo_plugins_do_not_fail_or_drift) {
  FOR_EACH_STEREO_VARIANT(variant) {
    if (chosen(variant)) soak(variant, 48000, soak_seconds());
  }
}

TEST(nor_does_any_plugin_at_other_rates) {
  static const double RATES_HZ[] = {8000, 22050, 44100, 96000, OG_MAX_RATE_HZ};
  // Each rate gets as many frames as a fiftieth of the main run. A short run has time for the lowest alone.
  const size_t rates = soak_seconds() < 60 ? 1 : OG_COUNT(RATES_HZ);
  FOR_EACH_VARIANT(variant) {
    for (size_t i = 0; i < rates && chosen(variant); ++i) {
      soak(variant, RATES_HZ[i], fmax(8, soak_seconds() / 50 * 48000 / RATES_HZ[i]));
    }
  }
}
