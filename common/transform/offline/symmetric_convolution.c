// Coefficient r of a type is at the frequency r + v. Here each is kept at the whole part of that, which lines
// up the three transforms; where a type has no coefficient, its spectrum is 0.
#include "transform/offline/symmetric_convolution.h"

#include <string.h>

struct OgSymmetricConvolution {
  OgTrig * analysis, *synthesis;
  uint32_t signal_first, result_first, count;
  float *  response, *spectrum;
};

bool og_convolved_type(OgTrigType signal, OgTrigType kernel, OgTrigType* result) {
  const OgTrigForm a = og_trig_form(signal), b = og_trig_form(kernel);
  if ((a.twice_v - b.twice_v) % 2 || (a.twice_excess - b.twice_excess) % 2) return false;
  for (OgTrigType type = OG_DCT_1; type < OG_TRIG_TYPE_COUNT; ++type) {
    const OgTrigForm c = og_trig_form(type);
    if (c.sine == (a.sine != b.sine) && (c.twice_u + a.twice_u + b.twice_u) % 2 == 0 &&
        (c.twice_v - a.twice_v) % 2 == 0 && (c.twice_excess - a.twice_excess) % 2 == 0) {
      *result = type;
    }
  }
  return true;
}

uint32_t og_matching_size(OgExtension extension, OgTrigType type) {
  const int     more = (og_trig_form(extension.type).twice_excess - og_trig_form(type).twice_excess) / 2;
  const int64_t size = (int64_t)extension.size + more;
  return size > 0 ? (uint32_t)size : 0;
}

static uint32_t first_frequency(OgTrigType type) {
  return (uint32_t)og_trig_form(type).twice_v / 2;
}

OgSymmetricConvolution* og_symmetric_convolution_new(OgArena* arena, OgExtension signal,
                                                     OgTrigType kernel_type, const float* kernel) {
  OgTrigType result = OG_DCT_1;
  if (!og_convolved_type(signal.type, kernel_type, &result)) return og_arena_fail(arena);
  OgSymmetricConvolution* plan = OG_NEW(arena, OgSymmetricConvolution);
  if (!plan) return NULL;
  plan->signal_first = first_frequency(signal.type);
  plan->result_first = first_frequency(result);
  plan->count        = signal.size + 2; // L is at most one more than the size.
  plan->analysis     = og_trig_new(arena, signal.type, signal.size, false);
  plan->synthesis    = og_trig_new(arena, result, og_matching_size(signal, result), false);
  plan->response     = OG_ARRAY(arena, float, plan->count);
  plan->spectrum     = OG_ARRAY(arena, float, plan->count);
  if (og_arena_failed(arena)) return NULL;

  OgArena    brief    = {0};
  OgTrig*    response = og_trig_new(&brief, kernel_type, og_matching_size(signal, kernel_type), false);
  const bool made     = response != NULL;
  if (made) og_trig_run(response, OG_FORWARD, kernel, plan->response + first_frequency(kernel_type));
  og_arena_free(&brief);

  // A sine transform is i times the spectrum, so two of them make a minus.
  if (og_trig_form(signal.type).sine && og_trig_form(kernel_type).sine) {
    for (uint32_t r = 0; r < plan->count; ++r) plan->response[r] = -plan->response[r];
  }
  return made ? plan : og_arena_fail(arena);
}

void og_symmetric_convolve(OgSymmetricConvolution* plan, const float* in, float* out) {
  memset(plan->spectrum, 0, plan->count * sizeof(float));
  og_trig_run(plan->analysis, OG_FORWARD, in, plan->spectrum + plan->signal_first);
  for (uint32_t r = 0; r < plan->count; ++r) plan->spectrum[r] *= plan->response[r];
  og_trig_run(plan->synthesis, OG_INVERSE, plan->spectrum + plan->result_first, out);
}
