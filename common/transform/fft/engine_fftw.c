// FFTW behind the same seam. Its planner is shared by the whole process, and a host or another plugin may
// be in it at any time, so a lock of our own would not do: FFTW's is turned on.
#include "transform/fft/engine.h"
#include "transform/fft/shuffles.h"

#include <fftw3.h>
#include <pthread.h>

struct OgFftEngine {
  fftwf_plan plan;
  size_t     length;
  OgComplex *in, *out; ///< FFTW is quick only with real and imaginary parts side by side.
};

static void release(void* piece) {
  const OgFftEngine* engine = piece;
  if (engine->plan) fftwf_destroy_plan(engine->plan);
}

OgFftEngine* og_fft_engine_new(OgArena* arena, size_t length) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, fftwf_make_planner_thread_safe);

  OgComplex*   in     = OG_ARRAY(arena, OgComplex, length * OG_LANES);
  OgComplex*   out    = OG_ARRAY(arena, OgComplex, length * OG_LANES);
  OgFftEngine* engine = OG_NEW(arena, OgFftEngine);
  if (!engine) return NULL;
  og_arena_on_free(arena, release);

  // Estimated, not measured, so that the sound does not depend on a race; unbuffered, so that it never
  // allocates.
  const fftwf_iodim line = {(int)length, OG_LANES, OG_LANES}, lanes = {OG_LANES, 1, 1};
  *engine = (OgFftEngine){fftwf_plan_guru_dft(1, &line, 1, &lanes, (fftwf_complex*)in, (fftwf_complex*)out,
                                              FFTW_FORWARD, FFTW_ESTIMATE | FFTW_NO_BUFFERING),
                          length, in, out};
  return engine->plan ? engine : og_arena_fail(arena);
}

void og_fft_engine_run(const OgFftEngine* engine, const OgLanePoint* in, OgLanePoint* out) {
  const OgFftEngine e = *engine;
  for (size_t k = 0; k < e.length; ++k)
    og_lanes_store(e.in + k * OG_LANES, OG_LANES, (OgLanePoint){in[k].re, in[k].im});
  fftwf_execute(e.plan);
  for (size_t k = 0; k < e.length; ++k) {
    const OgLanePoint point = og_lanes_load(e.out + k * OG_LANES, OG_LANES);
    out[k].re = point.re, out[k].im = point.im;
  }
}
