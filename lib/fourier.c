// Plans for the DFT family in one dimension.
#include "plan.h"

#include "transform/fourier/dft.h"
#include "transform/fourier/real_dft.h"
#include "transform/fourier/scaled_dft.h"
#include "transform/offline/shifted_dft.h"

#include <math.h>
#include <string.h>

// A sigma such as 7 / 3.0 is rounded, which must not cost the plan its inverse.
static const double ROUNDING = 1e-15;

static void run_dft(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  if (in == out) in = memcpy(plan->scratch, in, plan->input_floats * sizeof(float));
  og_dft_run(plan->core, NULL, direction, (const OgComplex*)in, (OgComplex*)out);
  if (direction == OG_INVERSE) og_normalise(out, plan->input_floats, plan->input_floats / 2);
}

OffgridStatus offgrid_plan_dft(OffgridPlan** plan, size_t size) {
  if (!og_size_fits(size)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  OffgridPlan draft = {run_dft, 2 * size, 2 * size, .invertible = true};
  draft.core        = og_dft_new(&draft.arena, (uint32_t)size);
  draft.scratch     = OG_ARRAY(&draft.arena, float, 2 * size);
  return og_plan_deliver(plan, &draft);
}

// The core has read all of its input before it writes any output.
static void run_real_dft(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  if (direction == OG_FORWARD) {
    og_real_dft_forward(plan->core, NULL, in, (OgComplex*)out);
  } else {
    og_real_dft_inverse(plan->core, NULL, (const OgComplex*)in, out);
    og_normalise(out, plan->input_floats, plan->input_floats);
  }
}

OffgridStatus offgrid_plan_real_dft(OffgridPlan** plan, size_t size) {
  if (!og_size_fits(size)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  OffgridPlan draft = {run_real_dft, size, 2 * (size / 2 + 1), .invertible = true};
  draft.core        = og_real_dft_new(&draft.arena, (uint32_t)size);
  return og_plan_deliver(plan, &draft);
}

static bool shifts_fit(size_t size, double u, double v) {
  return og_precise(((double)size + fabs(u)) * ((double)size + fabs(v)) / (double)size);
}

static void run_shifted(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  og_shifted_dft_run(plan->core, direction, (const OgComplex*)in, (OgComplex*)out);
  if (direction == OG_INVERSE) og_normalise(out, plan->input_floats, plan->input_floats / 2);
}

static OffgridStatus retune_shifted(OffgridPlan* plan, double sigma, double u, double v) {
  if (sigma != 1.0 || !shifts_fit(plan->input_floats / 2, u, v)) return OFFGRID_BAD_NUMBER;
  og_shifted_dft_retune(plan->core, u, v);
  return OFFGRID_OK;
}

OffgridStatus offgrid_plan_shifted_dft(OffgridPlan** plan, size_t size, double u, double v) {
  if (!og_size_fits(size)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  if (!shifts_fit(size, u, v)) return og_plan_refuse(plan, OFFGRID_BAD_NUMBER);
  OffgridPlan draft = {run_shifted, 2 * size, 2 * size, .invertible = true, .retune = retune_shifted};
  draft.core        = og_shifted_dft_new(&draft.arena, (uint32_t)size, u, v);
  return og_plan_deliver(plan, &draft);
}

static OgDftGrid scaled_grid(const OffgridPlan* plan, double sigma, double u, double v) {
  const uint32_t inputs = (uint32_t)(plan->input_floats / 2), outputs = (uint32_t)(plan->output_floats / 2);
  const double   period = sigma * inputs;
  return (OgDftGrid){inputs, outputs, fabs(period - outputs) <= ROUNDING * outputs ? outputs : period, u, v};
}

static bool grid_fits(OgDftGrid grid) {
  return grid.period > 0.0 && isfinite(grid.period) &&
         og_precise(og_chirp_turns(grid.inputs + grid.outputs + fabs(grid.u) + fabs(grid.v), grid.period));
}

static bool has_inverse(OgDftGrid grid) {
  return grid.period == grid.outputs && grid.outputs >= grid.inputs;
}

static void run_scaled(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  og_scaled_dft_run(plan->core, NULL, direction, (const OgComplex*)in, (OgComplex*)out);
}

static OffgridStatus retune_scaled(OffgridPlan* plan, double sigma, double u, double v) {
  const OgDftGrid grid = scaled_grid(plan, sigma, u, v);
  if (!grid_fits(grid)) return OFFGRID_BAD_NUMBER;
  og_scaled_dft_retune(plan->core, NULL, grid);
  plan->invertible = has_inverse(grid);
  return OFFGRID_OK;
}

OffgridStatus offgrid_plan_scaled_dft(OffgridPlan** plan, size_t inputs, size_t outputs, double sigma,
                                      double u, double v) {
  if (!og_size_fits(inputs) || !og_size_fits(outputs)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  OffgridPlan     draft = {run_scaled, 2 * inputs, 2 * outputs, .retune = retune_scaled};
  const OgDftGrid grid  = scaled_grid(&draft, sigma, u, v);
  if (!grid_fits(grid)) return og_plan_refuse(plan, OFFGRID_BAD_NUMBER);
  draft.invertible = has_inverse(grid);
  draft.core       = og_scaled_dft_for(&draft.arena, grid);
  return og_plan_deliver(plan, &draft);
}
