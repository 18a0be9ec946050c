// What OSC costs: the worst audio block under 50,000 messages a second, beside the same control moved by
// the host; how soon a port is listened on; and the service thread at rest. Prints Markdown.
//
//   osc [PLUGIN]...
//
// Blocks are paced in real time, so that each meets as many messages as it would in a host. As in measure.h,
// each keeps its shortest time of several passes.
#include "base/clock.h"
#include "client.h"
#include "effect/info.h"
#include "measure.h"
#include "world.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RATE_HZ = 48000, BLOCK = 64, WARM_BLOCKS = 1500, TIMED_BLOCKS = 450, PASSES = 7 };
enum { MESSAGES_A_SECOND = 50000, SWEEP_STEPS = 1000 };
enum { AUDIO_PRIORITY = 10, SENDER_PRIORITY = 5 }; // The sender must keep up its rate on a busy machine.

typedef enum { STEADY, MOVED_BY_HOST, FLOODED, CONDITION_COUNT } Condition;

typedef struct {
  int         client;
  Packet      sweep[SWEEP_STEPS];
  double      began;
  atomic_bool on;
  atomic_uint step; ///< Of the coming block, so that it has the same work to do whoever moves the control.
  double      sent, seconds;
} Flood;

static void sleep_until(double seconds) {
  const struct timespec until = {(time_t)seconds, (long)(1e9 * (seconds - floor(seconds)))};
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

static uint32_t step_at(double seconds) {
  return (uint32_t)(seconds * SWEEP_STEPS) % SWEEP_STEPS;
}

static float swept_value(const Subject* subject, uint32_t step) {
  return og_lerp(subject->swept.low, subject->swept.high,
                 (float)(0.5 + 0.5 * sin(2 * OG_PI * step / SWEEP_STEPS)));
}

// Where the system allows it; 0 is the ordinary priority.
static bool set_priority(int priority) {
  const struct sched_param wanted = {.sched_priority = priority};
  return !pthread_setschedparam(pthread_self(), priority ? SCHED_FIFO : SCHED_OTHER, &wanted);
}

static void* send_flood(void* context) {
  Flood* flood = context;
  set_priority(SENDER_PRIORITY);
  for (long sent = 0; flood->on; sleep_until(og_clock_seconds() + 1e-4)) {
    const double now = og_clock_seconds();
    for (; flood->on && (double)sent < (now - flood->began) * MESSAGES_A_SECOND; ++sent, ++flood->sent) {
      udp_send(flood->client, flood->sweep[flood->step]);
    }
  }
  flood->seconds += og_clock_seconds() - flood->began;
  return NULL;
}

static void run_pass(const Subject* subject, Sound music, Condition condition, Flood* flood, double* times) {
  const uint16_t port = udp_free_port();
  Host*          host = host_open(subject->uri, (HostSetup){0});
  float          left[BLOCK], right[BLOCK];
  const Sound    out = {RATE_HZ, 2, BLOCK, {left, right}};
  for (const Setting* s = subject->settings; s->symbol; ++s) host_set(host, s->symbol, s->value);
  if (condition == FLOODED) host_set(host, "osc_port", port);
  for (uint32_t i = 0; i < WARM_BLOCKS; ++i) host_run(host, sound_part(music, i * BLOCK, BLOCK), out);

  pthread_t sender = {0};
  flood->client    = udp_client("127.0.0.1", port);
  if (condition == FLOODED && !osc_sync(flood->client)) abort();
  flood->began = og_clock_seconds();
  flood->step  = 0;
  flood->on    = condition == FLOODED;
  if (flood->on && pthread_create(&sender, NULL, send_flood, flood)) abort();
  set_priority(AUDIO_PRIORITY);
  for (uint32_t i = 0; i < TIMED_BLOCKS; ++i) {
    const double due = (i + 1.0) * BLOCK / RATE_HZ;
    flood->step      = step_at(due);
    if (condition == MOVED_BY_HOST) host_set(host, subject->swept.symbol, swept_value(subject, flood->step));
    sleep_until(flood->began + due);
    const double began = og_clock_seconds();
    host_run(host, sound_part(music, (WARM_BLOCKS + i) * BLOCK, BLOCK), out);
    const double seconds = og_clock_seconds() - began;
    if (times[i] == 0 || seconds < times[i]) times[i] = seconds;
  }
  set_priority(0);
  if (atomic_exchange(&flood->on, false)) pthread_join(sender, NULL);
  close(flood->client);
  host_close(host);
}

static void measure_flood(const Subject* subject, Sound music) {
  Flood* flood = OG_NEW(test_arena(), Flood);
  char   address[128];
  snprintf(address, sizeof address, "/offgrid/%s/1/%s", subject->job, subject->swept.symbol);
  for (uint32_t i = 0; i < SWEEP_STEPS; ++i) flood->sweep[i] = MESSAGE(address, "f", swept_value(subject, i));

  double times[CONDITION_COUNT][TIMED_BLOCKS] = {{0}}, worst[CONDITION_COUNT] = {0};
  for (int turn = 0; turn < PASSES * CONDITION_COUNT; ++turn) {
    run_pass(subject, music, turn % CONDITION_COUNT, flood, times[turn % CONDITION_COUNT]);
  }
  printf("| %s | `%s` |", subject->job, subject->swept.symbol);
  for (int condition = 0; condition < CONDITION_COUNT; ++condition) {
    for (int i = 0; i < TIMED_BLOCKS; ++i) worst[condition] = fmax(worst[condition], times[condition][i]);
    printf(" %.1f |", 100 * worst[condition] * RATE_HZ / BLOCK);
  }
  printf(" %.2f | %.0f |\n", worst[FLOODED] / worst[MOVED_BY_HOST], flood->sent / flood->seconds);
}

static void measure_service(const char* uri) {
  enum { STARTS = 20, REST_SECONDS = 2 };
  Host* host = host_open(uri, (HostSetup){0});
  run_block(host);
  const double used = (double)clock();
  sleep_until(og_clock_seconds() + REST_SECONDS);
  const double rest = ((double)clock() - used) / CLOCKS_PER_SEC / REST_SECONDS;

  double slowest = 0;
  for (int i = 0; i < STARTS; ++i) {
    host_set(host, "osc_port", udp_free_port());
    const double began = og_clock_seconds();
    if (!run_until(host, "osc_status", OG_OSC_LISTENING)) abort();
    slowest = fmax(slowest, og_clock_seconds() - began);
  }
  host_close(host);
  printf("\nThe slowest of %d starts was listening after %.0f ms. With OSC off, its thread took %.2f%% of a "
         "core.\n",
         STARTS, 1000 * slowest, 100 * rest);
}

static bool chosen(const Subject* subject, int argc, char** argv) {
  bool named = argc == 1;
  for (int i = 1; i < argc; ++i) named |= !strcmp(argv[i], subject->job);
  return named && !subject->peer && subject->is_default_mode;
}

int main(int argc, char** argv) {
  setenv("OFFGRID_OSC_BIND", "127.0.0.1", 1);
  random_seed("benchmark");
  const Sound music     = make_music(RATE_HZ);
  const bool  real_time = set_priority(AUDIO_PRIORITY) && set_priority(0);
  printf("The worst block of %d frames, in per cent of its time, %s real-time priority.\n\n", BLOCK,
         real_time ? "with" : "without");
  puts("| plugin | control | steady | moved by the host | moved over OSC | OSC / host | messages a second |");
  puts("| --- | --- | --- | --- | --- | --- | --- |");
  const Subject* subjects = list_subjects();
  for (const Subject* subject = subjects; subject->job; ++subject) {
    if (chosen(subject, argc, argv)) measure_flood(subject, music_for(subject, music));
  }
  measure_service(subjects->uri);
  og_arena_free(test_arena());
  return 0;
}
