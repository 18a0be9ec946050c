// What every kind of plan shares, and the checks of arguments.
#pragma once

#include "offgrid/offgrid.h"
#include "transform/offline/trig.h"

typedef void OgRunPlan(OffgridPlan* plan, OgDirection direction, const float* in, float* out);

struct OffgridPlan {
  OgRunPlan* run;
  size_t     input_floats, output_floats;
  bool       invertible;
  OffgridStatus (*retune)(OffgridPlan* plan, double sigma, double u, double v); ///< Or NULL.
  void*   core;
  float*  scratch;
  OgArena arena; ///< Holds all of the plan, this included.
};

/// Hands a finished draft to the caller, or frees it if its arena has failed.
OffgridStatus og_plan_deliver(OffgridPlan** plan, OffgridPlan* draft);

/// Sets `*plan` to NULL, and returns `status`; or OFFGRID_NULL if there is nowhere to put a plan.
OffgridStatus og_plan_refuse(OffgridPlan** plan, OffgridStatus status);

static inline bool og_size_fits(size_t size) {
  return size >= 1 && size <= OFFGRID_MAX_SIZE;
}

/// Whether a phase of this many turns is finite, and small enough to be computed precisely.
bool og_precise(double turns);

/// The largest phase in a scaled DFT whose indices and shifts add up to `reach`.
static inline double og_chirp_turns(double reach, double period) {
  return 0.5 * reach * reach / period;
}

/// Of the arguments of a cosine or sine transform.
OffgridStatus og_check_trig(size_t size, OffgridTrigType type, OffgridScaling scaling);

/// Divides by `size`: the core's inverse DFTs are unnormalised.
void og_normalise(float* values, size_t count, size_t size);
