#include "transform/fft/fft.h"

#include "base/numbers.h"
#include "transform/fft/passes.h"

// Sizes are chosen for this many lanes on every processor, so that all give the same sound.
enum { WIDEST = 8 };

// For each point of a vector of lines.
static const float IN_NS = 3.2f, OUT_NS = 1.3f, PRODUCT_NS = 1.2f;

struct OgFft {
  const OgFftPasses* passes;
  uint32_t           size, rows, columns;
  float              down_ns, along_ns; ///< The engine's time for a vector of columns, and of rows.
  OgFftJob           jobs[2];
};

static uint32_t remove_factor(uint32_t* number, uint32_t factor) {
  uint32_t times = 0;
  for (; *number % factor == 0; *number /= factor) ++times;
  return times;
}

// From the stages of each radix. The last radix in this order makes the leaves, each of which costs a call.
static float engine_ns(uint32_t length) {
  uint32_t       rest   = length;
  const uint32_t fours  = remove_factor(&rest, 4);
  const uint32_t twos   = remove_factor(&rest, 2);
  const uint32_t threes = remove_factor(&rest, 3);
  const uint32_t fives  = remove_factor(&rest, 5);
  if (rest > 1) return INFINITY;
  const float leaf = fives ? 5.0f : threes ? 3.0f : twos ? 2.0f : 4.0f;
  return (float)length * (9.0f / leaf + 1.6f * (float)fours + 1.1f * (float)twos + 1.7f * (float)threes +
                          2.1f * (float)fives);
}

bool og_fft_supports(uint32_t size) {
  return size >= 1 && size <= OG_FFT_MAX_SIZE && isfinite(engine_ns(size));
}

static uint32_t vectors(uint32_t lines, uint32_t lanes) {
  return (lines + lanes - 1) / lanes;
}

// A vector that is not full has to be loaded the slow way, and a long line falls out of the cache.
static float pass_ns(uint32_t length, uint32_t lines) {
  const float point_ns = 0.5f * (IN_NS + OUT_NS) + 0.004f * (float)length;
  return (float)vectors(lines, WIDEST) * (engine_ns(length) + (float)length * point_ns) +
         (lines % WIDEST ? 8.0f * (float)length : 0.0f);
}

// The quickest way to lay `size` out as a table, and its time.
static uint32_t best_rows(uint32_t size, float* best_ns) {
  uint32_t best = 1;
  *best_ns      = INFINITY;
  for (uint32_t rows = 1; rows * rows <= size; ++rows) {
    const float ns = size % rows ? INFINITY : pass_ns(rows, size / rows) + pass_ns(size / rows, rows);
    if (ns < *best_ns) best = rows, *best_ns = ns;
  }
  return best;
}

uint32_t og_fft_good_size(uint32_t least) {
  uint32_t best    = least;
  float    best_ns = INFINITY;
  for (uint64_t fives = 1; fives < 2 * (uint64_t)least; fives *= 5) {
    for (uint64_t odd = fives; odd < 2 * (uint64_t)least; odd *= 3) {
      uint64_t size = odd;
      while (size < least) size *= 2;
      if (size > OG_FFT_MAX_SIZE) continue;
      float ns = 0.0f;
      best_rows((uint32_t)size, &ns);
      ns += (float)size; // The loops round an FFT also grow with its size.
      if (ns < best_ns) best = (uint32_t)size, best_ns = ns;
    }
  }
  return best;
}

static const OgFftPasses* passes_for_this_processor(void) {
#ifdef OG_HAVE_AVX2_PASSES
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return &og_passes_avx2;
#endif
  return &og_passes_plain;
}

OgFft* og_fft_new(OgArena* arena, uint32_t size) {
  return og_fft_with_passes(arena, size, passes_for_this_processor());
}

OgFft* og_fft_with_passes(OgArena* arena, uint32_t size, const OgFftPasses* passes) {
  OgFft* fft = og_fft_supports(size) ? OG_NEW(arena, OgFft) : og_arena_fail(arena);
  if (!fft) return NULL;
  float          ns   = 0.0f;
  const uint32_t rows = best_rows(size, &ns), columns = size / rows;
  *fft = (OgFft){passes, size, rows, columns, engine_ns(rows), engine_ns(columns)};

  OgPassTables* tables = fft->passes->make(arena, rows, columns);
  for (OgDirection way = OG_FORWARD; way <= OG_INVERSE; ++way) {
    fft->jobs[way] = (OgFftJob){way, size, size, .tables = tables};
  }
  return og_arena_failed(arena) ? NULL : fft;
}

uint32_t og_fft_size(const OgFft* fft) {
  return fft->size;
}

static void add_columns(const OgFft* fft, OgSteps* steps, OgTask task, float point_ns) {
  task.count   = vectors(fft->columns, fft->passes->lanes);
  task.item_ns = fft->down_ns + (float)fft->rows * point_ns;
  og_steps_add(steps, task);
}

static void add_rows(const OgFft* fft, OgSteps* steps, OgTask task, float transforms, float point_ns) {
  task.count   = vectors(fft->rows, fft->passes->lanes);
  task.item_ns = transforms * fft->along_ns + (float)fft->columns * point_ns;
  og_steps_add(steps, task);
}

void og_fft_run(OgFft* fft, OgSteps* steps, OgDirection direction, const OgComplex* in, OgComplex* out) {
  add_columns(fft, steps, (OgTask){fft->passes->columns_in, &fft->jobs[direction], in}, IN_NS);
  add_rows(fft, steps, (OgTask){fft->passes->rows_out, &fft->jobs[direction], .out = out}, 1, OUT_NS);
}

OgComplex* og_fft_kernel_new(OgArena* arena, const OgFft* fft) {
  return OG_ARRAY(arena, OgComplex, vectors(fft->rows, WIDEST) * WIDEST * fft->columns);
}

void og_fft_prepare_kernel(OgFft* fft, OgSteps* steps, OgComplex* kernel) {
  add_columns(fft, steps, (OgTask){fft->passes->columns_in, &fft->jobs[OG_FORWARD], kernel}, IN_NS);
  add_rows(fft, steps, (OgTask){fft->passes->rows_to_kernel, &fft->jobs[OG_FORWARD], .out = kernel}, 1,
           OUT_NS);
}

void og_fft_convolve(OgFft* fft, OgSteps* steps, OgFftJob* job, const OgComplex* in, OgComplex* out) {
  job->tables = fft->jobs[OG_FORWARD].tables;
  add_columns(fft, steps, (OgTask){fft->passes->columns_in, job, in}, IN_NS);
  add_rows(fft, steps, (OgTask){fft->passes->rows_convolved, job}, 2, PRODUCT_NS);
  add_columns(fft, steps, (OgTask){fft->passes->columns_out, job, .out = out}, IN_NS);
}
