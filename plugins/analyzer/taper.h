// Window tables that follow their controls in steps, and what each shape does to a spectral line.
#pragma once

#include "rt/steps.h"
#include "transform/fourier/window.h"

/// The shapes of OgWindowShape, and one more for measuring frequency in noise: level but for its rounded
/// ends, so that it wastes few samples and still leaks far less than a rectangle.
enum { OG_TAPER_PLATEAU = OG_WINDOW_KAISER + 1 };

/// Distances are in bins of 1 / window.
typedef struct {
  float lobe_bins;       ///< From the top of a line to its first null.
  float resolution_bins; ///< Equal tones this far apart have a dip of 3 dB between them, at any phase.
  float noise_bins;      ///< The width of the band from which a bin gathers noise.
  float side_lobe;       ///< The power of the highest side lobe, against the line's.
  float oversampling;    ///< Values in each bin from which a parabola finds a line's top within 0.01 dB.
  float scallop_db;      ///< The most that the highest of those values can lie under the top.
} OgLineShape;

const OgLineShape* og_line_shape(OgWindowShape shape);

typedef struct {
  float*   values;
  uint32_t size;
  int      shape;
  double   sum;
  bool     filled; ///< False until a retune's last step, in case its list is dropped half-way.
} OgTaper;

/// Retune it before use. [set-up]
OgTaper* og_taper_new(OgArena* arena, uint32_t max_size);

/// The size and shape change at once, and the values in steps; nothing if they are the same. [audio thread]
void og_taper_retune(OgTaper* taper, OgSteps* steps, uint32_t size, int shape);
