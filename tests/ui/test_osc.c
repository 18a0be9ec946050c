// A window beside a real OSC peer on loopback.
#include "check.h"
#include "client.h"
#include "hand.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool comes_to_read(Desk* desk, const char* text) {
  return hand_comes_to_read(desk, sound_new(DESK_RATE_HZ, 2, 0.04), text);
}

static void type_port(Desk* desk, uint16_t port) {
  char keys[16];
  snprintf(keys, sizeof keys, "%u\r", port);
  hand_unfold_osc(desk);
  hand_click(desk, hand_value(desk, "osc_port"));
  hand_type(desk, keys);
}

TEST(it_follows_osc_and_the_hand_takes_over_again) {
  Desk*          desk = desk_open_stereo("pitch");
  const uint16_t port = udp_free_port();
  type_port(desk, port);
  REQUIRE(comes_to_read(desk, "Listening"));

  const int client = udp_client("127.0.0.1", port);
  udp_send(client, MESSAGE("/offgrid/pitch/1/semitones", "f", -7.0));
  CHECK(comes_to_read(desk, "Fifth down"));
  CHECK(desk_port(desk, "semitones")->writes == 0);

  desk_close_window(desk);
  desk_open_window(desk, (DeskSetup){0});
  CHECK(comes_to_read(desk, "Fifth down"));

  // The port still holds 0, so writing 0 to it would not be enough.
  hand_hover(desk, hand_control(desk, "semitones"));
  hand_double_click(desk);
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.1));
  udp_send(client, MESSAGE("/offgrid/pitch/1/semitones", ""));
  CHECK(reply_is(udp_receive(client, 20), "/offgrid/pitch/1/semitones", 0));
  CHECK(hand_reads(desk, "Unison"));

  // What comes just after a gesture is late, but not lost.
  udp_send(client, MESSAGE("/offgrid/pitch/1/semitones", "f", 12.0));
  CHECK(comes_to_read(desk, "Octave up"));
  close(client);
}

TEST(it_says_when_the_port_is_taken) {
  Desk*     desk  = desk_open_stereo("pitch");
  const int other = udp_bind("127.0.0.1", 0);
  type_port(desk, udp_port(other));
  CHECK(comes_to_read(desk, "Port taken"));
  close(other);
}

TEST(it_says_when_a_preset_has_given_two_instances_one_address) {
  Desk*          desk = desk_open_stereo("pitch");
  const uint16_t port = udp_free_port();
  desk_set(desk, "osc_port", port);
  REQUIRE(comes_to_read(desk, "Listening"));
  Host* other  = host_for_case(host_open("urn:offgrid:pitch#stereo", (HostSetup){0}));
  char* preset = host_save(desk->host);
  CHECK(host_restore(other, preset));
  free(preset);
  run_block(other);
  CHECK(comes_to_read(desk, "Shared by 2"));
  host_set(other, "osc_id", 2);
  run_block(other);
  CHECK(comes_to_read(desk, "Listening"));
}
