// All that is asked of the equaliser, sorted by route: a path's curve is the product of three such chains.
// Windows use it too. [any thread]
#pragma once

#include "eq/band.h"
#include "eq/match.h"

/// The free curve as it is played. It points into itself, and into the stored floats.
typedef struct {
  OgEqCurve imported[OG_EQ_ROUTES]; ///< On both channels, or else on left and right.
  OgEqCurve matched;
  OgEqMatch match;
  uint32_t  serial; ///< Goes up whenever it is worked out.
} OgEqFreeCurve;

/// With any number of channels but two, the left curve serves them all.
void og_eq_work_out_curve(OgEqFreeCurve* curve, OgEqStored stored, const float* values, uint32_t channels);

/// What lies on one route. It starts out zeroed, which is empty.
typedef struct {
  OgEqBand  bands[OG_EQ_BANDS];
  uint32_t  count;
  OgEqCurve imported, matched;
  float     amount; ///< Of the two curves; 0 if there is neither.
  uint32_t  curve_serial;
  bool      muted;
} OgEqChain;

typedef struct {
  OgEqChain routes[OG_EQ_ROUTES];
} OgEqChains;

/// From a clamped value for each row of the table.
void og_eq_gather(OgEqChains* chains, const float* values, const OgEqFreeCurve* curve);

/// If a band is soloed, replaces the chains by ones that pass only the sound that it acts on.
void og_eq_apply_solo(OgEqChains* chains, const float* values);

bool og_eq_chain_empty(const OgEqChain* chain);
bool og_eq_chains_equal(const OgEqChain* a, const OgEqChain* b);

/// Sets `gains` to those of all but the chain's bands, at `freqs_hz`, which never fall.
void og_eq_chain_begin(const OgEqChain* chain, const float* freqs_hz, float* gains, uint32_t count);

/// The gains that are asked of each path, without the output gain, at up to OG_SPECTRUM_POINTS frequencies.
typedef struct {
  float gains[OG_EQ_PATHS][OG_SPECTRUM_POINTS];
} OgEqAsked;

void og_eq_ask(const OgEqChains* chains, const float* freqs_hz, uint32_t count, OgEqAsked* asked);
