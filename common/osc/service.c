#include "osc/service.h"

#include "base/clock.h"
#include "osc/switchboard.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <unistd.h>

// Waking a thread takes a system call, which the audio thread may not make. So a change of port is looked
// for, as seldom as still has it listening within 100 ms: waking is all that the thread costs at rest.
static const double LOOK_SECONDS = 0.075;

// In a flood, how long one listener is served before the other listeners and the host's threads get a turn.
static const double TURN_SECONDS = 0.002;

static struct {
  pthread_mutex_t lifetime; ///< Held while members come and go, and so across the thread's start and end.
  pthread_mutex_t queue; ///< Held while waiting for `state`, so that a busy thread cannot take it back first.
  pthread_mutex_t state; ///< Guards the switchboard and all that it leads to.

  OgOscSwitchboard board;
  pthread_t        thread;
  int              stop_event;
} service = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};

static void lock_state(void) {
  pthread_mutex_lock(&service.queue);
  pthread_mutex_lock(&service.state);
  pthread_mutex_unlock(&service.queue);
}

static double serve_listener(OgOscListener* listener) {
  const double start = og_clock_seconds();
  double       now   = start;
  while (now < start + TURN_SECONDS && og_osc_listener_receive(listener, now)) now = og_clock_seconds();
  return og_osc_listener_send(listener, now);
}

// Only this thread closes a socket while it runs, so what it polls without the lock stays open.
static void* serve(void* unused) {
  struct pollfd     watched[1 + OG_OSC_MAX_LISTENERS] = {{.fd = service.stop_event, .events = POLLIN}};
  OgOscSwitchboard* board                             = &service.board;
  while (!watched[0].revents) {
    lock_state();
    const double start = og_clock_seconds();
    double       wake  = start + LOOK_SECONDS;
    og_osc_switchboard_update(board, start);
    const uint32_t count = board->listener_count;
    for (uint32_t i = 0; i < count; ++i) {
      wake           = fmin(wake, serve_listener(board->listeners[i]));
      watched[1 + i] = (struct pollfd){.fd = board->listeners[i]->socket, .events = POLLIN};
    }
    pthread_mutex_unlock(&service.state);
    poll(watched, 1 + count, (int)ceil(1000.0 * fmax(wake - og_clock_seconds(), 0.0)));
  }
  return unused;
}

// A new thread would inherit its maker's signals and priority: the host's signals are not ours to catch, and
// a flood must not be served at the priority of audio.
static bool create_thread(void) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes)) return false;
  pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
  pthread_attr_setschedpolicy(&attributes, SCHED_OTHER);
  pthread_attr_setschedparam(&attributes, &(struct sched_param){.sched_priority = 0});

  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  // A host that runs at idle priority, or in a sandbox, may not be allowed to choose.
  const bool created = !pthread_create(&service.thread, &attributes, serve, NULL) ||
                       !pthread_create(&service.thread, NULL, serve, NULL);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  return created;
}

static bool start(void) {
  og_osc_config_locate(&service.board.config);
  service.stop_event = eventfd(0, EFD_CLOEXEC);
  if (service.stop_event < 0) return false;
  if (create_thread()) return true;
  close(service.stop_event);
  return false;
}

static void stop(void) {
  eventfd_write(service.stop_event, 1);
  pthread_join(service.thread, NULL);
  close(service.stop_event);
  og_osc_switchboard_sweep(&service.board);
}

static void leave(void* piece) {
  pthread_mutex_lock(&service.lifetime);
  lock_state();
  og_osc_switchboard_remove(&service.board, *(OgOscMember**)piece);
  pthread_mutex_unlock(&service.state);
  if (!service.board.first) stop();
  pthread_mutex_unlock(&service.lifetime);
}

void og_osc_serve(OgArena* arena, OgOscEndpoint* endpoint) {
  OgOscMember** piece = OG_NEW(arena, OgOscMember*);
  if (!piece) return;
  OgOscMember* member = *piece = og_osc_member(endpoint);

  pthread_mutex_lock(&service.lifetime);
  const bool running = service.board.first || start();
  if (running) {
    lock_state();
    og_osc_switchboard_add(&service.board, member);
    pthread_mutex_unlock(&service.state);
    og_arena_on_free(arena, leave);
  }
  pthread_mutex_unlock(&service.lifetime);

  if (running) return;
  og_osc_member_set_status(member, OG_OSC_FAILED);
  member->log.write(member->log.handle, "OSC will not work: the system has no thread or descriptor to spare");
}
