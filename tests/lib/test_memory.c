// Stands in for the C library's allocator, to see every request that the library or its FFT makes.
#include "plans.h"

#include <errno.h>
#include <stdlib.h>

// glibc's own, under the names that it keeps for this purpose.
void* system_malloc(size_t size) __asm__("__libc_malloc");
void* system_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void* system_memalign(size_t alignment, size_t size) __asm__("__libc_memalign");
void  system_free(void* memory) __asm__("__libc_free");

enum { MAX_PIECES = 256 };

// Volatile, since the compiler takes it for granted that allocating changes none of them.
static volatile size_t requests, pieces_to_grant, piece_count;
static volatile bool   rationing;
static void* volatile pieces[MAX_PIECES];

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the header's names are reserved ones.
void* malloc(size_t size) {
  ++requests;
  return system_malloc(size);
}

void* calloc(size_t count, size_t size) {
  ++requests;
  return system_calloc(count, size);
}

void* memalign(size_t alignment, size_t size) {
  ++requests;
  return system_memalign(alignment, size);
}

// Where plans get their memory.
int posix_memalign(void** memory, size_t alignment, size_t size) {
  if (rationing && (pieces_to_grant-- == 0 || piece_count == MAX_PIECES)) return ENOMEM;
  *memory = memalign(alignment, size);
  if (rationing) pieces[piece_count++] = *memory;
  return *memory ? 0 : ENOMEM;
}

void free(void* memory) {
  for (size_t i = 0; i < piece_count; ++i) {
    if (pieces[i] == memory) pieces[i] = pieces[--piece_count];
  }
  system_free(memory);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

enum { KINDS = 14, LONGEST = 5003 };

// At prime sizes, at which an FFT library is most tempted to allocate.
static OffgridStatus make(OffgridPlan** plan, int kind) {
  static const double MATRIX[] = {2, 0.5, 0.5, 1}, SHEAR[] = {1, 0.5, 0, 1};
  static const float  TAPS[37] = {1, 2, 3};
  switch (kind) {
  case 0: return offgrid_plan_dft(plan, LONGEST);
  case 1: return offgrid_plan_real_dft(plan, 74);
  case 2: return offgrid_plan_shifted_dft(plan, 37, 0.1, 0.2);
  case 3: return offgrid_plan_scaled_dft(plan, 37, 74, 2, 0.1, 0.2);
  case 4: return offgrid_plan_trig(plan, 37, OFFGRID_DST_6, OFFGRID_PLAIN);
  case 5: return offgrid_plan_dft_2d(plan, 7, 11);
  case 6: return offgrid_plan_trig_2d(plan, 7, 11, OFFGRID_DCT_2, OFFGRID_PLAIN);
  case 7: return offgrid_plan_affine_dft(plan, 7, 11, MATRIX);
  case 8: return offgrid_plan_affine_dft(plan, 7, 11, SHEAR);
  case 9: return offgrid_plan_rotated_dft(plan, 11, 0.3, 2);
  case 10: return offgrid_plan_klt(plan, 2, MATRIX, NULL);
  case 11: return offgrid_plan_sinc(plan, 37, 41, 0.3, 0.9);
  case 12: return offgrid_plan_mirror_convolution(plan, 37, TAPS, 5, 2);
  default: return offgrid_plan_symmetric_convolution(plan, 37, OFFGRID_DCT_2, TAPS, 37, OFFGRID_DST_2, NULL);
  }
}

TEST(running_and_retuning_never_allocate) {
  float *in = random_reals(2 * LONGEST), *out = random_reals(2 * LONGEST);
  for (int kind = 0; kind < KINDS; ++kind) {
    check_context("kind %d", kind);
    OffgridPlan** plan          = plan_slot();
    const size_t  before_making = requests;
    REQUIRE(make(plan, kind) == OFFGRID_OK);
    const size_t before_running = requests;
    CHECK(before_running > before_making);
    offgrid_forward(*plan, in, out);
    offgrid_inverse(*plan, out, out);
    offgrid_retune(*plan, 1, 0.5, 0.5);
    CHECK(requests == before_running);
  }
}

TEST(each_failed_allocation_is_reported_and_leaks_nothing) {
  for (int kind = 0; kind < KINDS; ++kind) {
    OffgridStatus status = OFFGRID_NO_MEMORY;
    size_t        grant  = 0;
    for (; status == OFFGRID_NO_MEMORY && grant < MAX_PIECES; ++grant) {
      check_context("kind %d with %zu pieces", kind, grant);
      OffgridPlan* plan = NULL;
      pieces_to_grant   = grant;
      rationing         = true;
      status            = make(&plan, kind);
      rationing         = false;
      CHECK((status == OFFGRID_OK) == (plan != NULL));
      offgrid_free(plan);
      CHECK(piece_count == 0);
    }
    CHECK(status == OFFGRID_OK && grant > 3);
  }
}
