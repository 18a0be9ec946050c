#include "transform/fft/fft.h"

#include "base/numbers.h"
#include "transform/fft/fft_engine.h"
#include "transform/fft/phasors.h"

#include <string.h>

enum {
  LONGEST_STEP       = 4096, // Points; 2 to 3% of a 64-frame block at 48 kHz.
  LONGEST_SHORT_STEP = 2048,
  BATCH              = 8, // Lines moved together by a split transform: one cache line of each row.
};

// One FFT of `length` points for each of `lines` interleaved sequences.
typedef struct {
  OgFftEngine* engine;
  uint32_t     length, lines;
  float        line_ns;
} Pass;

// What a step needs to know; there is one for each direction.
typedef struct {
  OgFft*      fft;
  OgDirection direction;
} Way;

// A long transform is Cooley and Tukey's two passes of short ones, with twiddle factors between.
struct OgFft {
  uint32_t   size;
  Pass       first, second;
  Way        ways[2];
  OgComplex *twiddles, *middle, *gathered, *transformed;
};

static uint32_t remove_factor(uint32_t* number, uint32_t factor) {
  uint32_t times = 0;
  for (; *number % factor == 0; *number /= factor) ++times;
  return times;
}

// Time per point, from the passes of each radix. Radix 4 does two levels for little more than radix 2's one.
static float point_ns(uint32_t size) {
  const uint32_t fours  = remove_factor(&size, 4);
  const uint32_t twos   = remove_factor(&size, 2);
  const uint32_t threes = remove_factor(&size, 3);
  const uint32_t fives  = remove_factor(&size, 5);
  if (size > 1) return INFINITY;
  return 0.1f + 0.7f * (float)fours + 1.2f * (float)twos + 0.9f * (float)threes + 1.0f * (float)fives;
}

bool og_fft_supports(uint32_t size) {
  return size >= 1 && size <= OG_FFT_MAX_SIZE && isfinite(point_ns(size));
}

uint32_t og_fft_good_size(uint32_t least) {
  uint32_t best    = least;
  float    best_ns = INFINITY;
  for (uint64_t fives = 1; fives < 2 * (uint64_t)least; fives *= 5) {
    for (uint64_t odd = fives; odd < 2 * (uint64_t)least; odd *= 3) {
      uint64_t size = odd;
      while (size < least) size *= 2;
      if (size > OG_FFT_MAX_SIZE) continue;
      // The loops round an FFT also grow with its size.
      const float ns = (float)size * (point_ns((uint32_t)size) + 2.0f);
      if (ns < best_ns) {
        best    = (uint32_t)size;
        best_ns = ns;
      }
    }
  }
  return best;
}

// The length of the first pass: near the square root, and a power of four if the size has one to give.
static uint32_t first_length(uint32_t size) {
  static const uint32_t radices[] = {4, 5, 3, 2};
  uint32_t              length    = 1;
  for (size_t i = 0; i < OG_COUNT(radices); ++i) {
    while ((uint64_t)length * length < size && (size / length) % radices[i] == 0) length *= radices[i];
  }
  return length;
}

static Pass new_pass(OgArena* arena, uint32_t length, uint32_t lines) {
  const float moving_ns = lines > 1 ? 0.5f : 0.0f;
  return (Pass){length > 1 ? og_fft_engine_new(arena, length) : NULL, length, lines,
                (float)length * (point_ns(length) + moving_ns)};
}

static void split(OgFft* fft, OgArena* arena) {
  const uint32_t length = first_length(fft->size), lines = fft->size / length;
  fft->first       = new_pass(arena, length, lines);
  fft->second      = new_pass(arena, lines, length);
  fft->twiddles    = OG_ARRAY(arena, OgComplex, fft->size);
  fft->middle      = OG_ARRAY(arena, OgComplex, fft->size);
  fft->gathered    = OG_ARRAY(arena, OgComplex, BATCH * og_max_u32(length, lines));
  fft->transformed = OG_ARRAY(arena, OgComplex, BATCH * og_max_u32(length, lines));
  if (og_arena_failed(arena)) return;
  for (uint32_t line = 0; line < lines; ++line) {
    og_phasors(fft->twiddles + line * length, 0, length, (OgPhaseCurve){.slope = -(double)line / fft->size});
  }
}

OgFft* og_fft_new(OgArena* arena, uint32_t size) {
  OgFft* fft = og_fft_supports(size) ? OG_NEW(arena, OgFft) : og_arena_fail(arena);
  if (!fft) return NULL;
  *fft = (OgFft){.size = size, .ways = {{fft, OG_FORWARD}, {fft, OG_INVERSE}}};
  if (size > LONGEST_STEP) {
    split(fft, arena);
  } else {
    fft->first = new_pass(arena, size, 1);
  }
  return og_arena_failed(arena) ? NULL : fft;
}

static bool is_split(const OgFft* fft) {
  return fft->first.lines > 1;
}

void og_fft_shorten_steps(OgFft* fft, OgArena* arena) {
  if (fft && fft->size > LONGEST_SHORT_STEP && !is_split(fft)) split(fft, arena);
}

uint32_t og_fft_size(const OgFft* fft) {
  return fft->size;
}

static void run_whole(const OgStep* step) {
  const Way* way = step->self;
  if (way->fft->size == 1) {
    memcpy(step->out, step->in, sizeof(OgComplex));
  } else {
    og_fft_engine_run(way->fft->first.engine, way->direction, step->in, 1, step->out);
  }
}

OG_VECTORISED static void gather(OgComplex* restrict out, const OgComplex* in, const Pass* pass) {
  for (size_t k = 0; k < pass->length; ++k) memcpy(out + k * BATCH, in + k * pass->lines, BATCH * sizeof *in);
}

// Transforms the step's lines into `transformed`, one after the other. Left where they are, their points
// would all compete for a few places in the cache; only the lines of a last, short batch are.
static void run_lines(const Way* way, const Pass* pass, const OgStep* step) {
  const OgFft*     fft   = way->fft;
  const OgComplex* in    = (const OgComplex*)step->in + step->begin;
  const uint32_t   lines = step->end - step->begin;
  if (lines == BATCH) gather(fft->gathered, in, pass);
  for (size_t line = 0; line < lines; ++line) {
    og_fft_engine_run(pass->engine, way->direction, (lines == BATCH ? fft->gathered : in) + line,
                      lines == BATCH ? BATCH : pass->lines, fft->transformed + line * pass->length);
  }
}

static void run_first_pass(const OgStep* step) {
  const Way*     way   = step->self;
  const OgFft*   fft   = way->fft;
  const uint32_t start = step->begin * fft->first.length;
  run_lines(way, &fft->first, step);
  og_modulate(fft->middle + start, fft->transformed, fft->twiddles + start, way->direction,
              (step->end - step->begin) * fft->first.length);
}

OG_INLINE void scatter(OgComplex* restrict out, const OgComplex* in, const Pass* pass, size_t lines) {
  const size_t length = pass->length, stride = pass->lines;
  for (size_t k = 0; k < length; ++k) {
    for (size_t line = 0; line < lines; ++line) out[k * stride + line] = in[line * length + k];
  }
}

OG_VECTORISED static void run_second_pass(const OgStep* step) {
  const Way*  way  = step->self;
  const Pass* pass = &way->fft->second;
  OgComplex*  out  = (OgComplex*)step->out + step->begin;
  run_lines(way, pass, step);
  // A count that is a constant lets the inner loop be unrolled.
  if (step->end - step->begin == BATCH) {
    scatter(out, way->fft->transformed, pass, BATCH);
  } else {
    scatter(out, way->fft->transformed, pass, step->end - step->begin);
  }
}

void og_fft_run(OgFft* fft, OgSteps* steps, OgDirection direction, const OgComplex* in, OgComplex* out) {
  Way*        way   = &fft->ways[direction];
  const Pass *first = &fft->first, *second = &fft->second;
  if (!is_split(fft)) {
    og_steps_add(steps, (OgTask){run_whole, way, in, out, 1, 1, first->line_ns});
    return;
  }
  og_steps_add(steps, (OgTask){run_first_pass, way, in, NULL, first->lines, BATCH, first->line_ns});
  og_steps_add(steps,
               (OgTask){run_second_pass, way, fft->middle, out, second->lines, BATCH, second->line_ns});
}
