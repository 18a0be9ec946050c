// FFTW behind the same seam. Its planner is shared by the whole process, and a host or another plugin may
// be in it at any time, so a lock of our own would not do: FFTW's is turned on.
#include "transform/fft/engine.h"

#include <fftw3.h>
#include <pthread.h>
#include <stdint.h>

struct OgFftEngine {
  fftwf_plan plan;
};

static void release(void* piece) {
  const OgFftEngine* engine = piece;
  if (engine->plan) fftwf_destroy_plan(engine->plan);
}

OgFftEngine* og_fft_engine_new(OgArena* arena, size_t length) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, fftwf_make_planner_thread_safe);

  // The planner only looks at how these are aligned.
  float*       in     = og_arena_take(arena, 2 * length, sizeof(OgLanePoint));
  OgFftEngine* engine = OG_NEW(arena, OgFftEngine);
  if (!engine) return NULL;
  og_arena_on_free(arena, release);

  // Estimated, not measured, so that the sound does not depend on a race; unbuffered, so that it never
  // allocates.
  float*            out  = in + length * 2 * OG_LANES;
  const fftwf_iodim line = {(int)length, 2 * OG_LANES, 2 * OG_LANES}, lanes = {OG_LANES, 1, 1};
  engine->plan = fftwf_plan_guru_split_dft(1, &line, 1, &lanes, in, in + OG_LANES, out, out + OG_LANES,
                                           FFTW_ESTIMATE | FFTW_NO_BUFFERING);
  return engine->plan ? engine : og_arena_fail(arena);
}

void og_fft_engine_run(const OgFftEngine* engine, const OgLanePoint* in, OgLanePoint* out) {
  float* from =
      (float*)(uintptr_t)in; // NOLINT(performance-no-int-to-ptr): FFTW only reads it, but has no const.
  fftwf_execute_split_dft(engine->plan, from, from + OG_LANES, (float*)out, (float*)out + OG_LANES);
}
