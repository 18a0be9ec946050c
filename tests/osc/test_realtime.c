// `run`, `activate` and `deactivate` never allocate, lock or make a system call: in every mode, while the
// controls move from the host and over OSC, with a window, a mixer strip and a subscriber all watching.
#include "audit.h"
#include "check.h"
#include "client.h"
#include "interpose.h"
#include "lv2/protocol.h"
#include "lv2/vendor.h"
#include "messages.h"
#include "osc/endpoint.h"
#include "probe.h"
#include "variants.h"
#include "world.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

static const double SECONDS_IN_A_MODE = 0.5;

typedef struct {
  OgVariant       variant;
  const OgEffect* effect; ///< NULL for the bundle's own.
  double          rate_hz;
} Subject;

static void queue_draw(void* handle) {
  (void)handle;
}

static int follow(void* handle, uint32_t port_index, float value) {
  (void)handle, (void)port_index, (void)value;
  return 0;
}

static struct {
  int    client;
  Packet packets[2];
} stream;

static void* send_for_ever(void* unused) {
  for (unsigned i = 0;; ++i) {
    udp_send(stream.client, stream.packets[i % 2]);
    pause_briefly();
  }
  return unused;
}

static Host* open_watched(const Subject* subject) {
  static OgQueueDrawFeature   strip    = {NULL, queue_draw};
  static OgPortRequestFeature requests = {NULL, follow};
  const LV2_Feature follower = {subject->variant.channels == 1 ? OG_ARDOUR_FEATURE : OG_PORT_REQUEST_FEATURE,
                                &requests};
  const HostSetup setup = {subject->rate_hz, .extra = {{OG_QUEUE_DRAW_FEATURE, &strip}, follower}};
  Host*           host  = subject->effect ? host_open_variant(subject->effect, subject->variant, setup)
                                          : host_open(og_variant_uri(subject->variant).text, setup);
  const uint16_t  port  = udp_free_port();
  host_set(host, "osc_port", port);
  if (!run_until(host, "osc_status", OG_OSC_LISTENING)) abort();

  stream.client     = udp_client("127.0.0.1", port);
  stream.packets[0] = MESSAGE("/offgrid/*/1/enabled", "F");
  stream.packets[1] = MESSAGE("/offgrid/*/1/enabled", "T");
  udp_send(stream.client, MESSAGE("/offgrid/subscribe", ""));
  pthread_t sender;
  if (!osc_sync(stream.client) || pthread_create(&sender, NULL, send_for_ever, NULL)) abort();

  host_draw_strip(host, 100, 100);
  if (!subject->effect) host_restore(host, host_save(host));
  return host;
}

static void move_controls(Host* host, const OgEffectInfo* info, uint32_t one_in) {
  for (const OgParam* param = info->params; param < info->params + info->param_count; ++param) {
    if (!og_osc_settable(param) || (param->flags & OG_RESTARTS) || random_below(one_in)) continue;
    float* control = host_control(host, param->symbol);
    if (control) *control = og_param_from_normal(param, (float)random_between(-0.1, 1.1));
  }
}

static void send_events(Host* host, const OgEffectInfo* info, uint32_t frames) {
  send_object(host, 0, OG_URI_PREFIX "KeepWatching", NO_INDEX);
  send_data(host, OG_URI_PREFIX "Cue", 0, &(float){(float)random_between(0, 0.2)}, 1);
  // As the stretcher's frozen sound, this is three samples at another rate.
  send_data(host, OG_URI_PREFIX "Piece", (int32_t)random_below(OG_STORE_COUNT),
            (const float[]){6, 0, 11025, 1, 0, 0.5f, -0.5f, 0.25f}, OG_PIECE_HEADER + 6);
  send_position(host, 0, 120, random_between(0, 100));
  send_midi(host, frames / 3,
            (const uint8_t[]){random_below(2) ? 0x90 : 0xe0, random_below(128), random_below(128)});
  send_object(host, frames / 2, OG_URI_PREFIX "Release", (int32_t)random_below(info->param_count));
}

// Restless at first, and then steady for long enough that what is paced gets to its end.
static void play_mode(Host* host, const OgEffectInfo* info, Sound in, Sound out) {
  move_controls(host, info, 1);
  for (uint32_t done = 0, frames = 0; done < in.frames; done += frames) {
    frames = og_min_u32(random_below(600), in.frames - done);
    if (done < in.frames / 3) move_controls(host, info, 8);
    if (done < in.frames / 3) send_events(host, info, frames);
    watch.on = true;
    host_run(host, sound_part(in, done, frames), sound_part(out, done, frames));
    watch.on = false;
  }
}

static void exercise(const void* context) {
  const Subject*      subject = context;
  const OgEffectInfo* info    = subject->variant.info;
  Host*               host    = open_watched(subject);
  const Sound in  = add_noise(add_sine(sound_new(subject->rate_hz, 2, SECONDS_IN_A_MODE), 220, 0.2, 0), 0.02);
  const Sound out = sound_new(subject->rate_hz, 2, SECONDS_IN_A_MODE);

  // Every combination of the controls that restart the effect; one that is no choice takes its two ends.
  uint32_t steps[OG_MAX_PARAMS], mode_count = 1;
  for (uint32_t row = 0; row < info->param_count; ++row) {
    const OgParam* param = &info->params[row];
    steps[row]           = !(param->flags & OG_RESTARTS) ? 1
                           : param->kind == OG_CHOICE    ? (uint32_t)param->maximum + 1
                                                         : 2;
    mode_count *= steps[row];
  }
  audit_begin();
  for (uint32_t mode = 0; mode < og_max_u32(mode_count, 4); ++mode) {
    for (uint32_t row = 0, rest = mode; row < info->param_count; rest /= steps[row++]) {
      if (steps[row] == 1) continue;
      const float normal = (float)(rest % steps[row]) / (float)(steps[row] - 1);
      host_set(host, info->params[row].symbol, og_param_from_normal(&info->params[row], normal));
    }
    play_mode(host, info, in, out);
    watch.on = mode % 2; // So a mode is entered by a fade and by activation in turn.
    if (watch.on) lilv_instance_deactivate(host_instance(host));
    if (watch.on) lilv_instance_activate(host_instance(host));
    watch.on = false;
  }
}

TEST(no_plugin_allocates_locks_or_calls_the_system) {
  world_get();
  FOR_EACH_VARIANT(variant) {
    const Audit found = audit(exercise, &(Subject){variant, NULL, variant.channels == 1 ? 44100 : 48000});
    check_context("%s: %ld memory calls, %ld locks, system call %ld", og_variant_uri(variant).text,
                  found.memory_calls, found.locks, found.system_call);
    CHECK(found.finished && !found.memory_calls && !found.locks);
    if (!found.forbade) check_skip("this system cannot trap system calls");
  }
}

static void (*offence)(void);

static void allocate(void) {
  void* volatile block = malloc(1);
  free(block);
}

static void lock(void) {
  static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&mutex);
  pthread_mutex_unlock(&mutex);
}

static void call_the_system(void) {
  (void)!getppid();
}

static void offend_on_a_move(void* self) {
  probe_effect.configure(self);
  if (offence) offence();
}

static Audit audit_offender(void (*chosen)(void)) {
  OgEffect offender  = probe_effect;
  offender.configure = offend_on_a_move;
  offence            = chosen;
  return audit(exercise, &(Subject){{offender.info, 2}, &offender, 8000});
}

TEST(each_deliberate_offence_is_caught) {
  const Audit innocent = audit_offender(NULL);
  CHECK(innocent.finished && !innocent.memory_calls && !innocent.locks);
  CHECK(audit_offender(allocate).memory_calls > 0);
  CHECK(audit_offender(lock).locks > 0);
  if (innocent.forbade) CHECK(audit_offender(call_the_system).system_call >= 0);
}
