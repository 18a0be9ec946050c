// Measures the bundle that LV2_PATH leads to. scripts/benchmark runs it for each FFT library, and lays out
// what it prints: rows of Markdown tables, each after the table's name and a number to sort by.
//
//   bench ours|all [PLUGIN]...
#include "fft_share.h"
#include "measure.h"
#include "world.h"

#include <stdio.h>
#include <string.h>

// Each pass goes through every subject, so that a slow spell of the machine spoils only one of a trial's.
enum { PASSES = 3 };

enum { LOAD_COLUMNS = 7, GROWTH_COLUMNS = 4 };

typedef struct {
  const Subject* subject;
  Trial          loads[LOAD_COLUMNS], growth[GROWTH_COLUMNS];
  Footprint      footprint;
} Study;

static Study plan_study(const Subject* subject, Sound music, Sound fast_music, Sound silence) {
  return (Study){subject,
                 {{music, 32, 1},
                  {music, 64, 1},
                  {music, 1024, 1},
                  {music, 32, 1, .moving = true},
                  {music, 64, 1, .moving = true},
                  {music, 1024, 1, .moving = true},
                  {music, 64, 1, .watched = true}},
                 {{music, 64, 1}, {music, 64, 10}, {fast_music, 64, 1}, {silence, 64, 1}},
                 {.seconds = INFINITY}};
}

static void take_pass(Study* study) {
  const Subject* subject = study->subject;
  for (Trial* trial = study->loads; trial < study->loads + LOAD_COLUMNS; ++trial) {
    if (!trial->watched || !subject->peer) measure_pass(subject, trial);
  }
  for (int i = 0; i < GROWTH_COLUMNS && subject->is_default_mode; ++i)
    measure_pass(subject, &study->growth[i]);
  const Footprint footprint = measure_footprint(subject);
  if (footprint.seconds < study->footprint.seconds) study->footprint = footprint;
}

static void begin_row(const char* table, long place, const Subject* subject, const char* fft) {
  printf("%s %ld | %s | %s%s | %s |", table, place, subject->peer ? subject->peer : subject->job,
         subject->mode, subject->is_default_mode && *subject->mode ? " (default)" : "",
         subject->peer ? "" : fft);
}

static void print_load(long place, const Study* study, const char* fft) {
  begin_row("load", place, study->subject, fft);
  for (const Trial* trial = study->loads; trial < study->loads + LOAD_COLUMNS; ++trial) {
    if (trial->times) printf(" %.2f / %.1f", 100 * trial_load(trial).mean, 100 * trial_load(trial).worst);
    printf(" |");
  }
  puts("");
}

static void print_size(long place, const Study* study, const char* fft) {
  const Subject* subject = study->subject;
  const Trial*   trial   = study->loads;
  begin_row("size", place, subject, fft);
  if (!isnan(trial->latency_frames)) printf(" %.1f", 1e3 * trial->latency_frames / trial->music.rate_hz);
  printf(" | %.1f | %.1f |", 1e-6 * study->footprint.bytes, 1e3 * study->footprint.seconds);
  if (!subject->peer) printf(" %.0f", 100 * measure_fft_share(subject, trial->music));
  puts(" |");
}

static void print_growth(long place, const Study* study, const char* fft) {
  begin_row("growth", place, study->subject, fft);
  for (int i = 0; i < GROWTH_COLUMNS; ++i) printf(" %.2f |", 100 * trial_load(&study->growth[i]).mean);
  puts("");
}

static const char* follow_fft(const Subject* ours) {
  const LilvPlugin* plugin = world_plugin(ours->uri);
  if (!plugin) return NULL;
  char*       path = lilv_file_uri_parse(lilv_node_as_uri(lilv_plugin_get_library_uri(plugin)), NULL);
  const char* name = fft_share_follow(path);
  lilv_free(path);
  return name;
}

static bool chosen(const Subject* subject, int argc, char** argv) {
  bool named = argc == 2;
  for (int i = 2; i < argc; ++i) named |= !strcmp(argv[i], subject->job);
  return named && (!subject->peer || !strcmp(argv[1], "all"));
}

int main(int argc, char** argv) {
  const Subject* subjects = list_subjects();
  const char*    fft      = argc >= 2 ? follow_fft(subjects) : NULL;
  if (!fft) {
    fputs("usage: LV2_PATH=... bench ours|all [PLUGIN]...\n", stderr);
    return 2;
  }
  const Sound music = make_music(48000), fast_music = make_music(192000), silence = silence_like(music);
  size_t      listed = 0;
  while (subjects[listed].job) ++listed;
  Study *studies = OG_ARRAY(test_arena(), Study, listed), *end = studies;
  for (const Subject* subject = subjects; subject->job; ++subject) {
    if (!chosen(subject, argc, argv)) continue;
    if (*subject->uri && !world_plugin(subject->uri)) {
      fprintf(stderr, "%s is not installed, and is left out\n", subject->uri);
      continue;
    }
    *end++ = plan_study(subject, music, fast_music, silence);
  }
  for (int pass = 0; pass < PASSES; ++pass) {
    for (Study* study = studies; study < end; ++study) take_pass(study);
  }
  for (const Study* study = studies; study < end; ++study) {
    const long place = study->subject - subjects;
    print_load(place, study, fft);
    print_size(place, study, fft);
    if (study->subject->is_default_mode) print_growth(place, study, fft);
  }
  return 0;
}
