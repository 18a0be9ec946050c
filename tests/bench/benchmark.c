// Measures the bundle that LV2_PATH leads to. scripts/benchmark runs it for each FFT library, and lays out
// what it prints: rows of Markdown tables, each after the table's name and a number to sort by.
//
//   bench ours|all [PLUGIN]...
#include "fft_share.h"
#include "measure.h"
#include "world.h"

#include <stdio.h>
#include <string.h>

static const uint32_t BLOCKS[] = {32, 64, 1024};

static void begin_row(const char* table, long place, const Subject* subject, const char* fft) {
  printf("%s %ld | %s | %s%s | %s |", table, place, subject->peer ? subject->peer : subject->job,
         subject->mode, subject->is_default_mode && *subject->mode ? " (default)" : "",
         subject->peer ? "" : fft);
}

static void print_load(long place, const Subject* subject, const char* fft, Sound music) {
  begin_row("load", place, subject, fft);
  for (int moving = 0; moving < 2; ++moving) {
    for (size_t i = 0; i < OG_COUNT(BLOCKS); ++i) {
      const Load load = measure_load(subject, music, (Trial){BLOCKS[i], 1, moving});
      printf(" %.2f / %.1f |", 100 * load.mean, 100 * load.worst);
    }
  }
  if (subject->peer) {
    puts(" |");
    return;
  }
  const Load watched = measure_load(subject, music, (Trial){64, 1, .watched = true});
  printf(" %.2f / %.1f |\n", 100 * watched.mean, 100 * watched.worst);
}

static void print_size(long place, const Subject* subject, const char* fft, Sound music) {
  const Footprint footprint = measure_footprint(subject);
  const Load      load      = measure_load(subject, music, (Trial){1024, 1, .counts_ffts = !subject->peer});
  begin_row("size", place, subject, fft);
  if (!isnan(load.latency_frames)) printf(" %.1f", 1e3 * load.latency_frames / music.rate_hz);
  printf(" | %.1f | %.1f |", 1e-6 * footprint.bytes, 1e3 * footprint.seconds);
  if (!subject->peer) printf(" %.0f", 100 * load.fft_share);
  puts(" |");
}

static void print_growth(long place, const Subject* subject, const char* fft, Sound music, Sound fast_music) {
  const Trial one = {64, 1}, ten = {64, 10};
  const Sound silence = silence_like(music);
  begin_row("growth", place, subject, fft);
  printf(" %.2f |", 100 * measure_load(subject, music, one).mean);
  printf(" %.2f |", 100 * measure_load(subject, music, ten).mean);
  printf(" %.2f |", 100 * measure_load(subject, fast_music, one).mean);
  printf(" %.2f |\n", 100 * measure_load(subject, silence, one).mean);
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
  const Sound music = make_music(48000), fast_music = make_music(192000);
  for (const Subject* subject = subjects; subject->job; ++subject) {
    if (!chosen(subject, argc, argv)) continue;
    if (*subject->uri && !world_plugin(subject->uri)) {
      fprintf(stderr, "%s is not installed, and is left out\n", subject->uri);
      continue;
    }
    print_load(subject - subjects, subject, fft, music);
    print_size(subject - subjects, subject, fft, music);
    if (subject->is_default_mode) print_growth(subject - subjects, subject, fft, music, fast_music);
  }
  return 0;
}
