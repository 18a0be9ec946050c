#include "transform/offline/mirror_convolution.h"

#include "transform/cosine/dct_convolution.h"

struct OgMirrorConvolution {
  OgDctConvolution* convolution;
  float*            response;
};

OgMirrorConvolution* og_mirror_convolution_new(OgArena* arena, uint32_t size, const float* taps,
                                               uint32_t count, uint32_t centre) {
  OgMirrorConvolution* plan = OG_NEW(arena, OgMirrorConvolution);
  if (!plan) return NULL;
  const uint32_t period = 2 * size;
  plan->convolution     = og_dct_convolution_new(arena, size);
  plan->response        = OG_ARRAY(arena, float, period);
  if (og_arena_failed(arena)) return NULL;

  // The mirrored signal repeats, so taps a period apart meet the same samples.
  for (uint32_t place = 0; place < period; ++place) {
    double sum = 0.0;
    for (uint64_t n = ((uint64_t)centre + place) % period; n < count; n += period) sum += (double)taps[n];
    plan->response[place] = (float)sum;
  }
  og_dct_response(plan->convolution, NULL, plan->response, 0, period, plan->response);
  return plan;
}

void og_mirror_convolve(OgMirrorConvolution* plan, const float* in, float* out) {
  og_dct_convolve(plan->convolution, NULL, plan->response, in, out);
}
