// The built bundle on real sockets: when it listens, where, and what it leaves behind.
#include "check.h"
#include "client.h"
#include "osc/bounds.h"
#include "osc/endpoint.h"
#include "variants.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define URI "urn:offgrid:pitch#stereo"

static size_t count_paths(const char* pattern) {
  glob_t found = {0};
  glob(pattern, GLOB_NOSORT, NULL, &found);
  const size_t count = found.gl_pathc;
  globfree(&found);
  return count;
}

static bool is_free(const char* address, uint16_t port) {
  const int probe = udp_bind(address, port);
  return probe >= 0 && close(probe) == 0;
}

static bool answers(const char* address, uint16_t port) {
  const int  client   = udp_client(address, port);
  const bool answered = osc_sync(client);
  close(client);
  return answered;
}

static void check_control(Host* host, int client, OgVariant variant, const OgParam* param) {
  char address[128];
  snprintf(address, sizeof address, "/offgrid/%s/7/%s", variant.info->name, param->symbol);
  check_context("%s", address);
  const float value = param->initial == param->maximum ? param->minimum : param->maximum;
  udp_send(client, BUNDLE(MESSAGE(address, "f", (double)value), MESSAGE(address, "")));
  CHECK(reply_is(udp_receive(client, 20), address, value));
  CHECK(osc_sync(client));
  run_block(host);
  udp_send(client, MESSAGE(address, ""));
  CHECK(reply_is(udp_receive(client, 20), address, param->kind == OG_TRIGGER ? 0.0f : value));
}

TEST(every_control_of_every_plugin_is_set_by_the_next_block_with_no_features) {
  FOR_EACH_VARIANT(variant) {
    const uint16_t port = udp_free_port();
    Host*          host = open_listening(og_variant_uri(variant).text, (HostSetup){.bare = true}, port, 7);
    REQUIRE(host);
    const int client = udp_client("127.0.0.1", port);
    for (uint32_t row = 0; row < variant.info->param_count; ++row) {
      const OgParam* param = &variant.info->params[row];
      if (og_osc_settable(param) && og_param_applies(param, variant.channels)) {
        check_control(host, client, variant, param);
      }
    }
    close(client);
    host_close(host);
  }
}

TEST(every_display_of_every_plugin_reaches_a_subscriber) {
  const Sound sound = add_noise(add_sine(sound_new(16000, 1, 0.1), 440, 0.2, 0), 0.02);
  FOR_EACH_STEREO_VARIANT(variant) {
    const uint16_t port = udp_free_port();
    Host*          host =
        open_listening(og_variant_uri(variant).text, (HostSetup){sound.rate_hz, .bare = true}, port, 1);
    REQUIRE(host);
    if (host_control(host, "learn")) host_set(host, "learn", 1);
    if (host_control(host, "hold")) host_set(host, "hold", 1);
    const int client = udp_client("127.0.0.1", port);
    udp_send(client, MESSAGE("/offgrid/subscribe", "si", "/offgrid/*/1/display/*", OG_OSC_MAX_RATE_HZ));

    uint32_t missing = (1U << variant.info->display_count) - 1;
    for (const time_t start = time(NULL); missing && patient(start);) {
      host_render(host, sound, 256);
      for (Reply reply = udp_receive(client, 0); reply.address[0]; reply = udp_receive(client, 0)) {
        for (uint32_t i = 0; i < variant.info->display_count; ++i) {
          if (!strcmp(strrchr(reply.address, '/') + 1, variant.info->displays[i].name)) missing &= ~(1U << i);
        }
      }
    }
    check_context("%s lacks the displays of mask %u", variant.info->name, missing);
    CHECK(!missing);
    close(client);
    host_close(host);
  }
}

TEST(every_table_fits_the_address_space) {
  FOR_EACH_STEREO_VARIANT(variant) {
    check_context("%s", variant.info->name);
    CHECK(og_find_param(variant.info, "preset") < 0 && og_find_param(variant.info, "display") < 0);
    for (uint32_t i = 0; i < variant.info->display_count; ++i) {
      CHECK_BELOW(variant.info->displays[i].max_count, 13000); // Five bytes each, in one datagram.
    }
  }
}

TEST(off_means_no_socket_and_unloading_leaves_nothing) {
  host_close(host_open(URI, (HostSetup){0})); // A sanitizer may start a thread of its own with our first.
  const size_t threads = count_paths("/proc/self/task/*"), files = count_paths("/proc/self/fd/*");
  Host *       one = host_open(URI, (HostSetup){0}), *two = host_open(URI, (HostSetup){0});
  REQUIRE(one && two);
  CHECK(run_until(one, "osc_status", OG_OSC_OFF));
  CHECK(count_paths("/proc/self/fd/*") == files + 1); // The event that stops the thread.
  CHECK_BELOW(count_paths("/proc/self/task/*"), threads + 1);

  const uint16_t port = udp_free_port();
  host_set(one, "osc_port", port);
  CHECK(run_until(one, "osc_status", OG_OSC_LISTENING) && !is_free("127.0.0.1", port));
  host_set(one, "osc_port", 0);
  CHECK(run_until(one, "osc_status", OG_OSC_OFF));
  for (const time_t start = time(NULL); !is_free("127.0.0.1", port) && patient(start);) continue;
  CHECK(is_free("127.0.0.1", port));

  host_set(two, "osc_port", port);
  CHECK(run_until(two, "osc_status", OG_OSC_LISTENING));
  host_close(one);
  CHECK(answers("127.0.0.1", port));
  host_close(two);
  CHECK(count_paths("/proc/self/fd/*") == files);
  for (const time_t start = time(NULL); count_paths("/proc/self/task/*") > threads && patient(start);)
    continue;
  CHECK_BELOW(count_paths("/proc/self/task/*"), threads);
}

TEST(a_taken_port_is_reported_and_tried_again) {
  const uint16_t port  = udp_free_port();
  const int      rival = udp_bind("127.0.0.1", port);
  Host*          host  = host_open(URI, (HostSetup){0});
  REQUIRE(host);
  host_set(host, "osc_port", port);
  CHECK(run_until(host, "osc_status", OG_OSC_PORT_TAKEN));
  CHECK(host_logged(host, "in use"));
  const Sound out = host_render(host, add_sine(sound_new(48000, 2, 0.4), 440, 0.5, 0), 256);
  CHECK_NEAR(fit_tone(out.samples[0] + 14400, 4800, 440, 48000).amplitude, 0.5, 0.01);
  close(rival);
  CHECK(run_until(host, "osc_status", OG_OSC_LISTENING) && answers("127.0.0.1", port));
  host_close(host);
}

TEST(a_new_id_is_followed) {
  const uint16_t port = udp_free_port();
  Host*          host = open_listening(URI, (HostSetup){0}, port, 1);
  REQUIRE(host);
  host_set(host, "osc_id", 999);
  run_block(host);
  const int client = udp_client("127.0.0.1", port);
  udp_send(client, MESSAGE("/offgrid/subscribe", "s", "/offgrid/pitch/999/osc_id"));
  CHECK(reply_is(udp_receive(client, 20), "/offgrid/pitch/999/osc_id", 999));
  close(client);
  host_close(host);
}

// All of 127/8 is loopback, so another address can be tried without opening anything to a network.
static void check_binds_only(const char* address, const char* other) {
  const uint16_t port = udp_free_port();
  Host*          host = open_listening(URI, (HostSetup){0}, port, 1);
  check_context("%s", address);
  CHECK(host && answers(address, port) && is_free(other, port));
  host_close(host);
}

static void check_refuses(const char* reason) {
  const uint16_t port = udp_free_port();
  Host*          host = host_open(URI, (HostSetup){0});
  REQUIRE(host);
  host_set(host, "osc_port", port);
  check_context("%s", reason);
  CHECK(run_until(host, "osc_status", OG_OSC_FAILED) && host_logged(host, reason));
  CHECK(is_free("127.0.0.1", port));
  host_close(host);
}

static void write_file(const char* path, const char* text) {
  FILE* file = fopen(path, "w");
  REQUIRE(file);
  fputs(text, file);
  fclose(file);
}

TEST(only_the_users_configuration_moves_the_address) {
  char home[] = "/tmp/offgrid-osc-XXXXXX", folder[64], file[80];
  REQUIRE(mkdtemp(home));
  snprintf(folder, sizeof folder, "%s/offgrid", home);
  snprintf(file, sizeof file, "%s/osc.conf", folder);
  mkdir(folder, 0700);
  setenv("XDG_CONFIG_HOME", home, 1);
  check_binds_only("127.0.0.1", "127.0.0.2");

  write_file(file, "# The studio.\n\n  bind = 127.0.0.2 # Here.\r\n");
  check_binds_only("127.0.0.2", "127.0.0.1");
  setenv("OFFGRID_OSC_BIND", "127.0.0.3", 1);
  check_binds_only("127.0.0.3", "127.0.0.2");
  setenv("OFFGRID_OSC_BIND", "::1", 1);
  if (is_free("::1", 0)) check_binds_only("::1", "127.0.0.1");

  setenv("OFFGRID_OSC_BIND", "everywhere", 1);
  check_refuses("OFFGRID_OSC_BIND is \"everywhere\"");
  unsetenv("OFFGRID_OSC_BIND");
  write_file(file, "\nbnid = 127.0.0.2\n");
  check_refuses("line 2 of");
  CHECK(!remove(file) && !remove(folder) && !remove(home));
}
