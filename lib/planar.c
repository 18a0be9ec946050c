// Plans for the transforms in two dimensions.
#include "plan.h"

#include "transform/planar/affine_dft.h"
#include "transform/planar/plane.h"
#include "transform/planar/rotated_dft.h"

#include <math.h>

static bool plane_fits(size_t rows, size_t columns) {
  return og_size_fits(rows) && og_size_fits(columns) && rows <= OFFGRID_MAX_SIZE / columns;
}

static void run_dft(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  og_plane_run(plan->core, direction, in, out);
  if (direction == OG_INVERSE) og_normalise(out, plan->input_floats, plan->input_floats / 2);
}

OffgridStatus offgrid_plan_dft_2d(OffgridPlan** plan, size_t rows, size_t columns) {
  if (!plane_fits(rows, columns)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  OffgridPlan draft = {run_dft, 2 * rows * columns, 2 * rows * columns, .invertible = true};
  draft.core        = og_plane_dft_new(&draft.arena, (uint32_t)rows, (uint32_t)columns);
  return og_plan_deliver(plan, &draft);
}

static void run_trig(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  og_plane_run(plan->core, direction, in, out);
}

OffgridStatus offgrid_plan_trig_2d(OffgridPlan** plan, size_t rows, size_t columns, OffgridTrigType type,
                                   OffgridScaling scaling) {
  if (!plane_fits(rows, columns)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  const OffgridStatus status = og_check_trig(rows < columns ? rows : columns, type, scaling);
  if (status) return og_plan_refuse(plan, status);
  OffgridPlan draft = {run_trig, rows * columns, rows * columns, .invertible = true};
  draft.core        = og_plane_trig_new(&draft.arena, (OgTrigType)type, (uint32_t)rows, (uint32_t)columns,
                                        scaling == OFFGRID_ORTHONORMAL);
  return og_plan_deliver(plan, &draft);
}

static void run_affine(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  (void)direction;
  og_affine_dft_run(plan->core, (const OgComplex*)in, (OgComplex*)out);
}

OffgridStatus offgrid_plan_affine_dft(OffgridPlan** plan, size_t rows, size_t columns, const double* matrix) {
  if (!matrix) return og_plan_refuse(plan, OFFGRID_NULL);
  if (!plane_fits(rows, columns)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  const OgPlaneIndices indices = {(uint32_t)rows, (uint32_t)columns};
  const double         height = (double)rows, width = (double)columns;
  const OgAffineGrid   grid = {indices,           indices,          matrix[0] / height, matrix[1] / height,
                               matrix[2] / width, matrix[3] / width};
  // The largest phase of each term, chirps included, in turns.
  const double turns = fabs(grid.rk) * 2.0 * height * height + fabs(grid.sk) * height * width +
                       fabs(grid.rl) * 0.5 * (height + width) * (height + width) +
                       fabs(grid.sl) * 2.0 * width * width;
  if (!og_precise(turns)) return og_plan_refuse(plan, OFFGRID_BAD_NUMBER);
  OffgridPlan draft = {run_affine, 2 * rows * columns, 2 * rows * columns};
  draft.core        = og_affine_dft_new(&draft.arena, grid);
  return og_plan_deliver(plan, &draft);
}

static void run_rotated(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  (void)direction;
  og_rotated_dft_run(plan->core, (const OgComplex*)in, (OgComplex*)out);
}

OffgridStatus offgrid_plan_rotated_dft(OffgridPlan** plan, size_t size, double radians, double sigma) {
  if (!plane_fits(size, size)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  const OgRotatedGrid grid = {(uint32_t)size, (uint32_t)size, sigma * (double)size, radians};
  if (!isfinite(radians) || !isfinite(grid.period) || sigma <= 0.0 ||
      !og_precise(og_chirp_turns(2.0 * (double)size, grid.period))) {
    return og_plan_refuse(plan, OFFGRID_BAD_NUMBER);
  }
  OffgridPlan draft = {run_rotated, 2 * size * size, 2 * size * size};
  draft.core        = og_rotated_dft_new(&draft.arena, grid);
  return og_plan_deliver(plan, &draft);
}
