#include "analyzer/source.h"

#include "base/vectorise.h"

OG_VECTORISED static void mix(const float* gains, const float* left, const float* right, float* restrict out,
                              size_t count) {
  for (size_t k = 0; k < count; ++k) out[k] = gains[0] * left[k] + gains[1] * right[k];
}

void og_mix_source(OgAnalyzerSource source, const float* left, const float* right, float* out,
                   uint32_t count) {
  static const float GAINS[][2] = {
      [OG_SOURCE_LEFT]  = {1, 0},
      [OG_SOURCE_RIGHT] = {0, 1},
      [OG_SOURCE_MID]   = {0.5f, 0.5f},
      [OG_SOURCE_SIDE]  = {0.5f, -0.5f},
  };
  mix(GAINS[source], left, right, out, count);
}
