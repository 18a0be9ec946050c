// What the analyzer costs at each length of window, alone and with all its displays watched.
#include "analyzer/analyzer.h"
#include "base/clock.h"
#include "render.h"

#include <stdio.h>

enum { RATE = 48000, BLOCK = 64, SECONDS = 6, BLOCKS = SECONDS * RATE / BLOCK, RUNS = 5 };

// Each block takes the least of several runs, which sheds what the machine was doing besides.
static void measure(float window_ms, bool watched) {
  static double least[BLOCKS];
  const Sound   in = add_noise(sound_new(RATE, 2, SECONDS), 0.01), out = sound_new(RATE, 2, SECONDS);
  for (int k = 1; k <= 12; ++k) add_sine(in, 110.0 * k, 0.2 / k, 0);
  OgProcessor* analyzer = OPEN(&og_analyzer_effect, in, {OG_ANALYZER_WINDOW, window_ms});
  og_displays_watch(og_processor_displays(analyzer), watched ? UINT32_MAX : 0);
  for (int run = 0; run < RUNS; ++run) {
    og_processor_reset(analyzer);
    render_into(analyzer, sound_part(in, 0, BLOCK), out, BLOCK);
    for (uint32_t block = 1; block < BLOCKS; ++block) {
      const Sound  part  = sound_part(in, block * BLOCK, BLOCK);
      const double start = og_clock_seconds();
      og_processor_run(analyzer, (const float* const*)part.samples, out.samples, BLOCK);
      least[block] = fmin(og_clock_seconds() - start, run ? least[block] : INFINITY);
    }
  }
  double total = 0, worst = 0;
  for (uint32_t block = 1; block < BLOCKS; ++block) {
    total += least[block];
    worst = fmax(worst, least[block]);
  }
  printf(" %.2f / %.1f |", 100 * total / SECONDS, 100 * worst * RATE / BLOCK);
  og_arena_free(test_arena());
}

int main(void) {
  static const float WINDOWS_MS[] = {10, 250, 1000, 4000};
  puts("| window | unwatched | watched |\n| --- | --- | --- |");
  for (size_t i = 0; i < OG_COUNT(WINDOWS_MS); ++i) {
    printf("| %.0f ms |", WINDOWS_MS[i]);
    measure(WINDOWS_MS[i], false);
    measure(WINDOWS_MS[i], true);
    putchar('\n');
  }
  return 0;
}
