#include "plans.h"

#include <string.h>

const Form FORMS[16] = {
    {0, 0, 0, -1},  {0, .5, 0, 0},   {0, 0, .5, 0},   {0, .5, .5, 0},   // DCT-I to IV
    {0, 0, 0, -.5}, {0, .5, 0, -.5}, {0, 0, .5, -.5}, {0, .5, .5, .5},  // DCT-V to VIII
    {1, 1, 1, 1},   {1, .5, 1, 0},   {1, 1, .5, 0},   {1, .5, .5, 0},   // DST-I to IV
    {1, 1, 1, .5},  {1, .5, 1, .5},  {1, 1, .5, .5},  {1, .5, .5, -.5}, // DST-V to VIII
};

static OffgridPlan** newest_slot;

static void release(void* slot) {
  offgrid_free(*(OffgridPlan**)slot);
}

OffgridPlan** plan_slot(void) {
  newest_slot = og_arena_take(test_arena(), 1, sizeof(void*));
  og_arena_on_free(test_arena(), release);
  return newest_slot;
}

OffgridPlan* made(OffgridStatus status) {
  CHECK(status == OFFGRID_OK);
  return *newest_slot;
}

static float* run(OffgridStatus (*way)(OffgridPlan*, const float*, float*), OffgridPlan* plan,
                  const float* in, size_t given, size_t wanted) {
  float* out    = OG_ARRAY(test_arena(), float, wanted);
  float* shared = OG_ARRAY(test_arena(), float, given > wanted ? given : wanted);
  memcpy(shared, in, given * sizeof(float));
  CHECK(way(plan, in, out) == OFFGRID_OK && way(plan, shared, shared) == OFFGRID_OK);
  CHECK(!memcmp(out, shared, wanted * sizeof(float)));
  return out;
}

float* forward(OffgridPlan* plan, const float* in) {
  return run(offgrid_forward, plan, in, offgrid_input_floats(plan), offgrid_output_floats(plan));
}

float* inverse(OffgridPlan* plan, const float* in) {
  return run(offgrid_inverse, plan, in, offgrid_output_floats(plan), offgrid_input_floats(plan));
}

double complex turned(double turns) {
  return cexp(-2 * OG_PI * I * (turns - floor(turns)));
}

// Against the power that the outputs have on average, since a short transform's may all be near 0 by chance.
double matrix_error_db(OffgridPlan* plan, Field in, Field out, Element* element, const double* p) {
  const uint32_t inputs = offgrid_input_floats(plan) / in, outputs = offgrid_output_floats(plan) / out;
  const float *  x = random_reals(inputs * in), *y = forward(plan, x);
  double         error = 0, gain = 0;
  for (uint32_t r = 0; r < outputs; ++r) {
    double complex sum = 0;
    for (uint32_t k = 0; k < inputs; ++k) {
      const double complex e = out == REAL ? creal(element(p, r, k)) : element(p, r, k);
      sum += e * (in == REAL ? x[k] : x[2 * k] + I * x[2 * k + 1]);
      gain += creal(e * conj(e));
    }
    error += pow(cabs(sum - (out == REAL ? y[r] : y[2 * r] + I * y[2 * r + 1])), 2);
  }
  return to_db(error / (gain * in * mean_power(x, inputs * in)));
}

double round_trip_db(OffgridPlan* plan) {
  const float* x = random_reals(offgrid_input_floats(plan));
  return residual_db(inverse(plan, forward(plan, x)), x, offgrid_input_floats(plan));
}
