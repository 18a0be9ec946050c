// A window replaces a store in pieces, and is told how it stands.
#include "check.h"
#include "lv2/protocol.h"
#include "messages.h"
#include "probe.h"

#include <lv2/state/state.h>

#include <stdlib.h>

#define PIECE(host, ...)                                                                        \
  send_data(host, OG_URI_PREFIX "Piece", OG_STORE_SPARE_CONTROLS, (const float[]){__VA_ARGS__}, \
            sizeof((float[]){__VA_ARGS__}) / sizeof(float))

// The second value of the store, as the next report has it; 0 if it is empty, and NaN if no report comes.
static float reported(Host* host) {
  for (int block = 0; block < 20; ++block) {
    host_render(host, sound_new(48000, 1, 0.02), 960);
    const LV2_Atom_Object* report = find_object(host, OG_URI_PREFIX "Store");
    if (!report) continue;
    const LV2_Atom* vector = (const LV2_Atom*)object_data(report) - 2;
    return vector->size > sizeof(LV2_Atom_Vector_Body) ? object_data(report)[1] : 0;
  }
  return NAN;
}

static Host* watched(Host* host) {
  send_object(host_for_case(host), 0, OG_URI_PREFIX "Watch", NO_INDEX);
  return host;
}

TEST(only_a_whole_and_plausible_store_replaces_the_old_one) {
  Host* host = watched(host_open_effect(&probe_effect, 1, (HostSetup){0}));
  CHECK(reported(host) == 0);
  CHECK(isnan(reported(host)));
  PIECE(host, 3, 0, 1);
  PIECE(host, 3, 1, 7, 8);
  CHECK(reported(host) == 7 && find_object(host, LV2_STATE__StateChanged));

  PIECE(host, 3, 0, 1);
  PIECE(host, 3, 2, 5);
  CHECK(reported(host) == 7);
  PIECE(host, 2, 0, 0.5f, 5);
  CHECK(reported(host) == 7);
  PIECE(host, 2, 0, 1, INFINITY);
  CHECK(reported(host) == 7);
  PIECE(host, 0, 0);
  CHECK(reported(host) == 0);
}

TEST(a_hosts_preset_leaves_the_other_side_to_compare_it_with) {
  Host* host   = watched(host_open("urn:offgrid:analyzer#mono", (HostSetup){0}));
  char* preset = host_save(host);
  PIECE(host, 2, 0, 1, 7);
  CHECK(reported(host) == 7 && host_restore(host, preset));
  free(preset);
  send_object(host, 0, OG_URI_PREFIX "Watch", NO_INDEX);
  CHECK(reported(host) == 7);
}
