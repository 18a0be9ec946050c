// Plans from real values to real values in one dimension.
#include "plan.h"

#include "transform/offline/klt.h"
#include "transform/offline/mirror_convolution.h"
#include "transform/offline/sinc.h"
#include "transform/offline/symmetric_convolution.h"

#include <math.h>
#include <string.h>

// How far a covariance that was summed in floats may be from a true one, against its largest variance.
static const double COVARIANCE_TOLERANCE = 1e-5;

static void run_trig(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  og_trig_run(plan->core, direction, in, out);
}

OffgridStatus offgrid_plan_trig(OffgridPlan** plan, size_t size, OffgridTrigType type,
                                OffgridScaling scaling) {
  const OffgridStatus status = og_check_trig(size, type, scaling);
  if (status) return og_plan_refuse(plan, status);
  OffgridPlan draft = {run_trig, size, size, .invertible = true};
  draft.core = og_trig_new(&draft.arena, (OgTrigType)type, (uint32_t)size, scaling == OFFGRID_ORTHONORMAL);
  return og_plan_deliver(plan, &draft);
}

static void run_klt(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  og_klt_basis_run(plan->core, direction, in, out);
}

static bool is_symmetric(const double* matrix, size_t n) {
  double scale = 0.0;
  for (size_t i = 0; i < n; ++i) scale = fmax(scale, matrix[i * n + i]);
  for (size_t i = 0; i < n * n; ++i) {
    // Infinity less itself is NaN, which fails.
    if (!(fabs(matrix[i] - matrix[i % n * n + i / n]) <= COVARIANCE_TOLERANCE * scale)) return false;
  }
  return true;
}

OffgridStatus offgrid_plan_klt(OffgridPlan** plan, size_t dimension, const double* covariance,
                               double* variances) {
  if (!covariance) return og_plan_refuse(plan, OFFGRID_NULL);
  if (dimension < 1 || dimension > OFFGRID_MAX_DIMENSION) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  if (!is_symmetric(covariance, dimension)) return og_plan_refuse(plan, OFFGRID_BAD_NUMBER);
  OffgridPlan draft = {run_klt, dimension, dimension, .invertible = true};
  draft.core        = og_klt_basis_new(&draft.arena, (uint32_t)dimension);
  if (!draft.core) return og_plan_deliver(plan, &draft);

  og_klt_basis_fit(draft.core, covariance);
  const double* found = og_klt_basis_variances(draft.core);
  if (!isfinite(found[0]) || found[dimension - 1] < -COVARIANCE_TOLERANCE * found[0]) {
    og_arena_free(&draft.arena);
    return og_plan_refuse(plan, OFFGRID_BAD_NUMBER);
  }
  if (variances) memcpy(variances, found, dimension * sizeof(double));
  return og_plan_deliver(plan, &draft);
}

static void run_sinc(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  (void)direction;
  og_sinc_run(plan->core, in, out);
}

OffgridStatus offgrid_plan_sinc(OffgridPlan** plan, size_t inputs, size_t outputs, double start,
                                double step) {
  if (!og_size_fits(inputs) || !og_size_fits(outputs)) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  const double bins = 0.5 * (double)inputs / fmax(step, 1.0);
  if (!isfinite(start) || !(step > 0.0) ||
      !og_precise(og_chirp_turns(bins + (double)outputs, (double)inputs / step))) {
    return og_plan_refuse(plan, OFFGRID_BAD_NUMBER);
  }
  OffgridPlan draft = {run_sinc, inputs, outputs};
  draft.core        = og_sinc_new(&draft.arena, (uint32_t)inputs, (uint32_t)outputs, start, step);
  return og_plan_deliver(plan, &draft);
}

static OffgridStatus check_kernel(const float* kernel, size_t size) {
  if (!kernel) return OFFGRID_NULL;
  if (!og_size_fits(size)) return OFFGRID_BAD_SIZE;
  for (size_t n = 0; n < size; ++n) {
    if (!isfinite(kernel[n])) return OFFGRID_BAD_NUMBER;
  }
  return OFFGRID_OK;
}

static void run_mirror(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  (void)direction;
  og_mirror_convolve(plan->core, in, out);
}

OffgridStatus offgrid_plan_mirror_convolution(OffgridPlan** plan, size_t size, const float* kernel,
                                              size_t kernel_size, size_t centre) {
  if (!og_size_fits(size) || centre >= kernel_size) return og_plan_refuse(plan, OFFGRID_BAD_SIZE);
  const OffgridStatus status = check_kernel(kernel, kernel_size);
  if (status) return og_plan_refuse(plan, status);
  OffgridPlan draft = {run_mirror, size, size};
  draft.core        = og_mirror_convolution_new(&draft.arena, (uint32_t)size, kernel, (uint32_t)kernel_size,
                                                (uint32_t)centre);
  return og_plan_deliver(plan, &draft);
}

static void run_symmetric(OffgridPlan* plan, OgDirection direction, const float* in, float* out) {
  (void)direction;
  og_symmetric_convolve(plan->core, in, out);
}

OffgridStatus offgrid_plan_symmetric_convolution(OffgridPlan** plan, size_t size, OffgridTrigType type,
                                                 const float* kernel, size_t kernel_size,
                                                 OffgridTrigType kernel_type, OffgridTrigType* result_type) {
  OffgridStatus status = og_check_trig(size, type, OFFGRID_PLAIN);
  if (!status) status = og_check_trig(kernel_size, kernel_type, OFFGRID_PLAIN);
  if (status) return og_plan_refuse(plan, status);

  const OgExtension signal = {(OgTrigType)type, (uint32_t)size};
  OgTrigType        result = OG_DCT_1;
  if (!og_convolved_type(signal.type, (OgTrigType)kernel_type, &result))
    return og_plan_refuse(plan, OFFGRID_BAD_TYPE);
  const bool matched =
      og_matching_size(signal, (OgTrigType)kernel_type) == kernel_size && og_matching_size(signal, result);
  status = matched ? check_kernel(kernel, kernel_size) : OFFGRID_BAD_SIZE;
  if (status) return og_plan_refuse(plan, status);

  if (result_type) *result_type = (OffgridTrigType)result;
  OffgridPlan draft = {run_symmetric, size, og_matching_size(signal, result)};
  draft.core        = og_symmetric_convolution_new(&draft.arena, signal, (OgTrigType)kernel_type, kernel);
  return og_plan_deliver(plan, &draft);
}
