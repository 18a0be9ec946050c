#include "rt/smoother.h"

#include "base/vectorise.h"

#include <math.h>
#include <stddef.h>

static const double TIME_CONSTANTS_TO_99_PERCENT = 8.4;
static const double NEAR_ENOUGH                  = 1e-7; // The last jump, at -140 dB.

OgSmoother og_smoother(double seconds, double rate_hz, float value) {
  OgSmoother smoother = {.coefficient = -expm1(-TIME_CONSTANTS_TO_99_PERCENT / (seconds * rate_hz))};
  og_smoother_jump(&smoother, value);
  return smoother;
}

void og_smoother_jump(OgSmoother* smoother, float value) {
  smoother->target    = value;
  smoother->stages[0] = smoother->stages[1] = smoother->stages[2] = (double)value;
}

bool og_smoother_resting(const OgSmoother* smoother) {
  const double target = (double)smoother->target;
  return smoother->stages[0] == target && smoother->stages[1] == target && smoother->stages[2] == target;
}

OG_VECTORISED static void hold(float* values, float value, size_t frames) {
  for (size_t i = 0; i < frames; ++i) values[i] = value;
}

void og_smoother_fill(OgSmoother* smoother, float* values, uint32_t frames) {
  const double target = (double)smoother->target;
  double*      stages = smoother->stages;
  if (og_smoother_resting(smoother)) {
    hold(values, smoother->target, frames);
    return;
  }
  for (uint32_t i = 0; i < frames; ++i) {
    stages[0] += smoother->coefficient * (target - stages[0]);
    stages[1] += smoother->coefficient * (stages[0] - stages[1]);
    stages[2] += smoother->coefficient * (stages[1] - stages[2]);
    if (fabs(stages[0] - target) + fabs(stages[2] - target) < NEAR_ENOUGH) {
      og_smoother_jump(smoother, smoother->target);
    }
    values[i] = (float)stages[2];
  }
}
