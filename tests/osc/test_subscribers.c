#include "check.h"
#include "signals.h"
#include "stage.h"

#include <string.h>

#define ONE "/offgrid/probe/1/"
#define SUBSCRIBE "/offgrid/subscribe"

TEST(everything_comes_first_and_then_only_changes) {
  Stage*       stage = stage_new();
  OgProcessor* probe = stage_add(stage, 2, 1);
  stage->sender      = 7;
  stage_receive(stage, MESSAGE(SUBSCRIBE, "s", ONE "*"));
  CHECK(stage_pass(stage, 1) == PROBE_PARAM_COUNT);
  stage_run(stage);
  CHECK(stage_pass(stage, 1) == 0);

  og_processor_set(probe, PROBE_FREQ, 50);
  stage->sender = 8;
  stage_receive(stage, MESSAGE(ONE "gain", "i", 3));
  stage_run(stage);
  REQUIRE(stage_pass(stage, 1) == 2);
  CHECK(reply_is(stage->replies[0], ONE "gain", 3) && reply_is(stage->replies[1], ONE "freq", 50));
  CHECK(stage->receivers[0] == 7 && stage->receivers[1] == 7);
}

TEST(changes_come_at_the_rate_asked_for_and_end_on_the_newest) {
  for (int rate_hz = 4; rate_hz <= OG_OSC_MAX_RATE_HZ; rate_hz *= 5) {
    Stage*       stage = stage_new();
    OgProcessor* probe = stage_add(stage, 2, 1);
    stage_receive(stage, MESSAGE(SUBSCRIBE, "si", ONE "freq/normal", rate_hz));
    uint32_t count = 0;
    for (int ms = 1; ms <= 990; ++ms) {
      og_processor_set(probe, PROBE_FREQ, (float)(9 + ms));
      stage_run(stage);
      count += stage_pass(stage, 0.001);
    }
    CHECK_NEAR(count, rate_hz, 1);
    og_processor_set(probe, PROBE_FREQ, 100);
    stage_run(stage);
    CHECK(stage_pass(stage, 1) == 1 && reply_is(stage->replies[0], ONE "freq/normal", 0.5));
  }
}

TEST(displays_are_made_only_while_subscribed_to) {
  Stage* stage = stage_new();
  og_processor_set(stage_add(stage, 2, 1), PROBE_GAIN, 19.9f);
  const OgOscEndpoint* endpoint = stage->actors[0].endpoint;
  stage_ask(stage, MESSAGE(SUBSCRIBE, "s", ONE "*"));
  CHECK(og_osc_watched_displays(endpoint) == 0);
  stage_ask(stage, MESSAGE("/offgrid/unsubscribe", ""));

  stage_ask(stage, MESSAGE(SUBSCRIBE, "s", ONE "display/r*"));
  stage_run(stage);
  REQUIRE(stage_pass(stage, 1) == 1);
  CHECK(!strcmp(stage->replies[0].address, ONE "display/ramp") &&
        stage->replies[0].count == PROBE_RAMP_POINTS);
  CHECK_NEAR(stage->replies[0].numbers[5], 0.5, 1e-6);
  stage_ask(stage, MESSAGE("/offgrid/unsubscribe", "s", ONE "display/r*"));
  CHECK(og_osc_watched_displays(endpoint) == 0);
}

static bool hears_a_change(Stage* stage) {
  OgProcessor* probe = stage->actors[0].processor;
  og_processor_set(probe, PROBE_GAIN, og_processor_get(probe, PROBE_GAIN) + 1);
  stage_run(stage);
  return stage_pass(stage, 0.2) == 1;
}

TEST(a_lease_lapses_unless_renewed) {
  Stage* stage = stage_new();
  stage_add(stage, 2, 1);
  for (int renewal = 0; renewal < 2; ++renewal) {
    stage_receive(stage, MESSAGE(SUBSCRIBE, "s", ONE "gain"));
    stage_pass(stage, OG_OSC_LEASE_SECONDS - 1);
    CHECK(hears_a_change(stage));
  }
  stage_pass(stage, 1);
  CHECK(!hears_a_change(stage));
}

TEST(only_the_subscriber_can_unsubscribe) {
  Stage* stage = stage_new();
  stage_add(stage, 2, 1);
  stage_ask(stage, MESSAGE(SUBSCRIBE, "s", ONE "gain"));
  stage->sender = 1;
  stage_ask(stage, MESSAGE("/offgrid/unsubscribe", ""));
  CHECK(hears_a_change(stage));
}

TEST(a_newcomer_is_news) {
  Stage* stage = stage_new();
  stage_add(stage, 2, 1);
  stage_ask(stage, MESSAGE(SUBSCRIBE, "s", "/offgrid/*/*/gain"));
  stage_add(stage, 2, 2);
  CHECK(stage_pass(stage, 1) == 1 && reply_is(stage->replies[0], "/offgrid/probe/2/gain", 0));
}

TEST(subscriptions_are_limited) {
  Stage* stage = stage_new();
  stage_add(stage, 2, 1);
  const Packet request = MESSAGE(SUBSCRIBE, "s", ONE "gain");
  for (stage->sender = 0; stage->sender < OG_OSC_MAX_SUBSCRIPTIONS; ++stage->sender) {
    CHECK(reply_is(stage_ask(stage, request), ONE "gain", 0));
  }
  CHECK(strstr(stage_ask(stage, request).texts[1], "32 subscriptions"));
  stage->sender = 0;
  CHECK(reply_is(stage_ask(stage, request), ONE "gain", 0));
}

TEST(more_news_than_the_pace_allows_leaves_nobody_stale) {
  Stage* stage = stage_new();
  for (int id = 1; id <= STAGE_MAX_ACTORS; ++id) stage_add(stage, 2, id);
  for (stage->sender = 0; stage->sender < OG_OSC_MAX_SUBSCRIPTIONS; ++stage->sender) {
    stage_receive(stage, MESSAGE(SUBSCRIBE, "i", OG_OSC_MAX_RATE_HZ));
  }
  uint32_t count = 0;
  for (int step = 0; step < 50; ++step) {
    stage_run(stage);
    count += stage_pass(stage, 0.01);
  }
  CHECK_BELOW(count, 0.5 * OG_OSC_DATAGRAMS_PER_SECOND);
  stage_pass(stage, 1);
  const uint64_t newest = og_osc_member(stage->actors[STAGE_MAX_ACTORS - 1].endpoint)->display_stamps[0];
  for (uint32_t i = 0; i < OG_OSC_MAX_SUBSCRIPTIONS; ++i)
    CHECK(stage->space.subscribers.items[i].told >= newest);
}
