#include "eq/import/miss.h"

#include "base/fast_math.h"
#include "eq/achieved.h"

enum { PARTS = 16, POINTS = PARTS * OG_SPECTRUM_POINTS };

static const float DEEP_CUT_DB = -30.0f; // Further down, a difference in dB is no difference to the ear.
static const float STEEP_DB_PER_OCTAVE = 100.0f, EDGE_OCTAVES = 1 / 3.0f;

typedef struct {
  const float*  values;
  double        rate_hz;
  OgEqFreeCurve curve;
  OgEqChains    chains;
  float         freqs_hz[POINTS], achieved_db[POINTS];
  OgEqAsked     asked[PARTS];
} Study;

// Whoever asks for a brick wall means "as steep as it gets", and needs no telling that it has a width.
static bool beside_steep_cut(const float* values, float freq_hz) {
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(values, index);
    if (band.on && og_eq_has_slope(band.type) && band.slope_db_per_octave > STEEP_DB_PER_OCTAVE &&
        fabsf(log2f(freq_hz / band.freq_hz)) < EDGE_OCTAVES)
      return true;
  }
  return false;
}

static void compare(const Study* study, OgEqPath path, OgMiss* miss) {
  for (uint32_t i = 0; i < POINTS && 2 * (double)study->freqs_hz[i] < study->rate_hz; ++i) {
    const float asked_db =
        2 * og_power_to_db(study->asked[i / OG_SPECTRUM_POINTS].gains[path][i % OG_SPECTRUM_POINTS]);
    const float error_db = fabsf(og_max(study->achieved_db[i], DEEP_CUT_DB) - og_max(asked_db, DEEP_CUT_DB));
    if (error_db <= miss->error_db || beside_steep_cut(study->values, study->freqs_hz[i])) continue;
    miss->error_db = error_db;
    miss->freq_hz  = study->freqs_hz[i];
  }
}

// The error is NaN if there is not enough memory.
static OgMiss try_settings(Study* study, OgEqPhase phase, OgEqResolution resolution) {
  const OgEqSizes sizes     = og_eq_sizes(resolution, study->rate_hz);
  OgArena         arena     = {0};
  OgEqWorkspace*  workspace = og_eq_workspace_new(&arena, sizes, 2);
  OgRealDft*      dft       = og_real_dft_new(&arena, sizes.grid);
  OgEqDesigner*   designer  = og_eq_designer_new(&arena, sizes, dft, workspace);
  OgEqAchieved*   achieved  = og_eq_achieved_new(&arena, sizes, dft, workspace);
  OgMiss          miss      = {achieved ? 0 : NAN, 0, phase, resolution};
  if (achieved) og_eq_design(designer, NULL, &study->chains, phase);
  for (OgEqPath path = 0; achieved && path < OG_EQ_PATHS; ++path) {
    if (!og_eq_kernel_used(workspace->wiring, path)) continue;
    og_eq_achieved_at(achieved, path, study->freqs_hz, study->achieved_db, POINTS);
    compare(study, path, &miss);
  }
  og_arena_free(&arena);
  miss.error_then_db = miss.error_db;
  return miss;
}

// Minimum phase is tried last, because it changes the sound. Its kernels ring for twice as long.
static void find_mend(Study* study, float tolerance_db, OgMiss* miss) {
  const OgMiss now = *miss;
  for (OgEqPhase phase = now.phase; phase <= OG_EQ_MINIMUM; ++phase) {
    for (OgEqResolution resolution = now.resolution + (phase == now.phase);
         resolution < OG_EQ_RESOLUTIONS && miss->error_then_db > tolerance_db; ++resolution) {
      const float error_db = try_settings(study, phase, resolution).error_db;
      if (error_db < miss->error_then_db)
        *miss = (OgMiss){now.error_db, now.freq_hz, phase, resolution, error_db};
    }
  }
}

bool og_find_miss(const float* values, OgEqStored stored, double rate_hz, uint32_t channels,
                  float tolerance_db, OgMiss* miss) {
  OgArena arena = {0};
  Study*  study = OG_NEW(&arena, Study);
  if (!study) return false;
  study->values  = values;
  study->rate_hz = rate_hz;
  og_eq_work_out_curve(&study->curve, stored, values, channels);
  og_eq_gather(&study->chains, values, &study->curve);
  for (uint32_t i = 0; i < POINTS; ++i)
    study->freqs_hz[i] = (float)og_spectrum_hz(i * (OG_SPECTRUM_POINTS - 1.0) / (POINTS - 1));
  for (uint32_t part = 0; part < PARTS; ++part)
    og_eq_ask(&study->chains, study->freqs_hz + part * OG_SPECTRUM_POINTS, OG_SPECTRUM_POINTS,
              &study->asked[part]);

  *miss = try_settings(study, (OgEqPhase)values[OG_EQ_PHASE], (OgEqResolution)values[OG_EQ_RESOLUTION]);
  find_mend(study, tolerance_db, miss);
  og_arena_free(&arena);
  return !isnan(miss->error_db);
}
