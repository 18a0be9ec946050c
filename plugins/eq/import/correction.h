// All that some files describe, whatever their formats, and the gains with which their own tools play it.
#pragma once

#include "base/arena.h"
#include "eq/band.h"
#include "eq/curve.h"

enum { OG_MOST_FILTERS = 1000, OG_MOST_ORDER = 32, OG_MOST_POINTS = 100000 };

enum {
  OG_LEFT_CHANNEL  = 1U,
  OG_RIGHT_CHANNEL = 2U,
  OG_BOTH_CHANNELS = 3U,
  OG_OTHER_CHANNEL = 4U,
};

typedef struct {
  double   freq_hz, gain_db;
  uint32_t line, place;
} OgCurvePoint;

/// One of three things.
typedef struct {
  unsigned      channels;
  OgEqBand      filter; ///< If it is on: the bilinear transform of this band, which may be out of range.
  OgEqCurve     points;
  const double* coefficients; ///< Of a recursive filter that runs at `rate_hz`.
  uint32_t      order;
  double        rate_hz;
} OgCorrectionPart;

/// Starts out zeroed but for the rate.
typedef struct {
  double           rate_hz; ///< At which the filters are taken to run.
  double           preamp_db[2];
  OgCorrectionPart parts[OG_MOST_FILTERS];
  uint32_t         count;
  uint32_t         weight, point_count; ///< Towards the limits.
  unsigned         wanted, offered; ///< The channels that the file in hand is given to, and that it is for.
  char             left_out[120];   ///< What was passed over, if the user should know.
} OgCorrection;

/// False for a filter too high for the rate to hold, which keeps its analogue curve.
bool og_is_digital(const OgCorrection* correction, double freq_hz);

/// Rising frequencies at which parts are evaluated.
typedef struct {
  uint32_t count;
  float*   freqs_hz;
  float *  held_hz, *warped; ///< Kept under the Nyquist frequency; and as the bilinear transform moves them.
  float*   scratch;
} OgGrid;

/// Close enough together to show every part, and with every point of its tables. Empty if the arena failed.
OgGrid og_grid_for(OgArena* arena, const OgCorrection* correction);

/// Writes the part's gains. With `less_band`, they are only what its filter has over the analogue band.
void og_part_db(const OgCorrection* correction, const OgCorrectionPart* part, bool less_band,
                const OgGrid* grid, float* gains_db);
