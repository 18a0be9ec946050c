#include "transform/cosine/dct_convolution.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "transform/fourier/real_dft.h"

#include <string.h>

static const float COPY_NS = 0.15f;

struct OgDctConvolution {
  uint32_t   size;
  OgDct*     dct;
  OgRealDft* kernel_dft; ///< Of twice the size: the period of the mirrored block.
  float *    period, *coefficients, *sines;
  OgComplex* bins;
};

OgDctConvolution* og_dct_convolution_new(OgArena* arena, uint32_t size) {
  OgDctConvolution* plan = size <= OG_FFT_MAX_SIZE ? OG_NEW(arena, OgDctConvolution) : og_arena_fail(arena);
  if (!plan) return NULL;
  plan->size         = size;
  plan->dct          = og_dct_new(arena, size);
  plan->kernel_dft   = og_real_dft_new(arena, 2 * size);
  plan->period       = OG_ARRAY(arena, float, 2 * size);
  plan->coefficients = OG_ARRAY(arena, float, size);
  plan->sines        = OG_ARRAY(arena, float, size);
  plan->bins         = OG_ARRAY(arena, OgComplex, size + 1);
  return og_arena_failed(arena) ? NULL : plan;
}

static void clear(const OgStep* step) {
  memset((float*)step->out + step->begin, 0, (step->end - step->begin) * sizeof(float));
}

static void copy(const OgStep* step) {
  memcpy((float*)step->out + step->begin, (const float*)step->in + step->begin,
         (step->end - step->begin) * sizeof(float));
}

static void copy_both_ways(const OgStep* step) {
  const OgDctConvolution* plan = step->self;
  const float*            taps = step->in;
  for (uint32_t n = step->begin; n < step->end; ++n) {
    plan->period[n] = plan->period[n ? 2 * plan->size - n : 0] = taps[n];
  }
}

OG_VECTORISED static void keep_cosines(const OgStep* step) {
  const OgDctConvolution* plan = step->self;
  const OgComplex*        bins = plan->bins;
  float* restrict out          = step->out;
  const float scale            = 1.0f / (float)plan->size;
  for (size_t r = step->begin; r < step->end; ++r) out[r] = scale * bins[r].re;
}

OG_VECTORISED static void keep_sines(const OgStep* step) {
  const OgDctConvolution* plan = step->self;
  const OgComplex*        bins = plan->bins;
  float* restrict out          = step->out;
  const float scale            = -1.0f / (float)plan->size;
  for (size_t r = step->begin; r < step->end; ++r) out[r] = scale * bins[r].im;
}

static void clear_period(OgDctConvolution* plan, OgSteps* steps) {
  og_steps_add(steps, (OgTask){clear, NULL, NULL, plan->period, 2 * plan->size, 0, COPY_NS});
}

static void transform_period(OgDctConvolution* plan, OgSteps* steps, float* response) {
  og_real_dft_forward(plan->kernel_dft, steps, plan->period, plan->bins);
  og_steps_add(steps, (OgTask){keep_cosines, plan, NULL, response, plan->size, 0, COPY_NS});
}

void og_dct_response(OgDctConvolution* plan, OgSteps* steps, const float* taps, int32_t first, uint32_t count,
                     float* response) {
  const int32_t  period = 2 * (int32_t)plan->size;
  const uint32_t start  = (uint32_t)((first % period + period) % period);
  const uint32_t before = og_min_u32(count, (uint32_t)period - start);
  clear_period(plan, steps);
  og_steps_add(steps, (OgTask){copy, NULL, taps, plan->period + start, before, 0, COPY_NS});
  og_steps_add(steps, (OgTask){copy, NULL, taps + before, plan->period, count - before, 0, COPY_NS});
  transform_period(plan, steps, response);
  og_steps_add(steps, (OgTask){keep_sines, plan, NULL, response + plan->size, plan->size, 0, COPY_NS});
}

void og_dct_symmetric_response(OgDctConvolution* plan, OgSteps* steps, const float* taps, uint32_t count,
                               float* response) {
  clear_period(plan, steps);
  og_steps_add(steps, (OgTask){copy_both_ways, plan, taps, NULL, count, 0, 4 * COPY_NS});
  transform_period(plan, steps, response);
}

void og_dct_analyse(OgDctConvolution* plan, OgSteps* steps, const float* in, float* coefficients) {
  og_dct2(plan->dct, steps, in, coefficients);
}

OG_VECTORISED static void accumulate(float* restrict cosines, float* restrict sines,
                                     const float* coefficients, const float* response, size_t size) {
  for (size_t r = 0; r < size; ++r) {
    cosines[r] += coefficients[r] * response[r];
    sines[r] += coefficients[r] * response[size + r];
  }
}

void og_dct_accumulate(float* sum, const float* coefficients, const float* response, uint32_t size) {
  accumulate(sum, sum + size, coefficients, response, size);
}

OG_VECTORISED static void accumulate_both_ways(float* restrict cosines, float* restrict sines,
                                               const float* coefficients, const float* mirrored,
                                               const float* response, size_t size) {
  for (size_t r = 0; r < size; ++r) {
    cosines[r] += (coefficients[r] + mirrored[r]) * response[r];
    sines[r] += (coefficients[r] - mirrored[r]) * response[size + r];
  }
}

void og_dct_accumulate_both_ways(float* sum, const float* coefficients, const float* mirrored,
                                 const float* response, uint32_t size) {
  accumulate_both_ways(sum, sum + size, coefficients, mirrored, response, size);
}

static void add(const OgStep* step) {
  og_add_to((float*)step->out + step->begin, (const float*)step->in + step->begin, step->end - step->begin);
}

void og_dct_synthesise(OgDctConvolution* plan, OgSteps* steps, const float* sum, float* out) {
  og_dcst_inverse(plan->dct, steps, sum + plan->size, plan->sines);
  og_dct3(plan->dct, steps, sum, out);
  og_steps_add(steps, (OgTask){add, NULL, plan->sines, out, plan->size, 0, COPY_NS});
}

static void weigh(const OgStep* step) {
  const OgDctConvolution* plan = step->self;
  const uint32_t          at   = step->begin;
  og_multiply((float*)step->out + at, plan->coefficients + at, (const float*)step->in + at, step->end - at);
}

void og_dct_convolve(OgDctConvolution* plan, OgSteps* steps, const float* response, const float* in,
                     float* out) {
  const uint32_t size = plan->size;
  og_dct2(plan->dct, steps, in, plan->coefficients);
  og_steps_add(steps, (OgTask){weigh, plan, response, plan->period, size, 0, COPY_NS});
  og_steps_add(steps, (OgTask){weigh, plan, response + size, plan->period + size, size, 0, COPY_NS});
  og_dct_synthesise(plan, steps, plan->period, out);
}

void og_dct_convolve_symmetric(OgDctConvolution* plan, OgSteps* steps, const float* response, const float* in,
                               float* out) {
  og_dct2(plan->dct, steps, in, plan->coefficients);
  og_steps_add(steps, (OgTask){weigh, plan, response, plan->period, plan->size, 0, COPY_NS});
  og_dct3(plan->dct, steps, plan->period, out);
}
