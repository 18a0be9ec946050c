// Reads a curve that the analyzer has sent to its window.
#pragma once

#include "analyzer/analyzer.h"
#include "ui/core/ui.h"

/// The axis that it was measured on. False if there is no curve, or it makes no sense.
static inline bool og_analyzer_curve_axis(OgShown curve, OgAxis* axis) {
  if (curve.count != OG_CURVE_COUNT) return false;
  *axis = (OgAxis){(double)curve.values[OG_CURVE_LOW_HZ], (double)curve.values[OG_CURVE_HIGH_HZ],
                   curve.values[OG_CURVE_AXIS] == OG_AXIS_LINEAR};
  return axis->low_hz > 0 && axis->high_hz > axis->low_hz;
}
