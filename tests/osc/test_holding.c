// Who wins between OSC and the host's own control, in each kind of host.
#include "check.h"
#include "client.h"
#include "effect/info.h"
#include "lv2/protocol.h"
#include "lv2/vendor.h"
#include "messages.h"

#include <lv2/state/state.h>

#include <stdlib.h>
#include <unistd.h>

#define URI "urn:offgrid:pitch#stereo"
#define SEMITONES "/offgrid/pitch/1/semitones"

enum { SEMITONES_PORT = 11, SEMITONES_ROW = 5, BLOCKS_IN_A_SECOND = 750 };

typedef struct {
  Host* host;
  int   client;
} Rig;

static void close_rig(void* piece) {
  host_close(((Rig*)piece)->host);
  close(((Rig*)piece)->client);
}

static Rig* open_rig(HostSetup setup) {
  const uint16_t port = udp_free_port();
  Rig*           rig  = OG_NEW(test_arena(), Rig);
  *rig                = (Rig){open_listening(URI, setup, port, 1), udp_client("127.0.0.1", port)};
  if (!rig->host) abort();
  og_arena_on_free(test_arena(), close_rig);
  return rig;
}

static void set_over_osc(Rig* rig, double semitones) {
  udp_send(rig->client, MESSAGE(SEMITONES, "f", semitones));
  CHECK(osc_sync(rig->client));
  run_block(rig->host);
}

// As a window is told it, at its next round.
static float in_force(Host* host) {
  send_object(host, 0, OG_URI_PREFIX "Watch", NO_INDEX);
  for (int i = 0; i < BLOCKS_IN_A_SECOND; ++i) {
    run_block(host);
    const float* values = object_data(find_object(host, OG_URI_PREFIX "Values"));
    if (values) return values[SEMITONES_ROW];
  }
  return NAN;
}

TEST(a_value_holds_until_the_port_moves) {
  Rig* rig = open_rig((HostSetup){0});
  set_over_osc(rig, 5);
  CHECK(find_object(rig->host, LV2_STATE__StateChanged));
  lilv_instance_deactivate(host_instance(rig->host));
  lilv_instance_activate(host_instance(rig->host));
  for (int i = 0; i < 2 * BLOCKS_IN_A_SECOND; ++i) run_block(rig->host);
  CHECK(in_force(rig->host) == 5 && host_get(rig->host, "semitones") == 0);
  host_set(rig->host, "semitones", -2);
  CHECK(in_force(rig->host) == -2);
  set_over_osc(rig, 5);
  CHECK(in_force(rig->host) == 5);
}

TEST(a_port_stuck_at_nan_has_not_moved) {
  Rig* rig = open_rig((HostSetup){0});
  host_set(rig->host, "semitones", NAN);
  set_over_osc(rig, 5);
  CHECK(in_force(rig->host) == 5);
}

TEST(a_window_sees_the_value_and_can_take_the_control_back) {
  Rig* rig = open_rig((HostSetup){0});
  set_over_osc(rig, 5);
  send_object(rig->host, 0, OG_URI_PREFIX "Watch", NO_INDEX);
  run_block(rig->host);
  const float* values = object_data(find_object(rig->host, OG_URI_PREFIX "Values"));
  REQUIRE(values);
  CHECK(values[SEMITONES_ROW] == 5 && values[OG_OSC_STATUS] == OG_OSC_LISTENING);
  send_object(rig->host, 0, OG_URI_PREFIX "Release", SEMITONES_ROW);
  CHECK(in_force(rig->host) == 0);
}

static char* saved_with_five_held_over_a_third(void) {
  Rig* rig = open_rig((HostSetup){0});
  host_set(rig->host, "semitones", 1.0f / 3.0f);
  set_over_osc(rig, 5);
  host_set(rig->host, "osc_port", 0);
  return host_save(rig->host);
}

TEST(a_held_value_is_saved_and_outlasts_the_restoring_of_its_port) {
  char* state = saved_with_five_held_over_a_third();
  for (int ports_come_late = 0; ports_come_late <= 1; ++ports_come_late) {
    Host* host = host_open(URI, (HostSetup){0});
    run_block(host);
    CHECK(host_restore(host, state));
    const float restored = host_get(host, "semitones");
    if (ports_come_late) {
      host_set(host, "semitones", 0);
      run_block(host);
      host_set(host, "semitones", restored);
    }
    CHECK(in_force(host) == 5);
    char* again = host_save(host);
    host_set(host, "semitones", 2);
    CHECK(in_force(host) == 2);
    CHECK(host_restore(host, again) && in_force(host) == 5);
    free(again);
    host_close(host);
  }
  free(state);
}

TEST(a_preset_from_the_host_ends_every_hold) {
  Rig* rig = open_rig((HostSetup){0});
  set_over_osc(rig, 5);
  CHECK(host_load_preset(rig->host, URI "-preset-deeper_voice")); // Its semitones are 0, as the port's are.
  CHECK(in_force(rig->host) == 0);
}

static struct {
  int      count, answer;
  uint32_t port_index;
  float    value;
} requests;

static int take_request(void* handle, uint32_t port_index, float value) {
  (void)handle;
  requests.port_index = port_index;
  requests.value      = value;
  ++requests.count;
  return requests.answer;
}

static Rig* open_rig_with_requests(int answer) {
  static OgPortRequestFeature feature = {NULL, take_request};
  requests.count                      = 0;
  requests.answer                     = answer;
  return open_rig((HostSetup){.extra = {{OG_PORT_REQUEST_FEATURE, &feature}}});
}

TEST(a_host_that_follows_late_never_drags_the_value_back) {
  Rig* rig = open_rig_with_requests(0);
  set_over_osc(rig, 1);
  CHECK(requests.count == 1 && requests.port_index == SEMITONES_PORT && requests.value == 1);
  set_over_osc(rig, 2);
  set_over_osc(rig, 3);
  host_set(rig->host, "semitones", requests.value);
  CHECK(in_force(rig->host) == 3 && requests.count == 2 && requests.value == 3);
  host_set(rig->host, "semitones", requests.value);
  CHECK(in_force(rig->host) == 3 && requests.count == 2);
  host_set(rig->host, "semitones", 1);
  CHECK(in_force(rig->host) == 1);
}

TEST(a_host_that_refuses_is_not_pestered) {
  Rig* rig = open_rig_with_requests(2);
  set_over_osc(rig, 4);
  for (int i = 0; i < 2 * BLOCKS_IN_A_SECOND; ++i) run_block(rig->host);
  CHECK(in_force(rig->host) == 4 && requests.count == 1);
}

TEST(ardour_is_asked_and_has_the_last_word) {
  static int unused;
  Rig*       rig = open_rig((HostSetup){.extra = {{OG_ARDOUR_FEATURE, &unused}}});
  set_over_osc(rig, 7);
  const LV2_Atom_Object* request = find_object(rig->host, OG_AUTOMATE_PREFIX "finalize");
  REQUIRE(request);
  CHECK(object_number(request, OG_AUTOMATE_PREFIX "parameter") == SEMITONES_PORT);
  CHECK(object_number(request, OG_AUTOMATE_PREFIX "value") == 7);
  run_block(rig->host);
  CHECK(!find_object(rig->host, OG_AUTOMATE_PREFIX "finalize"));
  CHECK(in_force(rig->host) == 0); // As when automation is playing.
  host_set(rig->host, "semitones", 7);
  CHECK(in_force(rig->host) == 7);
}
