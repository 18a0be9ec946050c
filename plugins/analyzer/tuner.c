#include "analyzer/tuner.h"

#include "analyzer/bins.h"
#include "analyzer/intake.h"
#include "base/samples.h"

static const double QUICK_SECONDS = 0.04, QUICK_LOWEST_HZ = 70.0;

// A pluck sets other strings ringing, which must not pass for a lower note. A weak fundamental is left to the
// long look.
static const float LEAST_SHARE = 0.1f;

static const float SURE_CLARITY = 0.9f, ONSET_CLARITY = 0.8f, SUSTAIN_CLARITY = 0.65f;

// Rumble seems periodic for a few cycles by chance, so a note under these has to last some hops to be
// believed.
static const double RUMBLE_HZ = 110.0, SURE_RUMBLE_HZ = 90.0;
enum { RUMBLE_HOPS = 4 };

// Against the strongest partial. Two strings that ring together repeat at a note which neither plays.
static const float FAINTEST_FUNDAMENTAL = 0.02f;

// The less clear a period, the more it scatters: at this clarity the needle goes half of the way to it.
static const float HALF_TRUSTED = 0.93f;

static const double SAME_NOTE = 0.05;  // From one hop to the next.
static const double AGREEMENT = 0.012; // About 20 cents. Further apart, the long look is of an earlier pitch.

struct OgTuner {
  OgIntake*       intake;
  OgLongLook*     look;
  OgPitchTracker* tracker;
  const float*    samples;
  OgPeriod        period, quick; ///< Of the short window: as found, and as believed.
  double          last_hz;
  uint32_t        steady_hops;
};

OgTuner* og_tuner_new(OgArena* arena, double rate_hz) {
  const double hop_seconds = 1.0 / (OG_LOOKS_PER_SECOND * OG_LOOK_PARTS);
  OgTuner*     tuner       = OG_NEW(arena, OgTuner);
  OgIntake*    intake =
      og_intake_new(arena, rate_hz, hop_seconds, OG_LOOK_SECONDS + OG_LOOK_PARTS * hop_seconds);
  if (og_arena_failed(arena)) return NULL;
  const OgPitchRange range = {QUICK_LOWEST_HZ, OG_INTAKE_TOP_HZ, OG_INTAKE_TOP_HZ, QUICK_SECONDS,
                              LEAST_SHARE};
  tuner->intake            = intake;
  tuner->look              = og_long_look_new(arena, intake->rate_hz, OG_INTAKE_TOP_HZ);
  tuner->tracker           = og_pitch_tracker_new(arena, intake->rate_hz, range);
  return og_arena_failed(arena) ? NULL : tuner;
}

void og_tuner_reset(OgTuner* tuner) {
  og_intake_clear(tuner->intake);
  og_long_look_reset(tuner->look);
  *tuner = (OgTuner){tuner->intake, tuner->look, tuner->tracker};
}

OgTunerSizes og_tuner_sizes(const OgTuner* tuner) {
  const OgIntake* intake = tuner->intake;
  return (OgTunerSizes){.hop    = intake->hop,
                        .reads  = intake->reads,
                        .memory = og_long_look_size(tuner->look) * intake->factor + intake->taps,
                        .lag = (og_pitch_tracker_size(tuner->tracker) * intake->factor + intake->taps) / 2};
}

// Whether the short window sees a partial of this note, and not its fundamental.
static bool sees_partial_of(const OgTuner* tuner, double note_hz) {
  const double order = note_hz > 0.0 ? round(tuner->quick.freq_hz / note_hz) : 0.0;
  return order >= 2.0 && og_near_pitch(tuner->quick.freq_hz, order * note_hz, SAME_NOTE);
}

static bool is_too_low_to_see(double note_hz) {
  return note_hz < 1.1 * QUICK_LOWEST_HZ;
}

OgPeriod og_tuner_reading(const OgTuner* tuner) {
  const OgPeriod exact = og_long_look_reading(tuner->look), glimpse = og_long_look_period(tuner->look);
  const OgPeriod quick = tuner->quick;
  if (og_near_pitch(quick.freq_hz, exact.freq_hz, AGREEMENT) || sees_partial_of(tuner, exact.freq_hz))
    return exact;
  if (is_too_low_to_see(exact.freq_hz) &&
      (quick.freq_hz == 0.0 || og_near_pitch(quick.freq_hz, exact.freq_hz, SAME_NOTE)))
    return exact;
  const bool doubted = glimpse.clarity >= ONSET_CLARITY && is_too_low_to_see(glimpse.freq_hz) &&
                       sees_partial_of(tuner, glimpse.freq_hz);
  return doubted || quick.freq_hz > OG_HIGHEST_PITCH_HZ ? (OgPeriod){0} : quick;
}

static bool has_fundamental(const OgTuner* tuner) {
  OgBins bins        = {0};
  bins.power         = og_pitch_tracker_spectrum(tuner->tracker, &bins.count, &bins.step_hz);
  const uint32_t bin = og_bin_from(&bins, tuner->period.freq_hz - 0.5 * bins.step_hz);
  return bin < bins.count && bins.power[bin] >= FAINTEST_FUNDAMENTAL * og_highest(bins.power, bins.count);
}

static bool starts_note(const OgTuner* tuner) {
  const OgPeriod period = tuner->period;
  const bool     sure   = period.clarity >= SURE_CLARITY;
  const uint32_t needed = period.freq_hz < (sure ? SURE_RUMBLE_HZ : RUMBLE_HZ) ? RUMBLE_HOPS : !sure;
  return period.clarity >= ONSET_CLARITY && tuner->steady_hops >= needed && has_fundamental(tuner);
}

static void believe(const OgStep* step) {
  OgTuner*   tuner  = step->self;
  OgPeriod   period = tuner->period;
  const bool steady =
      period.clarity >= ONSET_CLARITY && og_near_pitch(period.freq_hz, tuner->last_hz, SAME_NOTE);
  tuner->steady_hops = steady ? tuner->steady_hops + 1 : 0;
  tuner->last_hz     = period.freq_hz;

  // A glide carries a note on, though it would not start one.
  const double exact_hz = og_long_look_reading(tuner->look).freq_hz;
  const bool   follows  = og_near_pitch(period.freq_hz, tuner->quick.freq_hz, 2.0 * SAME_NOTE);
  const bool   is_known =
      exact_hz > 0.0 && og_near_pitch(period.freq_hz, exact_hz * round(period.freq_hz / exact_hz), SAME_NOTE);
  if (!((follows || is_known) && period.clarity >= SUSTAIN_CLARITY) && !starts_note(tuner)) {
    period = (OgPeriod){0};
  } else if (follows) {
    const float share = (1.0f - HALF_TRUSTED) / (2.0f - HALF_TRUSTED - period.clarity);
    period.freq_hz    = tuner->quick.freq_hz + (double)share * (period.freq_hz - tuner->quick.freq_hz);
  }
  tuner->quick = period;
}

void og_tuner_list(OgTuner* tuner, OgSteps* steps, const float* samples) {
  const uint32_t size       = og_long_look_size(tuner->look);
  tuner->samples            = og_intake_list(tuner->intake, steps, samples, size);
  const OgPitchInput newest = {&tuner->samples, 1, size - og_pitch_tracker_size(tuner->tracker),
                               tuner->quick.freq_hz};
  og_pitch_tracker_list(tuner->tracker, steps, newest, &tuner->period);
  og_steps_add(steps, (OgTask){believe, tuner, .count = 1, .item_ns = 50.0f});
  og_long_look_list(tuner->look, steps, tuner->samples);
}
