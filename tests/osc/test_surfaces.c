// Phones, tablets and desks: buttons that send 1 and 0, XY pads, and an ear on a second port.
#include "check.h"
#include "client.h"
#include "osc/config.h"
#include "stage.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ONE "/offgrid/probe/1/"

// Returns how many messages came back.
static uint32_t send_now(Stage* stage, Packet packet) {
  stage_receive(stage, packet);
  stage_run(stage);
  return stage_pass(stage, 0.01);
}

TEST(a_button_acts_as_it_goes_down_and_not_as_it_comes_up) {
  Stage* stage = stage_new();
  stage_add(stage, 2, 1);
  CHECK(send_now(stage, MESSAGE("/offgrid/list", "f", 1.0)) == PROBE_PARAM_COUNT + 4);
  CHECK(send_now(stage, MESSAGE("/offgrid/list", "f", 0.0)) == 0);

  const OgOscSubscribers* subscribers = &stage->space.subscribers;
  CHECK(send_now(stage, MESSAGE("/offgrid/subscribe", "si", ONE "gain", 1)) == 1);
  CHECK(send_now(stage, MESSAGE("/offgrid/subscribe", "si", ONE "gain", 0)) == 0);
  CHECK(subscribers->count == 1 && subscribers->items[0].period == 1); // The number is still the rate.
  CHECK(send_now(stage, MESSAGE("/offgrid/unsubscribe", "F")) == 0 && subscribers->count == 1);
  CHECK(send_now(stage, MESSAGE("/offgrid/unsubscribe", "T")) == 0 && subscribers->count == 0);
}

TEST(a_preset_is_chosen_by_number_or_by_a_button) {
  const struct {
    Packet packet;
    bool   loads;
  } cases[] = {
      {MESSAGE(ONE "preset", "i", 1), true},
      {MESSAGE(ONE "preset", "f", 0.0), false},
      {MESSAGE(ONE "preset/1", "f", 1.0), true},
      {MESSAGE(ONE "preset/1", "f", 0.0), false},
      {MESSAGE(ONE "preset/deep-notch", ""), true},
      {MESSAGE(ONE "preset", "sf", "Deep notch", 1.0), true},
      {MESSAGE(ONE "preset", "sf", "Deep notch", 0.0), false},
  };
  Stage*       stage = stage_new();
  OgProcessor* probe = stage_add(stage, 2, 1);
  for (size_t i = 0; i < OG_COUNT(cases); ++i) {
    check_context("case %zu", i);
    og_processor_set(probe, PROBE_GAIN, 3);
    CHECK(send_now(stage, cases[i].packet) == 0);
    CHECK(og_processor_get(probe, PROBE_GAIN) == (cases[i].loads ? -20 : 3));
  }
}

static bool is_pair(Reply reply, const char* address, double x, double y) {
  return !strcmp(reply.address, address) && !strcmp(reply.types, "ff") && fabs(reply.numbers[0] - x) < 1e-4 &&
         fabs(reply.numbers[1] - y) < 1e-4;
}

TEST(a_pad_sets_reads_and_follows_two_controls_at_once) {
  Stage*       stage = stage_new();
  OgProcessor* probe = stage_add(stage, 2, 1);
  CHECK(send_now(stage, MESSAGE(ONE "freq+gain/normal", "ff", 0.5, 0.75)) == 0);
  CHECK(is_pair(stage_ask(stage, MESSAGE(ONE "gain+freq", "")), ONE "gain+freq", 12, 100));
  CHECK(send_now(stage, MESSAGE(ONE "freq+gain", "ff", 20.0, NAN)) == 1);

  const Reply first = stage_ask(stage, MESSAGE("/offgrid/subscribe", "s", ONE "freq+gain/normal"));
  CHECK(is_pair(first, ONE "freq+gain/normal", 0.5, 0.75) && stage_pass(stage, 1) == 0);
  og_processor_set(probe, PROBE_GAIN, -24);
  stage_run(stage);
  CHECK(stage_pass(stage, 1) == 1 && is_pair(stage->replies[0], ONE "freq+gain/normal", 0.5, 0));
}

typedef struct {
  char home[32], folder[64], file[80];
} Folder;

static void remove_folder(void* piece) {
  const Folder* folder = piece;
  CHECK(!remove(folder->file) && !remove(folder->folder) && !remove(folder->home));
}

// Writes an osc.conf with this text that many times over, where the plugins will find it.
static OgOscConfig* configure(const char* text, int times) {
  Folder* folder = OG_NEW(test_arena(), Folder);
  *folder        = (Folder){"/tmp/offgrid-osc-XXXXXX"};
  if (!mkdtemp(folder->home)) abort();
  og_arena_on_free(test_arena(), remove_folder);
  snprintf(folder->folder, sizeof folder->folder, "%s/offgrid", folder->home);
  snprintf(folder->file, sizeof folder->file, "%s/osc.conf", folder->folder);
  mkdir(folder->folder, 0700);
  FILE* file = fopen(folder->file, "w");
  if (!file) abort();
  for (int i = 0; i < times; ++i) fputs(text, file);
  fclose(file);
  setenv("XDG_CONFIG_HOME", folder->home, 1);
  OgOscConfig* config = OG_NEW(test_arena(), OgOscConfig);
  og_osc_config_locate(config);
  return config;
}

// The stage has no socket, so nothing is ever sent to these addresses. Empty if the file is good.
static const char* read_into(Stage* stage, const char* text, int times) {
  OgOscPeer     address;
  OgOscProblem* problem = OG_NEW(test_arena(), OgOscProblem);
  CHECK(og_osc_config_read(configure(text, times), 9000, &address, &stage->space, problem) ==
        !*problem->text);
  return problem->text;
}

TEST(a_mistake_in_the_file_is_named) {
  static const struct {
    const char *text, *reason;
  } CASES[] = {
      {"reply_port = 0\n", "1 to 65535"},
      {"reply_port = 65536\n", "1 to 65535"},
      {"reply_port = 9001 9002\n", "1 to 65535"},
      {"reply-port = 9001\n", "expected bind"},
      {"\nfeedback = 127.0.0.1\n", "line 2 of"},
      {"feedback =\n", "a colon and a port"},
      {"feedback = :9001\n", "a colon and a port"},
      {"feedback = localhost:9001\n", "numeric"},
      {"feedback = 127.0.0.1:9001 gain\n", "slash"},
      {"feedback = 127.0.0.1:9001 /offgrid /offgrid\n", "one pattern"},
      {"feedback = 127.0.0.1:9000\n", "very port"},
      {"feedback = [::1]:9001\n", "IPv6"},
      {"feedback = 192.0.2.1:9001\n", "another computer"},
  };
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].text);
    CHECK(strstr(read_into(stage_new(), CASES[i].text, 1), CASES[i].reason));
  }
  CHECK(strstr(read_into(stage_new(), "feedback = 127.0.0.1:1\n", OG_OSC_MAX_FEEDBACK + 1), "more than 256"));
  CHECK(!*read_into(stage_new(),
                    "\xef\xbb\xbf"
                    "feedback=[::1]:9001 /offgrid # Here.\r\nbind = ::1\r\n",
                    1));
}

TEST(feedback_never_lapses_and_repeats_itself_for_a_late_listener) {
  Stage* stage = stage_new();
  REQUIRE(!*read_into(stage, "reply_port = 9001\nfeedback = 127.0.0.1:9001 " ONE "gain\n", 1));
  stage_add(stage, 2, 1);
  const OgOscPeer tablet = stage->space.subscribers.items[0].peer;
  const Packet    stop   = MESSAGE("/offgrid/unsubscribe", "");
  og_osc_space_receive(&stage->space, stop.bytes, stop.size, &tablet, 0);
  CHECK(stage_pass(stage, 9.5 * OG_OSC_REPEAT_SECONDS) == 10);
  CHECK(reply_is(stage->replies[9], ONE "gain", 0) && ntohs(stage->receivers[9]) == 9001);
}

TEST(feedback_keeps_to_the_pace_and_leaves_room_for_subscribers) {
  Stage* stage = stage_new();
  REQUIRE(!*read_into(stage, "feedback = 127.0.0.1:9001 /offgrid\n", OG_OSC_MAX_FEEDBACK));
  for (int id = 1; id <= STAGE_MAX_ACTORS; ++id) stage_add(stage, 2, id);
  for (stage->sender = 0; stage->sender <= OG_OSC_MAX_SUBSCRIPTIONS; ++stage->sender) {
    stage_receive(stage, MESSAGE("/offgrid/subscribe", "s", ONE "gain"));
  }
  CHECK(stage->space.subscribers.count == OG_OSC_MAX_FEEDBACK + OG_OSC_MAX_SUBSCRIPTIONS);
  CHECK_NEAR(stage_pass(stage, 0.5), 0.5 * OG_OSC_DATAGRAMS_PER_SECOND, 100);
}

static bool comes_to_hear(Host* host, int ear, const char* address, double value) {
  for (const time_t start = time(NULL); patient(start);) {
    run_block(host);
    for (Reply reply = udp_receive(ear, 0); reply.address[0]; reply = udp_receive(ear, 0)) {
      if (reply_is(reply, address, value)) return true;
    }
  }
  return false;
}

// The recipe of docs/osc.md, on loopback.
TEST(a_tablet_that_listens_on_a_second_port_has_faders_that_follow_the_host) {
  const int ear = udp_bind("127.0.0.1", 0);
  char      text[256];
  snprintf(text, sizeof text,
           "bind = 127.0.0.1\nreply_port = %u\nfeedback = 127.0.0.1:%u /offgrid/eq/1/*/normal\n",
           udp_port(ear), udp_port(ear));
  configure(text, 1);
  const uint16_t port  = udp_free_port();
  Host*          host  = host_for_case(host_open("urn:offgrid:eq#stereo", (HostSetup){0}));
  const int      mouth = udp_client("127.0.0.1", port);
  host_set(host, "osc_port", port);
  CHECK(comes_to_hear(host, ear, "/offgrid/eq/1/gain/normal", 0.5));
  host_set(host, "gain", 18);
  CHECK(comes_to_hear(host, ear, "/offgrid/eq/1/gain/normal", 0.75));

  udp_send(mouth, MESSAGE("/offgrid/eq/1/b1_freq+b1_gain/normal", "ff", 1.0, 0.25));
  CHECK(comes_to_hear(host, ear, "/offgrid/eq/1/b1_gain/normal", 0.25));
  udp_send(mouth, MESSAGE("/offgrid/eq/1/b1_freq", ""));
  CHECK(comes_to_hear(host, ear, "/offgrid/eq/1/b1_freq", 30000));
  CHECK(!udp_receive(mouth, 0).address[0]);
  close(mouth);
  close(ear);
}
