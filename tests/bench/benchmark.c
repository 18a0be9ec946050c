// Measures the bundle that LV2_PATH leads to. scripts/benchmark lays out what it prints: rows of Markdown
// tables, each after the table's name.
//
//   bench [PLUGIN]...
#include "measure.h"
#include "world.h"

#include <stdio.h>
#include <string.h>

// Each pass goes through every subject, so that a slow spell of the machine spoils only one of a trial's.
enum { PASSES = 3 };

enum { LOAD_COLUMNS = 7, GROWTH_COLUMNS = 3, USUAL = 1, USUAL_MOVING = 4 };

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
                 {{music, 64, 10}, {fast_music, 64, 1}, {silence, 64, 1}},
                 {.seconds = INFINITY}};
}

static void take_pass(Study* study) {
  const Subject* subject = study->subject;
  for (Trial* trial = study->loads; trial < study->loads + LOAD_COLUMNS; ++trial) {
    if (!trial->watched || !subject->peer) measure_pass(subject, trial);
  }
  if (!subject->is_default_mode) return;
  for (int i = 0; i < GROWTH_COLUMNS; ++i) measure_pass(subject, &study->growth[i]);
  const Footprint footprint = measure_footprint(subject);
  if (footprint.seconds < study->footprint.seconds) study->footprint = footprint;
}

static void begin_row(const char* table, const Subject* subject) {
  printf("%s | %s | %s%s |", table, subject->peer ? subject->peer : subject->job, subject->mode,
         subject->is_default_mode && *subject->mode ? " (default)" : "");
}

static void print_trial(const Trial* trial) {
  if (trial->times) printf(" %.2f / %.1f", 100 * trial_load(trial).mean, 100 * trial_load(trial).worst);
  printf(" |");
}

static void print_summary(const Study* study) {
  const Trial* trial = &study->loads[USUAL];
  begin_row("summary", study->subject);
  if (!isnan(trial->latency_frames)) printf(" %.1f", 1e3 * trial->latency_frames / trial->music.rate_hz);
  printf(" |");
  print_trial(trial);
  print_trial(&study->loads[USUAL_MOVING]);
  puts("");
}

static void print_load(const Study* study) {
  begin_row("load", study->subject);
  for (int i = 0; i < LOAD_COLUMNS; ++i) print_trial(&study->loads[i]);
  puts("");
}

static void print_growth(const Study* study) {
  begin_row("growth", study->subject);
  for (int i = 0; i < GROWTH_COLUMNS; ++i) printf(" %.2f |", 100 * trial_load(&study->growth[i]).mean);
  printf(" %.1f | %.1f |\n", 1e-6 * study->footprint.bytes, 1e3 * study->footprint.seconds);
}

static bool chosen(const Subject* subject, int argc, char** argv) {
  bool named = argc == 1;
  for (int i = 1; i < argc; ++i) named |= !strcmp(argv[i], subject->job);
  return named;
}

int main(int argc, char** argv) {
  const Subject* subjects = list_subjects();
  const Sound    music = make_music(48000), fast_music = make_music(192000), silence = silence_like(music);
  size_t         listed = 0;
  while (subjects[listed].job) ++listed;
  Study *studies = OG_ARRAY(test_arena(), Study, listed), *end = studies;
  for (const Subject* subject = subjects; subject->job; ++subject) {
    if (!chosen(subject, argc, argv)) continue;
    if (*subject->uri && !world_plugin(subject->uri)) {
      fprintf(stderr, "%s is not installed, and is left out\n", subject->uri);
      continue;
    }
    *end++ = plan_study(subject, music_for(subject, music), music_for(subject, fast_music), silence);
  }
  for (int pass = 0; pass < PASSES; ++pass) {
    for (Study* study = studies; study < end; ++study) take_pass(study);
  }
  for (const Study* study = studies; study < end; ++study) {
    print_summary(study);
    print_load(study);
    if (study->subject->is_default_mode) print_growth(study);
  }
  return 0;
}
