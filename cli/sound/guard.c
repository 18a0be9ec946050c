#include "sound/guard.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "io/console.h"
#include "io/memory.h"
#include "sound/formats.h"

#include <errno.h>
#include <string.h>

// Room for dither; and for a lossy codec's peak, which moves a little with each change of level.
static const double MARGIN_DB = 0.1;
enum { MOST_TRIALS = 8 };

struct OgGuard {
  const OgEncoding* plan;
  FILE*             held;
  float*            block;
};

static _Noreturn void fail_to_hold(const OgGuard* guard, int cause) {
  og_fail("cannot hold %s in a temporary file in TMPDIR: %s", guard->plan->name, strerror(cause));
}

static size_t frame_bytes(const OgGuard* guard) {
  return (size_t)guard->plan->info.channels * sizeof(float);
}

OgGuard* og_guard_open(const OgEncoding* encoding) {
  OgGuard* guard = og_take(1, sizeof *guard);
  *guard         = (OgGuard){encoding, og_scratch_file()};
  guard->block   = og_take(OG_BLOCK_FRAMES, frame_bytes(guard));
  return guard;
}

void og_guard_hold(OgGuard* guard, const float* samples, uint32_t frames) {
  if (fwrite(samples, frame_bytes(guard), frames, guard->held) < frames) fail_to_hold(guard, errno);
}

// Into `block`. At the end it returns 0, and goes back to the start.
static uint32_t read_block(const OgGuard* guard, double gain) {
  const size_t frames = fread(guard->block, frame_bytes(guard), OG_BLOCK_FRAMES, guard->held);
  if (ferror(guard->held)) fail_to_hold(guard, errno);
  for (size_t i = 0; i < frames * (size_t)guard->plan->info.channels; ++i) guard->block[i] *= (float)gain;
  const double rate_hz = guard->plan->info.samplerate;
  og_progress("Guarding", (double)ftello(guard->held) / (double)frame_bytes(guard) / rate_hz,
              (double)guard->plan->info.frames / rate_hz);
  if (!frames) rewind(guard->held);
  return (uint32_t)frames;
}

// A lossy codec adds to the peaks, by an amount that only a trial shows.
static double decoded_peak(const OgGuard* guard, double gain, FILE* trial) {
  rewind(trial);
  OgByteWindow window = {trial};
  SNDFILE*     file   = og_open_codec(guard->plan, &window, guard->plan->info.format);
  for (uint32_t frames = 0; (frames = read_block(guard, gain));) sf_writef_float(file, guard->block, frames);
  sf_close(file);
  if (window.error || fflush(trial)) fail_to_hold(guard, window.error ? window.error : errno);

  float peak = 0.0f;
  og_console_mute(true);
  file = og_open_span(&window, trial, 0, window.length, &(SF_INFO){0});
  for (sf_count_t frames = 0; (frames = sf_readf_float(file, guard->block, OG_BLOCK_FRAMES)) > 0;)
    peak = og_peak(guard->block, (size_t)(frames * guard->plan->info.channels), peak);
  sf_close(file);
  og_console_mute(false);
  return (double)peak;
}

double og_guard_release(OgGuard* guard, float peak, OgEncoder* encoder) {
  if (fseeko(guard->held, 0, SEEK_SET)) fail_to_hold(guard, errno);
  double gain  = peak > 1.0f ? og_db_to_gain(-MARGIN_DB) / (double)peak : 1.0;
  FILE*  trial = og_is_lossy(guard->plan->info.format) ? og_scratch_file() : NULL;
  for (int count = 1; trial && count <= MOST_TRIALS; ++count) {
    const double decoded = decoded_peak(guard, gain, trial);
    if (decoded <= 1.0) break;
    gain *= og_db_to_gain(-MARGIN_DB * count) / decoded;
  }
  for (uint32_t frames = 0; (frames = read_block(guard, gain));) og_encode(encoder, guard->block, frames);
  return gain;
}
