// FFTW behind the same seam. Its planner is shared by the whole process, and a host or another plugin may
// be in it at any time, so a lock of our own would not do: FFTW's is turned on.
#include "transform/fft/fft_engine.h"

#include <fftw3.h>
#include <pthread.h>
#include <string.h>

struct OgFftEngine {
  fftwf_plan plans[2];
  uint32_t   size;
  OgComplex *in, *out; ///< As aligned as the plans expect; callers' arrays may not be.
};

static void release(void* piece) {
  const OgFftEngine* engine = piece;
  for (int i = 0; i < 2; ++i) {
    if (engine->plans[i]) fftwf_destroy_plan(engine->plans[i]);
  }
}

OgFftEngine* og_fft_engine_new(OgArena* arena, uint32_t size) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, fftwf_make_planner_thread_safe);

  OgComplex*   in     = OG_ARRAY(arena, OgComplex, size);
  OgComplex*   out    = OG_ARRAY(arena, OgComplex, size);
  OgFftEngine* engine = OG_NEW(arena, OgFftEngine);
  if (!engine) return NULL;
  og_arena_on_free(arena, release);
  *engine = (OgFftEngine){.size = size, .in = in, .out = out};

  // Estimated, not measured, so that the sound does not depend on a race; unbuffered, so that it never
  // allocates.
  for (int i = 0; i < 2; ++i) {
    engine->plans[i] =
        fftwf_plan_dft_1d((int)size, (fftwf_complex*)in, (fftwf_complex*)out,
                          i == OG_FORWARD ? FFTW_FORWARD : FFTW_BACKWARD, FFTW_ESTIMATE | FFTW_NO_BUFFERING);
  }
  return engine->plans[0] && engine->plans[1] ? engine : og_arena_fail(arena);
}

void og_fft_engine_run(const OgFftEngine* engine, OgDirection direction, const OgComplex* in, uint32_t stride,
                       OgComplex* out) {
  if (stride == 1) {
    memcpy(engine->in, in, engine->size * sizeof(OgComplex));
  } else {
    for (size_t k = 0; k < engine->size; ++k) engine->in[k] = in[k * stride];
  }
  fftwf_execute(engine->plans[direction]);
  memcpy(out, engine->out, engine->size * sizeof(OgComplex));
}
