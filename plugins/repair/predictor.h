// A linear predictor, fitted to a stretch of sound, and what it fails to predict there.
#pragma once

#include "repair/toeplitz.h"
#include "rt/steps.h"

typedef struct {
  uint32_t     order, length;
  double       floor;                ///< The share of white noise that is taken to lie under the sound.
  const bool*  wanted;               ///< While it is false, the listed work does nothing.
  const float* samples;              ///< The stretch; `order` more can be read before it.
  uint32_t     hole_begin, hole_end; ///< The part that the fit is to ignore, if any.
  float*       residual;             ///< For each sample of the stretch.
  OgToeplitz   fit;                  ///< Its `filter` turns the samples into the residual.
  float*       window;
  double *     windowed, *correlation;
} OgPredictor;

enum { OG_PREDICTOR_TASKS = 4 };

/// The floor bounds how far an empty band is raised. [set-up]
OgPredictor og_predictor_new(OgArena* arena, uint32_t order, uint32_t length, double floor,
                             const bool* wanted);

/// Lists the work that fills `fit` and `residual`. `samples` and the hole are read when it runs. [audio
/// thread]
void og_predictor_run(OgPredictor* predictor, OgSteps* steps);

/// The sum of a[i] b[i]. [any thread]
double og_dot(const double* a, const double* b, size_t count);
