// The recipe of docs/headless.md: jalv on JACK, `oscsend` to control it, and the example client to watch it.
#include "check.h"
#include "client.h"
#include "jack_rig.h"
#include "program.h"
#include "variants.h"

#include <string.h>
#include <unistd.h>

// Whether this is the first line that the client prints.
static bool client_sees(uint16_t port, const char* address, const char* line) {
  const Run run =
      shell("exec 3< <(exec python3 '%s' %u '%s'); read -r -t 30 -u 3 line; kill $!; echo \"$line\"",
            EXAMPLE_CLIENT, port, address);
  return !strncmp(run.out, line, strlen(line));
}

static void send_over_osc(uint16_t port, const char* message) {
  check_context("%s", message);
  CHECK(succeeded(shell("oscsend localhost %u %s", port, message)));
}

static uint16_t start_and_listen(const char* name, const char* uri, uint32_t channels) {
  const uint16_t port = udp_free_port();
  rig_start_jalv(name, uri, port, 3);
  CHECK(rig_connect(name, channels));
  const int client = udp_client("127.0.0.1", port);
  CHECK(osc_sync(client));
  close(client);
  if (strstr(uri, ":tune#")) send_over_osc(port, "/offgrid/tune/3/amount f 0"); // The tone is no note.
  CHECK(rig_hears(RIG_TONE_HZ, RIG_AMPLITUDE, 0.1));
  return port;
}

TEST(oscsend_changes_what_jalv_plays) {
  REQUIRE(rig_start());
  const uint16_t eq = start_and_listen("eq", "urn:offgrid:eq#stereo", 2);
  send_over_osc(eq, "/offgrid/eq/3/gain f -6");
  CHECK(rig_hears(RIG_TONE_HZ, RIG_AMPLITUDE * og_db_to_gain(-6), 0.05));
  CHECK(client_sees(eq, "/offgrid/eq/*/gain", "/offgrid/eq/3/gain -6\n"));

  send_over_osc(eq, "/offgrid/eq/3/b1_type s bell");
  send_over_osc(eq, "/offgrid/eq/3/b1_freq i 500");
  send_over_osc(eq, "/offgrid/eq/3/b1_gain d 9");
  send_over_osc(eq, "'/offgrid/*/*/b1_on' T");
  CHECK(rig_hears(RIG_TONE_HZ, RIG_AMPLITUDE * og_db_to_gain(3), 0.1));
  send_over_osc(eq, "/offgrid/eq/3/enabled F");
  CHECK(rig_hears(RIG_TONE_HZ, RIG_AMPLITUDE, 0.01));

  const uint16_t pitch = start_and_listen("pitch", "urn:offgrid:pitch#mono", 1);
  send_over_osc(pitch, "/offgrid/pitch/3/preset s 'Octave up'");
  CHECK(rig_hears(2 * RIG_TONE_HZ, RIG_AMPLITUDE, 1));
  send_over_osc(pitch, "/offgrid/pitch/3/semitones/normal f 0.25");
  CHECK(rig_hears(RIG_TONE_HZ / 2.0, RIG_AMPLITUDE, 1));
}

TEST(every_plugin_plays_and_listens_in_jalv) {
  REQUIRE(rig_start());
  FOR_EACH_VARIANT(variant) {
    char name[64];
    snprintf(name, sizeof name, "%s-%s", variant.info->name, og_variant_name(variant));
    check_context("%s", name);
    start_and_listen(name, og_variant_uri(variant).text, variant.channels);
  }
}
