#include "jack_rig.h"

#include "client.h"

#include <jack/jack.h>

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TAKE_FRAMES = 3072, TONE_PERIOD = RIG_RATE_HZ / RIG_TONE_HZ };

static jack_client_t* client;
static jack_port_t *  tone, *ear;
static uint32_t       tone_phase;
static float          take[TAKE_FRAMES];
static atomic_uint    taken = TAKE_FRAMES;

static void end_program(void* piece) {
  kill(*(pid_t*)piece, SIGTERM);
  waitpid(*(pid_t*)piece, NULL, 0);
}

// It is ended with the case, or with this process.
static void start_program(const char* const* arguments) {
  pid_t* child = OG_NEW(test_arena(), pid_t);
  *child       = fork();
  if (*child < 0) abort();
  if (!*child) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(STDERR_FILENO, STDOUT_FILENO); // Standard output is for the test's results.
    execvp(arguments[0], (char* const*)arguments);
    _exit(127);
  }
  og_arena_on_free(test_arena(), end_program);
}

static int process(jack_nframes_t frames, void* unused) {
  (void)unused;
  float*       out = jack_port_get_buffer(tone, frames);
  const float* in  = jack_port_get_buffer(ear, frames);
  for (uint32_t i = 0; i < frames; ++i) {
    if (taken < TAKE_FRAMES) take[taken] = in[i], ++taken;
    out[i]     = (float)(RIG_AMPLITUDE * sin(2 * OG_PI * tone_phase / TONE_PERIOD));
    tone_phase = (tone_phase + 1) % TONE_PERIOD;
  }
  return 0;
}

static void close_client(void* unused) {
  (void)unused;
  jack_client_close(client);
}

static void keep_quiet(const char* message) {
  (void)message;
}

typedef struct {
  char text[64];
} Name;

// JACK names a client's socket without its server, so clients of tests that run side by side must differ.
static Name own(const char* name) {
  Name unique;
  snprintf(unique.text, sizeof unique.text, "%s-%d", name, (int)getpid());
  return unique;
}

// Synchronous, with a long time-out: on a busy machine the sound is then late, but has no holes.
bool rig_start(void) {
  const Name server = own("offgrid");
  setenv("JACK_DEFAULT_SERVER", server.text, 1);
  setenv("JACK_NO_START_SERVER", "1", 1);
  setenv("JACK_NO_AUDIO_RESERVATION", "1", 1);
  start_program((const char*[]){"jackd", "-n", server.text, "--no-realtime", "--sync", "--timeout", "5000",
                                "-d", "dummy", "-r", "48000", "-p", "256", NULL});
  jack_set_error_function(keep_quiet);
  const time_t start = time(NULL);
  do {
    client = jack_client_open(own("rig").text, JackNoStartServer, NULL);
  } while (!client && patient(start));
  if (!client) return false;
  OG_NEW(test_arena(), char);
  og_arena_on_free(test_arena(), close_client);

  tone = jack_port_register(client, "tone", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
  ear  = jack_port_register(client, "ear", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
  return tone && ear && !jack_set_process_callback(client, process, NULL) && !jack_activate(client);
}

void rig_start_jalv(const char* name, const char* uri, uint16_t osc_port, int osc_id) {
  char port[32], id[32];
  snprintf(port, sizeof port, "osc_port=%u", osc_port);
  snprintf(id, sizeof id, "osc_id=%d", osc_id);
  start_program((const char*[]){"jalv", "-i", "-n", own(name).text, "-c", port, "-c", id, uri, NULL});
}

// A port can be connected only once its client is active.
static bool join(const jack_port_t* port, const char* name, const char* symbol) {
  const char* ours = jack_port_name(port);
  char        theirs[128];
  snprintf(theirs, sizeof theirs, "%s:%s", own(name).text, symbol);
  const time_t start = time(NULL);
  while (jack_connect(client, port == ear ? theirs : ours, port == ear ? ours : theirs)) {
    if (!patient(start)) return false;
  }
  return true;
}

bool rig_connect(const char* name, uint32_t channels) {
  jack_port_disconnect(client, ear);
  if (channels == 1) return join(tone, name, "in") && join(ear, name, "out");
  return join(tone, name, "in_l") && join(tone, name, "in_r") && join(ear, name, "out_l");
}

bool rig_hears(double freq_hz, double amplitude, double tolerance_db) {
  const time_t start = time(NULL);
  Tone         heard = {0};
  do {
    if (taken < TAKE_FRAMES) continue;
    taken = 0;
    while (taken < TAKE_FRAMES && patient(start)) continue;
    heard = fit_tone(take, TAKE_FRAMES, freq_hz, RIG_RATE_HZ);
    if (fabs(20 * log10(heard.amplitude / amplitude)) <= tolerance_db && heard.rest_db < -30) return true;
  } while (patient(start));
  printf("# at %g Hz the amplitude is %g, and the rest %.1f dB\n", freq_hz, heard.amplitude, heard.rest_db);
  return false;
}
