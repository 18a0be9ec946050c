#include "eq/chain.h"

#include "base/fast_math.h"
#include "base/samples.h"

static const float LOG2_PER_DB = 0.16609640f;

static const float SOLO_SLOPE_DB_PER_OCTAVE = 24;

void og_eq_work_out_curve(OgEqFreeCurve* curve, OgEqStored stored, const float* values, uint32_t channels) {
  const bool split             = channels == 2 && og_eq_curves_differ(&stored);
  curve->imported[OG_EQ_BOTH]  = split ? (OgEqCurve){0} : stored.curves[0];
  curve->imported[OG_EQ_LEFT]  = split ? stored.curves[0] : (OgEqCurve){0};
  curve->imported[OG_EQ_RIGHT] = split ? stored.curves[1] : (OgEqCurve){0};
  curve->matched =
      og_eq_match(&curve->match, &stored, values[OG_EQ_MATCH_SMOOTHING], values[OG_EQ_MATCH_LIMIT]);
  ++curve->serial;
}

void og_eq_gather(OgEqChains* chains, const float* values, const OgEqFreeCurve* curve) {
  for (OgEqRoute route = 0; route < OG_EQ_ROUTES; ++route) {
    OgEqChain* chain = &chains->routes[route];
    *chain           = (OgEqChain){.imported = curve->imported[route]};
    if (route == OG_EQ_BOTH) chain->matched = curve->matched;
    if (!chain->imported.count && !chain->matched.count) continue;
    chain->amount       = values[OG_EQ_CURVE_AMOUNT];
    chain->curve_serial = curve->serial;
  }
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band  = og_eq_band(values, index);
    OgEqChain*     chain = &chains->routes[band.route];
    if (band.on) chain->bands[chain->count++] = band;
  }
}

static OgEqBand solo_of(OgEqBand band) {
  const bool lows  = band.type == OG_EQ_LOW_SHELF || band.type == OG_EQ_LOW_CUT;
  const bool highs = band.type == OG_EQ_HIGH_SHELF || band.type == OG_EQ_HIGH_CUT;
  if (!lows && !highs) return (OgEqBand){true, OG_EQ_BAND_PASS, OG_EQ_BOTH, band.freq_hz, .q = band.q};
  return (OgEqBand){true,
                    lows ? OG_EQ_HIGH_CUT : OG_EQ_LOW_CUT,
                    OG_EQ_BOTH,
                    band.freq_hz,
                    .q                   = OG_EQ_BUTTERWORTH_Q,
                    .slope_db_per_octave = SOLO_SLOPE_DB_PER_OCTAVE};
}

void og_eq_apply_solo(OgEqChains* chains, const float* values) {
  static const OgEqRoute OPPOSITE[OG_EQ_ROUTES] = {OG_EQ_BOTH, OG_EQ_RIGHT, OG_EQ_LEFT, OG_EQ_SIDE,
                                                   OG_EQ_MID};

  const uint32_t number = (uint32_t)values[OG_EQ_SOLO];
  const OgEqBand band   = number ? og_eq_band(values, number - 1) : (OgEqBand){0};
  if (!band.on) return;
  *chains                                    = (OgEqChains){0};
  chains->routes[OPPOSITE[band.route]].muted = true;
  chains->routes[OG_EQ_BOTH]                 = (OgEqChain){{solo_of(band)}, 1};
}

bool og_eq_chain_empty(const OgEqChain* chain) {
  return !chain->count && chain->amount == 0 && !chain->muted;
}

bool og_eq_chains_equal(const OgEqChain* a, const OgEqChain* b) {
  bool equal = a->count == b->count && a->amount == b->amount && a->curve_serial == b->curve_serial &&
               a->muted == b->muted;
  for (uint32_t i = 0; i < a->count && equal; ++i) equal = og_eq_bands_equal(&a->bands[i], &b->bands[i]);
  return equal;
}

OG_VECTORISED static void from_db(float* gains, size_t count) {
  for (size_t k = 0; k < count; ++k) gains[k] = og_exp2(LOG2_PER_DB * gains[k]);
}

void og_eq_chain_begin(const OgEqChain* chain, const float* freqs_hz, float* gains, uint32_t count) {
  const bool  curved = chain->amount != 0;
  const float start  = curved || chain->muted ? 0.0f : 1.0f;
  for (uint32_t k = 0; k < count; ++k) gains[k] = start;
  if (!curved) return;
  og_eq_curve_add(chain->imported, chain->amount, freqs_hz, gains, count);
  og_eq_curve_add(chain->matched, chain->amount, freqs_hz, gains, count);
  from_db(gains, count);
}

void og_eq_ask(const OgEqChains* chains, const float* freqs_hz, uint32_t count, OgEqAsked* asked) {
  for (OgEqRoute route = 0; route < OG_EQ_ROUTES; ++route) {
    const OgEqChain* chain = &chains->routes[route];
    float            gains[OG_SPECTRUM_POINTS];
    og_eq_chain_begin(chain, freqs_hz, gains, count);
    for (uint32_t i = 0; i < chain->count; ++i) {
      og_eq_band_apply(&chain->bands[i], freqs_hz, gains, count);
      og_eq_limit_gains(gains, count);
    }
    for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path) {
      float* product = asked->gains[path];
      if (route == OG_EQ_BOTH) {
        og_copy(product, gains, count);
      } else if (og_eq_route_on_path(route, path)) {
        og_multiply(product, product, gains, count);
        og_eq_limit_gains(product, count);
      }
    }
  }
}
