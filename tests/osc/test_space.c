// What each message does.
#include "check.h"
#include "signals.h"
#include "stage.h"

#include <string.h>

#define ONE "/offgrid/probe/1/"

static float after(Stage* stage, Packet packet, uint32_t row) {
  stage_receive(stage, packet);
  CHECK(stage_pass(stage, 0.01) == 0);
  stage_run(stage);
  return og_processor_get(stage->actors[0].processor, row);
}

static Stage* stage_with_one(void) {
  Stage* stage = stage_new();
  stage_add(stage, 2, 1);
  return stage;
}

TEST(sets_in_the_unit_by_label_and_along_the_scale) {
  Stage* stage = stage_with_one();
  CHECK(after(stage, MESSAGE(ONE "gain", "f", -6.5), PROBE_GAIN) == -6.5f);
  CHECK(after(stage, MESSAGE(ONE "gain", "d", 1e300), PROBE_GAIN) == 24);
  CHECK(after(stage, MESSAGE(ONE "gain", "f", -INFINITY), PROBE_GAIN) == -24);
  CHECK(after(stage, MESSAGE(ONE "gain", "s", "3,5 dB"), PROBE_GAIN) == 3.5f);
  CHECK(after(stage, MESSAGE(ONE "wide", "T"), PROBE_WIDE) == 1);
  CHECK(after(stage, MESSAGE(ONE "shape", "s", "low shelf"), PROBE_SHAPE) == 1);
  CHECK(after(stage, MESSAGE(ONE "shape/normal", "f", 0.9), PROBE_SHAPE) == 2);
  CHECK_NEAR(after(stage, MESSAGE(ONE "freq/normal", "f", 0.5), PROBE_FREQ), 100, 1e-4);
}

TEST(a_preset_sets_what_it_lists_and_resets_the_rest) {
  Stage* stage = stage_with_one();
  after(stage, BUNDLE(MESSAGE(ONE "freq", "i", 50), MESSAGE(ONE "enabled", "F")), PROBE_FREQ);
  CHECK(after(stage, MESSAGE(ONE "preset", "s", "deep notch"), PROBE_GAIN) == -20);
  CHECK(og_processor_get(stage->actors[0].processor, PROBE_FREQ) == 440);
  CHECK(og_processor_get(stage->actors[0].processor, OG_ENABLED) == 0);
}

TEST(the_newest_of_a_flood_wins_and_is_taken_once) {
  Stage* stage = stage_with_one();
  stage_receive(stage, MESSAGE(ONE "freq", "i", 50));
  for (int i = 1; i <= 5000; ++i) stage_receive(stage, MESSAGE(ONE "gain", "f", i / 1000.0));
  stage_run(stage);
  CHECK(og_processor_get(stage->actors[0].processor, PROBE_GAIN) == 5);
  CHECK(og_processor_get(stage->actors[0].processor, PROBE_FREQ) == 50);
  og_processor_set(stage->actors[0].processor, PROBE_GAIN, 1);
  CHECK(after(stage, MESSAGE(ONE "freq", "i", 60), PROBE_GAIN) == 1);
}

TEST(a_release_does_not_swallow_its_press) {
  Stage* stage = stage_with_one();
  CHECK(after(stage, BUNDLE(MESSAGE(ONE "button", "i", 1), MESSAGE(ONE "button", "i", 0)), PROBE_PRESSES) ==
        1);
}

TEST(patterns_pick_instances_and_pass_over_what_is_read_only) {
  Stage*       stage = stage_new();
  OgProcessor *one = stage_add(stage, 2, 1), *two = stage_add(stage, 1, 2), *twelve = stage_add(stage, 2, 12);
  after(stage, MESSAGE("/offgrid/*/{2,12}/gain", "i", 3), PROBE_GAIN);
  after(stage, MESSAGE("/offgrid/pro?e/1*/[e-o]*", "i", 20), PROBE_GAIN);
  CHECK(og_processor_get(one, PROBE_GAIN) == 20 && og_processor_get(twelve, PROBE_FREQ) == 20);
  CHECK(og_processor_get(two, PROBE_GAIN) == 3 && og_processor_get(two, PROBE_FREQ) == 440);
  CHECK(og_processor_get(one, OG_OSC_PORT) == 9000 && og_processor_get(one, OG_OSC_ID) == 1);
}

TEST(copies_all_obey_and_one_answers) {
  Stage*       stage = stage_new();
  OgProcessor *left = stage_add(stage, 1, 1), *right = stage_add(stage, 1, 1);
  after(stage, MESSAGE(ONE "gain", "i", 3), PROBE_GAIN);
  CHECK(og_processor_get(left, PROBE_GAIN) == 3 && og_processor_get(right, PROBE_GAIN) == 3);
  CHECK(reply_is(stage_ask(stage, MESSAGE(ONE "gain", "")), ONE "gain", 3));
}

TEST(queries_answer_the_sender_with_the_newest_value) {
  Stage* stage  = stage_with_one();
  stage->sender = 7;
  CHECK(reply_is(stage_ask(stage, MESSAGE(ONE "presses", "")), ONE "presses", 0));
  CHECK(stage->receivers[0] == 7);
  stage_receive(stage, MESSAGE(ONE "gain", "i", 12));
  CHECK(reply_is(stage_ask(stage, MESSAGE(ONE "g*", "")), ONE "gain", 12)); // Audio has not run yet.
  stage_run(stage);
  og_processor_set(stage->actors[0].processor, PROBE_GAIN, -12);
  stage_run(stage);
  CHECK(reply_is(stage_ask(stage, MESSAGE(ONE "gain/normal", "")), ONE "gain/normal", 0.25));
}

TEST(mistakes_are_explained_and_change_nothing) {
  Stage*       stage = stage_new();
  OgProcessor* mono  = stage_add(stage, 1, 1);
  const struct {
    Packet      packet;
    const char* reason;
  } MISTAKES[] = {
      {MESSAGE("/offgrid/probe/1", "f", 1.0), "unknown address"},
      {MESSAGE("/other/probe/1/gain", "f", 1.0), "no instance"},
      {MESSAGE("/offgrid/probe/2/gain", "f", 1.0), "no instance"},
      {MESSAGE(ONE "gian", "f", 1.0), "no such parameter"},
      {MESSAGE(ONE "wide", "T"), "no such parameter"},
      {MESSAGE(ONE "gain/other", "f", 1.0), "no such parameter"},
      {MESSAGE(ONE "gain/", "f", 1.0), "empty"},
      {MESSAGE(ONE "gain/normal/x", "f", 1.0), "parts"},
      {MESSAGE(ONE "[gain", "f", 1.0), "not closed"},
      {MESSAGE(ONE "gain", "f", NAN), "not a number"},
      {MESSAGE(ONE "gain", "N"), "wrong type"},
      {MESSAGE(ONE "gain", "ff", 1.0, 2.0), "too many"},
      {MESSAGE(ONE "gain/normal", "s", "1"), "wrong type"},
      {MESSAGE(ONE "shape", "s", "Square"), "labels"},
      {MESSAGE(ONE "presses", "i", 1), "read-only"},
      {MESSAGE(ONE "osc_port", "i", 1), "read-only"},
      {MESSAGE(ONE "osc_id", "i", 2), "read-only"},
      {MESSAGE(ONE "preset", "s", "None"), "no preset"},
      {MESSAGE(ONE "preset", "i", 2), "no preset"},
      {MESSAGE(ONE "preset", "f", 1.5), "no preset"},
      {MESSAGE(ONE "preset/1x", ""), "no preset"},
      {MESSAGE(ONE "preset", ""), "wrong type"},
      {MESSAGE(ONE "preset/1", "s", "on"), "wrong type"},
      {MESSAGE(ONE "gain+freq", "f", 1.0), "two values"},
      {MESSAGE(ONE "gain+presses", "ff", 1.0, 1.0), "read-only"},
      {MESSAGE(ONE "gain+", "ff", 1.0, 1.0), "no such"},
      {MESSAGE(ONE "display/ramp", ""), "subscription"},
      {MESSAGE("/offgrid/list", "ii", 1, 1), "wrong type"},
      {MESSAGE("/offgrid/subscribe", "fs", 1.0, "/offgrid"), "wrong type"},
      {MESSAGE("/offgrid/subscribe", "s", "offgrid"), "slash"},
      {MESSAGE("/offgrid/subscribe", "f", 101.0), "rate"},
      {MESSAGE("/offgrid/subscribe", "f", NAN), "rate"},
  };
  for (size_t i = 0; i < OG_COUNT(MISTAKES); ++i) {
    const Reply reply = stage_ask(stage, MISTAKES[i].packet);
    check_context("%s: %s", MISTAKES[i].packet.bytes, reply.texts[1]);
    CHECK(!strcmp(reply.address, "/offgrid/error") && !strcmp(reply.types, "ss"));
    CHECK(!strcmp(reply.texts[0], (const char*)MISTAKES[i].packet.bytes));
    CHECK(strstr(reply.texts[1], MISTAKES[i].reason));
  }
  stage_run(stage);
  CHECK(og_processor_get(mono, PROBE_GAIN) == 0 && og_processor_get(mono, OG_OSC_ID) == 1);
}

TEST(none_of_a_broken_bundle_is_applied) {
  Stage* stage  = stage_with_one();
  Packet broken = MESSAGE(ONE "freq", "i", 50);
  broken.size -= 4;
  CHECK(!strcmp(stage_ask(stage, BUNDLE(MESSAGE(ONE "gain", "i", 3), broken)).address, "/offgrid/error"));
  CHECK(after(stage, MESSAGE(ONE "wide", "T"), PROBE_GAIN) == 0);
}

TEST(an_error_is_never_answered) {
  Stage* stage = stage_with_one();
  stage_receive(stage, MESSAGE("/offgrid/error", "ss", "/a", "b"));
  CHECK(stage_pass(stage, 1) == 0);
}

TEST(the_list_describes_everything_and_counts_itself) {
  Stage* stage = stage_with_one();
  stage_receive(stage, MESSAGE("/offgrid/list", ""));
  REQUIRE(stage_pass(stage, 1) == PROBE_PARAM_COUNT + 4);
  const Reply *instance = stage->replies, *rows = instance + 1, *freq = &rows[PROBE_FREQ];
  CHECK(!strcmp(instance->address, "/offgrid/list/instance") && !strcmp(instance->texts[0], "probe"));
  CHECK(instance->numbers[1] == 1 && instance->numbers[2] == 2);
  CHECK(!strcmp(freq->address, "/offgrid/list/parameter") && !strcmp(freq->types, "sssssfff"));
  CHECK(!strcmp(freq->texts[0], ONE "freq") && !strcmp(freq->texts[2], "rw"));
  CHECK(!strcmp(freq->texts[3], "logarithmic") && !strcmp(freq->texts[4], "Hz"));
  CHECK(freq->numbers[5] == 10 && freq->numbers[6] == 1000 && freq->numbers[7] == 440);
  CHECK(rows[PROBE_SHAPE].count == 8 + 3 && !strcmp(rows[PROBE_PRESSES].texts[2], "r"));
  const Reply* rest = rows + PROBE_PARAM_COUNT;
  CHECK(!strcmp(rest[0].texts[0], ONE "display/ramp") && rest[0].numbers[1] == PROBE_RAMP_POINTS);
  CHECK(!strcmp(rest[1].texts[0], ONE "preset") && !strcmp(rest[1].texts[1], "Deep notch"));
  CHECK(!strcmp(rest[2].address, "/offgrid/list/end") && rest[2].numbers[0] == PROBE_PARAM_COUNT + 3);

  stage_receive(stage, MESSAGE("/offgrid/list", "s", ONE "gain"));
  CHECK(stage_pass(stage, 1) == 3);
}

TEST(replies_are_paced_and_bounded_and_then_resume) {
  Stage*       stage   = stage_with_one();
  const Packet queries = repeated(MESSAGE(ONE "gain", ""), 1000);
  for (int i = 0; i < 30; ++i) stage_receive(stage, queries);
  CHECK_NEAR(stage_pass(stage, 0.1), 0.1 * OG_OSC_DATAGRAMS_PER_SECOND, 70);
  CHECK_BETWEEN(stage_pass(stage, 10), 5000, OG_OSC_OUTBOX_BYTES / 64.0);
  CHECK(reply_is(stage_ask(stage, MESSAGE(ONE "gain", "")), ONE "gain", 0));
}
