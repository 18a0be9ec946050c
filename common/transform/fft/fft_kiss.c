// KissFFT allocates while it runs if a transform is in place or its size has a prime factor above 5.
// The contract of fft_engine.h rules out both.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for dladdr().

#include "transform/fft/fft_engine.h"

#include <dlfcn.h>
#include <kiss_fft.h>
#include <kiss_fftndr.h>
#include <string.h>

_Static_assert(sizeof(kiss_fft_cpx) == sizeof(OgComplex), "KissFFT must be the scalar float build");

struct OgFftEngine {
  kiss_fft_cfg plans[2];
};

static kiss_fft_cfg (*make_plan)(int, int, void*, size_t*)                     = kiss_fft_alloc;
static void (*run_plan)(kiss_fft_cfg, const kiss_fft_cpx*, kiss_fft_cpx*, int) = kiss_fft_stride;

// Many libraries export a copy of KissFFT, some built for another sample type, and the loader prefers a copy
// that the host has loaded: ffmpeg has Codec 2's. So the functions are taken from the library that we were
// linked with, which is known by a part that copies leave out.
__attribute__((constructor)) static void find_the_real_library(void) {
  void (*const rare)(void) = (void (*)(void))kiss_fftndri;
  void*   address          = NULL;
  Dl_info place;
  memcpy(&address, &rare, sizeof address);
  void* library = dladdr(address, &place) ? dlopen(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
  if (!library) return;
  void *make = dlsym(library, "kiss_fft_alloc"), *run = dlsym(library, "kiss_fft_stride");
  if (make && run) {
    memcpy(&make_plan, &make, sizeof make);
    memcpy(&run_plan, &run, sizeof run);
  }
  dlclose(library);
}

static kiss_fft_cfg plan(OgArena* arena, uint32_t size, int inverse) {
  size_t bytes = 0;
  make_plan((int)size, inverse, NULL, &bytes);
  void* memory = og_arena_take(arena, 1, bytes);
  return memory ? make_plan((int)size, inverse, memory, &bytes) : NULL;
}

OgFftEngine* og_fft_engine_new(OgArena* arena, uint32_t size) {
  OgFftEngine* engine = OG_NEW(arena, OgFftEngine);
  if (!engine) return NULL;
  engine->plans[OG_FORWARD] = plan(arena, size, 0);
  engine->plans[OG_INVERSE] = plan(arena, size, 1);
  return og_arena_failed(arena) ? NULL : engine;
}

void og_fft_engine_run(const OgFftEngine* engine, OgDirection direction, const OgComplex* in, uint32_t stride,
                       OgComplex* out) {
  run_plan(engine->plans[direction], (const kiss_fft_cpx*)in, (kiss_fft_cpx*)out, (int)stride);
}
