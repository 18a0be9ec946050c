#include "vocoder/solo.h"

// How well the partials have lain on one voice's harmonics: 1 for exactly, and about 0 for as if by chance.
static const float  ACCOMPANIED = 0.44f, SOLO = 0.52f, MEMORY_SECONDS = 0.4f;
static const double FIT_UP_TO_HZ = 2000.0;

// A chord's few partials can lie near the harmonics of some pitch. But they repeat with it less clearly than
// a voice's, or have next to none of their power at the pitch itself.
static const float CHORD_CLARITY = 0.75f, VOICE_CLARITY = 0.82f, LEAST_FUNDAMENTAL = 3e-5f;

// A tempered chord in open position passes all of that: its notes are near harmonics of its bass. But they
// stay sharp or flat of them, by 14 cents for a third, while a voice's harmonics err to both sides.
static const float FULL_LEAN = 5.0f / 1731.0f, LEAN_SECONDS = 0.2f; // 5 cents, as a share of the frequency.
static const float WAVERING = 0.5f, LEANING = 0.8f, FEW_MISTUNED = 0.04f, MANY_MISTUNED = 0.1f;

static void remember(OgMean* mean, float kept, float sum, float weight) {
  *mean = (OgMean){kept * mean->sum + sum, kept * mean->weight + weight};
}

static float value_of(OgMean mean) {
  return mean.sum / (mean.weight + 1e-20f);
}

// The fit goes by the root of the magnitude, so that a quiet accompaniment has a say. A power chord fits
// nearly as well as a voice does, and is told by its one loud stray.
OG_VECTORISED static void weigh_fit(OgSolo* solo, const OgBins* bins, float clarity) {
  const float   per_bin = bins->spacing > 0.0f ? 1.0f / bins->spacing : 0.0f;
  const int32_t first   = (int32_t)og_bins_to(bins, OG_SOLO_LOWEST_HZ),
                end     = (int32_t)og_bins_to(bins, FIT_UP_TO_HZ);
  float fit = 0.0f, weights = 0.0f, stray = 0.0f, power = 1e-20f;
  OG_SUMS(fit, weights, stray, power)
  for (int32_t k = first; k < end; ++k) {
    const float weight = sqrtf(sqrtf(bins->power[k])), place = og_bins_place(bins, k) * per_bin;
    const float fits = place > 0.5f ? 1.0f - 4.0f * fabsf(og_wrap_turns(place)) : 0.0f;
    fit += weight * fits;
    weights += weight;
    stray += (fits < 0.0f ? 1.0f : 0.0f) * bins->power[k];
    power += bins->power[k];
  }
  // Consonants count for little, or speech would never be taken for a voice.
  const float say  = bins->voicing + 0.1f;
  const float kept = og_bins_kept(bins, MEMORY_SECONDS);
  remember(&solo->fit, kept, say * fit, say * weights);
  remember(&solo->stray, kept, say * stray / power, say);
  const bool rooted = bins->power[(int32_t)(bins->spacing + 0.5f)] > LEAST_FUNDAMENTAL * power;
  remember(&solo->clarity, kept, rooted ? bins->voicing * clarity : 0.0f, bins->voicing);
}

static int32_t strongest_near(const OgBins* bins, float place) {
  const int32_t middle = (int32_t)(place + 0.5f), reach = (int32_t)(0.2f * bins->spacing);
  int32_t       best = middle;
  for (int32_t k = middle - reach; k <= middle + reach; ++k)
    best = bins->power[k] > bins->power[best] ? k : best;
  return best;
}

// Nothing is forgotten while there is no pitch, which a chord has only now and then.
static void weigh_tuning(OgSolo* solo, const OgBins* bins) {
  if (bins->voicing == 0.0f) return;
  const float end = (float)og_bins_to(bins, FIT_UP_TO_HZ), taken = 1.0f - og_bins_kept(bins, LEAN_SECONDS);
  float       mistuned = 0.0f, whole = 1e-20f;
  for (uint32_t h = 0; h < OG_SOLO_HARMONICS && (float)(h + 1) * bins->spacing < end; ++h) {
    const float   exact     = (float)(h + 1) * bins->spacing;
    const int32_t k         = strongest_near(bins, exact);
    const float   sharp     = og_clamp((og_bins_place(bins, k) - exact) / (FULL_LEAN * exact), -1.0f, 1.0f);
    const float   amplitude = sqrtf(bins->power[k]);
    solo->lean[h]           = og_lerp(solo->lean[h], sharp, taken * bins->voicing);
    mistuned += amplitude * og_ramp(fabsf(solo->lean[h]), WAVERING, LEANING);
    whole += amplitude;
  }
  solo->mistuned = mistuned / whole;
}

float og_solo_judge(OgSolo* solo, const OgBins* bins, float clarity) {
  if (bins->motion.advance) {
    weigh_fit(solo, bins, clarity);
    weigh_tuning(solo, bins);
  }
  return og_ramp(value_of(solo->fit) - value_of(solo->stray), ACCOMPANIED, SOLO) *
         og_ramp(value_of(solo->clarity), CHORD_CLARITY, VOICE_CLARITY) *
         (1.0f - og_ramp(solo->mistuned, FEW_MISTUNED, MANY_MISTUNED));
}
