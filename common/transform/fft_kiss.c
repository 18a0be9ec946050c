// KissFFT allocates while it runs if a transform is in place or its size has a prime factor above 5.
// The contract of fft_engine.h rules out both.
#include "transform/fft_engine.h"

#include <kiss_fft.h>

_Static_assert(sizeof(kiss_fft_cpx) == sizeof(OgComplex), "KissFFT must be the scalar float build");

struct OgFftEngine {
  kiss_fft_cfg plans[2];
};

static kiss_fft_cfg plan(OgArena* arena, uint32_t size, int inverse) {
  size_t bytes = 0;
  kiss_fft_alloc((int)size, inverse, NULL, &bytes);
  void* memory = og_arena_take(arena, 1, bytes);
  return memory ? kiss_fft_alloc((int)size, inverse, memory, &bytes) : NULL;
}

OgFftEngine* og_fft_engine_new(OgArena* arena, uint32_t size) {
  OgFftEngine* engine = OG_NEW(arena, OgFftEngine);
  if (!engine) return NULL;
  engine->plans[OG_FORWARD] = plan(arena, size, 0);
  engine->plans[OG_INVERSE] = plan(arena, size, 1);
  return og_arena_failed(arena) ? NULL : engine;
}

void og_fft_engine_run(const OgFftEngine* engine, OgDirection direction, const OgComplex* in,
                       OgComplex* out) {
  kiss_fft(engine->plans[direction], (const kiss_fft_cpx*)in, (kiss_fft_cpx*)out);
}
