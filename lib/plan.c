#include "plan.h"

#include <math.h>

// A double holds a phase of this many turns to a ten-millionth of one, which is what a float can use.
static const double MOST_TURNS = 1e9;

_Static_assert((int)OFFGRID_DST_1 == (int)OG_DST_1 && (int)OFFGRID_DST_8 + 1 == (int)OG_TRIG_TYPE_COUNT,
               "the public types are cast to the core's");

OffgridStatus og_plan_refuse(OffgridPlan** plan, OffgridStatus status) {
  if (!plan) return OFFGRID_NULL;
  *plan = NULL;
  return status;
}

OffgridStatus og_plan_deliver(OffgridPlan** plan, OffgridPlan* draft) {
  OffgridPlan* made = OG_NEW(&draft->arena, OffgridPlan);
  if (!made || !plan) {
    og_arena_free(&draft->arena);
    return og_plan_refuse(plan, OFFGRID_NO_MEMORY);
  }
  *made = *draft;
  *plan = made;
  return OFFGRID_OK;
}

bool og_precise(double turns) {
  return fabs(turns) <= MOST_TURNS; // NaN fails too.
}

OffgridStatus og_check_trig(size_t size, OffgridTrigType type, OffgridScaling scaling) {
  if ((unsigned)type > OFFGRID_DST_8 || (unsigned)scaling > OFFGRID_PLAIN) return OFFGRID_BAD_TYPE;
  return og_size_fits(size) && (size > 1 || type != OFFGRID_DCT_1) ? OFFGRID_OK : OFFGRID_BAD_SIZE;
}

void og_normalise(float* values, size_t count, size_t size) {
  const float scale = 1.0f / (float)size;
  for (size_t i = 0; i < count; ++i) values[i] *= scale;
}

void offgrid_free(OffgridPlan* plan) {
  if (plan) og_arena_free(&plan->arena);
}

size_t offgrid_input_floats(const OffgridPlan* plan) {
  return plan ? plan->input_floats : 0;
}

size_t offgrid_output_floats(const OffgridPlan* plan) {
  return plan ? plan->output_floats : 0;
}

static OffgridStatus run(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  if (!plan || !in || !out) return OFFGRID_NULL;
  if (direction == OG_INVERSE && !plan->invertible) return OFFGRID_NO_INVERSE;
  plan->run(plan, direction, in, out);
  return OFFGRID_OK;
}

OffgridStatus offgrid_forward(OffgridPlan* plan, const float* in, float* out) {
  return run(plan, OG_FORWARD, in, out);
}

OffgridStatus offgrid_inverse(OffgridPlan* plan, const float* in, float* out) {
  return run(plan, OG_INVERSE, in, out);
}

OffgridStatus offgrid_retune(OffgridPlan* plan, double sigma, double u, double v) {
  if (!plan) return OFFGRID_NULL;
  return plan->retune ? plan->retune(plan, sigma, u, v) : OFFGRID_BAD_TYPE;
}

const char* offgrid_status_text(OffgridStatus status) {
  switch (status) {
  case OFFGRID_OK: return "no error";
  case OFFGRID_NULL: return "a pointer is NULL";
  case OFFGRID_BAD_SIZE: return "a size is zero, too large, or at odds with another";
  case OFFGRID_BAD_NUMBER: return "a number is not finite or is out of range";
  case OFFGRID_BAD_TYPE: return "a type is unknown or does not go with the rest";
  case OFFGRID_NO_INVERSE: return "the plan has no inverse";
  case OFFGRID_NO_MEMORY: return "out of memory";
  }
  return "unknown status";
}

const char* offgrid_version(void) {
  return OG_VERSION;
}
