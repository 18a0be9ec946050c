// Instances come, run, are saved, drawn and go on several threads, under a stream of messages. It is
// ThreadSanitizer that judges this; the checks only make sure that the threads did meet.
#include "check.h"
#include "client.h"
#include "lv2/vendor.h"
#include "probe.h"
#include "properties.h"
#include "variants.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { WORKERS = 4, INSTANCES_EACH = 8, ROUNDS = 3, PORTS = 2, MAX_BLOCKS = 40000 };

typedef struct {
  Host*       hosts[INSTANCES_EACH];
  uint32_t    index, reached;
  atomic_bool running;
  pthread_t   thread;
} Worker;

static uint16_t    ports[PORTS];
static Packet      packets[6];
static atomic_bool finished;

static void* send_stream(void* unused) {
  const int clients[PORTS] = {udp_client("127.0.0.1", ports[0]), udp_client("127.0.0.1", ports[1])};
  for (size_t i = 0; !finished; ++i) {
    for (int p = 0; p < PORTS; ++p) udp_send(clients[p], packets[i % OG_COUNT(packets)]);
    pause_briefly();
  }
  for (int p = 0; p < PORTS; ++p) close(clients[p]);
  return unused;
}

// What a host's GUI thread may do while audio runs.
static void* save_restore_and_draw(void* context) {
  Worker* worker = context;
  for (size_t i = 0; worker->running; ++i) {
    Host*      host  = worker->hosts[i % INSTANCES_EACH];
    Properties state = {0};
    if (properties_save(host, &state) || properties_restore(host, &state)) abort();
    properties_free(&state);
    host_draw_strip(host, 32, 16);
    pause_briefly();
  }
  return NULL;
}

static void queue_draw(void* handle) {
  (void)handle;
}

// The first of each eight is a plugin of the catalog, each in its turn; the rest are quick to make.
static void open_instances(Worker* worker, uint32_t round) {
  static OgQueueDrawFeature strip        = {NULL, queue_draw};
  const HostSetup           setup        = {OG_MIN_RATE_HZ, .extra = {{OG_QUEUE_DRAW_FEATURE, &strip}}};
  uint32_t                  effect_count = 1;
  while (og_catalog[effect_count]) ++effect_count;
  for (uint32_t i = 0; i < INSTANCES_EACH; ++i) {
    const OgEffect* effect = i ? &probe_effect : og_catalog[(round * WORKERS + worker->index) % effect_count];
    worker->hosts[i]       = host_open_effect(effect, 2, setup);
    host_set(worker->hosts[i], "osc_port", ports[i % PORTS]);
    host_set(worker->hosts[i], "osc_id", 1 + floorf((float)i / 2));
  }
}

// Until every probe has had its button pressed over OSC a few times.
static bool run_instances(Worker* worker) {
  for (uint32_t block = 0; block < MAX_BLOCKS; ++block) {
    bool all_reached = block > 60;
    for (uint32_t i = 0; i < INSTANCES_EACH; ++i) {
      if (block == 30) host_set(worker->hosts[i], "osc_port", ports[(i + 1) % PORTS]);
      run_block(worker->hosts[i]);
      all_reached &= !i || host_get(worker->hosts[i], "presses") >= 3;
    }
    if (all_reached) return true;
    pause_briefly();
  }
  return false;
}

static void* work(void* context) {
  Worker* worker = context;
  for (uint32_t round = 0; round < ROUNDS; ++round) {
    open_instances(worker, round);
    pthread_t gui;
    worker->running = true;
    if (pthread_create(&gui, NULL, save_restore_and_draw, worker)) return NULL;
    worker->reached += run_instances(worker);
    worker->running = false;
    pthread_join(gui, NULL);
    for (uint32_t i = 0; i < INSTANCES_EACH; ++i) host_close(worker->hosts[i]);
  }
  return NULL;
}

TEST(thirty_two_instances_on_four_threads) {
  for (int p = 0; p < PORTS; ++p) ports[p] = udp_free_port();
  packets[0] = MESSAGE("/offgrid/probe/*/button", "T");
  packets[1] =
      BUNDLE(MESSAGE("/offgrid/*/*/{gain,mix}/normal", "f", 0.3), MESSAGE("/offgrid/*/1/latency", ""));
  packets[2] = MESSAGE("/offgrid/*/*/preset", "s", "Deep notch");
  packets[3] = MESSAGE("/offgrid/subscribe", "si", "/offgrid/*/1/display/*", 100);
  packets[4] = MESSAGE("/offgrid/list", "s", "/offgrid/probe/2/gain");
  packets[5] = MESSAGE("/offgrid/subscribe", "s", "/offgrid/*/*/gain");

  pthread_t sender;
  Worker    workers[WORKERS] = {0};
  REQUIRE(!pthread_create(&sender, NULL, send_stream, NULL));
  for (uint32_t i = 0; i < WORKERS; ++i) {
    workers[i].index = i;
    REQUIRE(!pthread_create(&workers[i].thread, NULL, work, &workers[i]));
  }
  for (uint32_t i = 0; i < WORKERS; ++i) {
    pthread_join(workers[i].thread, NULL);
    CHECK(workers[i].reached == ROUNDS);
  }
  finished = true;
  pthread_join(sender, NULL);
}

static void* come_and_go(void* failures) {
  for (int i = 0; i < 50; ++i) {
    Host* host = host_open_effect(&probe_effect, 1, (HostSetup){0});
    host_set(host, "osc_port", ports[0]);
    run_block(host);
    *(int*)failures += host_get(host, "osc_status") != OG_OSC_STARTING;
    host_close(host);
  }
  return NULL;
}

TEST(the_service_starts_and_stops_while_others_arrive) {
  ports[0]              = udp_free_port();
  int       failures[2] = {0};
  pthread_t other;
  REQUIRE(!pthread_create(&other, NULL, come_and_go, &failures[0]));
  come_and_go(&failures[1]);
  pthread_join(other, NULL);
  CHECK(!failures[0] && !failures[1]);
}
