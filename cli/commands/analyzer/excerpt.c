#include "commands/analyzer/excerpt.h"

#include "analyzer/source.h"
#include "base/numbers.h"
#include "effect/sanitise.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "render.h"

#include <errno.h>
#include <string.h>

static void check_input(const OgReader* input, uint32_t channel) {
  if (channel > input->channels)
    og_fail("%s has no channel %u; it has %u", input->name, channel, input->channels);
  if (!channel && input->channels > 2) {
    og_fail("%s has %u channels; choose one with --channel", input->name, input->channels);
  }
  og_check_input(&og_analyzer_info, input, 1);
}

OgExcerpt og_excerpt_open(const OgRequest* request, OgExcerptWish wish) {
  OgReader* input = og_reader_open(request->operands[0], OG_ONE_PASS);
  check_input(input, wish.channel);
  OgExcerpt     excerpt = {input->name, input->rate_hz, wish.start_seconds, 0, og_scratch_file()};
  const int64_t start   = llround(wish.start_seconds * input->rate_hz),
                end     = llround(wish.end_seconds * input->rate_hz);
  if (start) og_reader_seek(input, start);

  const OgAnalyzerSource source =
      wish.channel ? OG_SOURCE_LEFT : (OgAnalyzerSource)request->values[OG_ANALYZER_SOURCE];
  float**      rows = og_take_rows(input->channels, OG_BLOCK_FRAMES);
  const float *left = rows[wish.channel ? wish.channel - 1 : 0], *right = rows[input->channels - 1];
  float        mixed[OG_BLOCK_FRAMES];
  for (uint32_t got = OG_BLOCK_FRAMES; got == OG_BLOCK_FRAMES; excerpt.frames += got) {
    got = og_read(input, rows, (uint32_t)fmin(OG_BLOCK_FRAMES, (double)(end - start - excerpt.frames)));
    og_mix_source(source, left, right, mixed, got);
    og_sanitise(mixed, mixed, got);
    if (fwrite(mixed, sizeof(float), got, excerpt.samples) != got || fflush(excerpt.samples)) {
      og_fail("cannot write a temporary file: %s", strerror(errno));
    }
  }
  const double shortest_ms = (double)og_analyzer_info.params[OG_ANALYZER_WINDOW].minimum;
  if (excerpt.frames < og_frames(1e-3 * shortest_ms, excerpt.rate_hz)) {
    og_fail("%s has less than %g ms of sound%s", input->name, shortest_ms,
            start || input->position == end ? " between --start and --end" : "");
  }
  return excerpt;
}

void og_excerpt_read(const OgExcerpt* excerpt, int64_t first, uint32_t count, float* samples) {
  const int64_t from = first > 0 ? first : 0,
                to   = first + count < excerpt->frames ? first + count : excerpt->frames;
  memset(samples, 0, count * sizeof(float));
  if (from >= to) return;
  if (fseeko(excerpt->samples, from * (int64_t)sizeof(float), SEEK_SET) ||
      fread(samples + (from - first), sizeof(float), (size_t)(to - from), excerpt->samples) !=
          (size_t)(to - from)) {
    og_fail("cannot read a temporary file: %s", strerror(errno));
  }
}
