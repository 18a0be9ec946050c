#include "rt/denormals.h"

#if defined(__SSE2__)
#include <xmmintrin.h>

OgFloatMode og_denormals_off(void) {
  enum { FLUSH_TO_ZERO = 0x8000, MASK_EVERY_TRAP = 0x1f80, DENORMALS_ARE_ZERO = 0x0040 };
  const OgFloatMode found = _mm_getcsr();
  _mm_setcsr(FLUSH_TO_ZERO | MASK_EVERY_TRAP | DENORMALS_ARE_ZERO);
  return found;
}

void og_denormals_restore(OgFloatMode found) {
  _mm_setcsr((unsigned)found);
}

#elif defined(__aarch64__)

void og_denormals_restore(OgFloatMode found) {
  __asm__ volatile("msr fpcr, %0" : : "r"(found) : "memory");
}

OgFloatMode og_denormals_off(void) {
  enum { FLUSH_TO_ZERO = 1 << 24 };
  OgFloatMode found = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(found));
  og_denormals_restore(FLUSH_TO_ZERO);
  return found;
}

#else // No known switch: the sound is the same, but denormals may cost time.

OgFloatMode og_denormals_off(void) {
  return 0;
}

void og_denormals_restore(OgFloatMode found) {
  (void)found;
}

#endif
