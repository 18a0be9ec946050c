// The free curve: how it plays, how it is stored, and how the display shows narrow features.
#include "check.h"
#include "eq/stored.h"
#include "rig.h"

#include <string.h>

static const float     FREQS_HZ[] = {100, 400, 1600, 3200}, GAINS_DB[] = {6, -6, 9, 0};
static const OgEqCurve ZIGZAG = {4, FREQS_HZ, GAINS_DB}, LEVEL = {1, FREQS_HZ, GAINS_DB + 1};

// Level beyond the ends, and half way in dB at half the way in pitch.
static const double KNOWN[][2] = {{40, 6}, {200, 0}, {800, 1.5}, {2262.7, 4.5}, {3900, 0}};

static const char* offer(OgProcessor* eq, OgEqStored stored) {
  float* values = OG_ARRAY(test_arena(), float, OG_EQ_STORED_FLOATS);
  return offer_learned(eq, &og_eq_effect, values, og_eq_pack(stored, values));
}

TEST(a_curve_is_the_same_at_every_rate_and_in_either_phase) {
  static const double RATES_HZ[] = {8000, 44100, 96000};
  for (uint32_t trial = 0; trial < 6; ++trial) {
    const Rig    rig = {RATES_HZ[trial / 2], 1 + trial / 2, (OgEqPhase)(trial % 2), OG_EQ_HIGH};
    OgProcessor* eq  = open_rig(&rig);
    REQUIRE(!offer(eq, (OgEqStored){{ZIGZAG, ZIGZAG}}));
    const Sound response = impulse_response(eq, &rig, rig.channels - 1);
    check_context("rate %g, phase %d", rig.rate_hz, rig.phase);
    for (size_t i = 0; i < OG_COUNT(KNOWN); ++i)
      CHECK_NEAR(response_db(response_at(response, rig.channels - 1, 0, KNOWN[i][0])), KNOWN[i][1], 0.01);
  }
}

TEST(each_channel_has_its_curve_which_adds_to_the_bands_by_its_amount) {
  const Rig    rig = {32000, 2, OG_EQ_MINIMUM, OG_EQ_MEDIUM, {band_of(OG_EQ_BELL, 800, 4, 1)}};
  OgProcessor* eq  = open_rig(&rig);
  REQUIRE(!offer(eq, (OgEqStored){{ZIGZAG, LEVEL}}));
  CHECK_NEAR(played_db(eq, &rig, 0, 800), 5.5, 0.01);
  CHECK_NEAR(played_db(eq, &rig, 1, 800), -2, 0.01);
  og_processor_set(eq, OG_EQ_CURVE_AMOUNT, 0.5f);
  CHECK_NEAR(played_db(eq, &rig, 0, 800), 4.75, 0.01);
  CHECK_NEAR(played_db(eq, &rig, 1, 800), 1, 0.01);
  og_processor_set(eq, OG_EQ_FORGET, 1);
  CHECK_NEAR(played_db(eq, &rig, 0, 800), 4, 0.01);

  OgProcessor* reopened = open_rig(&rig);
  REQUIRE(!offer(reopened, (OgEqStored){{ZIGZAG, LEVEL}}) && !carry_learned(reopened, eq, &og_eq_effect));
  CHECK_NEAR(played_db(reopened, &rig, 0, 800), 4, 0.01);
}

TEST(a_curve_that_arrives_while_sound_plays_fades_in) {
  const Rig    rig = {48000, 2, OG_EQ_MINIMUM, OG_EQ_MEDIUM};
  const Sound  in = add_sine(sound_new(rig.rate_hz, 2, 0.8), 40, 0.25, 0), out = silence_like(in);
  OgProcessor* eq = open_rig(&rig);
  render_into(eq, between(in, 0, 0.3), out, 256);
  REQUIRE(!offer(eq, (OgEqStored){{ZIGZAG, LEVEL}}));
  render_into(eq, between(in, 0.3, 0.8), between(out, 0.3, 0.8), 256);
  for (uint32_t c = 0; c < 2; ++c) {
    CHECK_BELOW(click_db(out.samples[c], out.frames, out.rate_hz), -100);
    CHECK_NEAR(response_db(fit_tone(out.samples[c] + 24000, 12000, 40, 48000).amplitude / 0.25), c ? -6 : 6,
               0.1);
  }
}

TEST(impossible_curves_are_refused) {
  static const struct {
    uint32_t at;
    float    value;
  } DAMAGE[] = {{0, 5},   {0, 3.5f}, {1, -1}, {2, 1e9f}, {4, 0},
                {5, 100}, {7, 1e6f}, {8, 61}, {9, -141}, {12, 1}};
  float          good[OG_EQ_STORED_FLOATS], bad[OG_COUNT(good)];
  const uint32_t count = og_eq_pack((OgEqStored){{ZIGZAG}, .input = {1, GAINS_DB + 1}}, good);
  CHECK(og_eq_stored_info.plausible(good, count) && !og_eq_stored_info.plausible(good, count - 1));
  for (size_t i = 0; i < OG_COUNT(DAMAGE); ++i) {
    memcpy(bad, good, count * sizeof(float));
    bad[DAMAGE[i].at] = DAMAGE[i].value;
    check_context("value %u", DAMAGE[i].at);
    CHECK(!og_eq_stored_info.plausible(bad, count));
  }
}

static const float* shown_response(OgProcessor* eq) {
  return og_display_latest(og_processor_displays(eq), OG_EQ_RESPONSE).values;
}

static uint32_t point_of(double freq_hz) {
  return (uint32_t)lround(255 * log(freq_hz / 20) / log(1000));
}

TEST(no_peak_or_null_falls_between_the_points_of_the_display) {
  Rig          rig = {44100, 1, .resolution = OG_EQ_HIGH};
  OgProcessor* eq  = open_rig(&rig);
  for (uint32_t trial = 0; trial < 24; ++trial) {
    const double freq_hz = random_log(40, 19000), q = fmin(freq_hz / 4, 100);
    const bool   notch = trial % 4 < 2;
    rig.phase          = (OgEqPhase)(trial % 2);
    rig.bands[0]       = band_of(notch ? OG_EQ_NOTCH : OG_EQ_BELL, freq_hz, trial % 8 < 4 ? 18 : -18, q);
    check_context("type %d at %g Hz, phase %d", rig.bands[0].type, freq_hz, rig.phase);
    const double actual_db = played_db(eq, &rig, 0, rig.bands[0].freq_hz);
    const float* near      = shown_response(eq) + point_of(freq_hz);
    const float  lowest    = og_min(near[0], og_min(near[-1], near[1])),
                highest    = og_max(near[0], og_max(near[-1], near[1]));
    if (notch) {
      CHECK_BELOW(lowest, -60);
    } else {
      CHECK_NEAR(actual_db > 0 ? highest : lowest, actual_db, 0.1);
    }
  }
}

TEST(a_peak_and_a_null_at_one_point_are_both_shown) {
  const double freq_hz = og_spectrum_hz(200);
  const Rig    rig     = {
             48000,
             1,
             OG_EQ_MINIMUM,
             OG_EQ_HIGH,
             {band_of(OG_EQ_BELL, 0.992 * freq_hz, 18, 100), band_of(OG_EQ_NOTCH, 1.008 * freq_hz, 0, 100)}};
  const float* shown = shown_response(open_rig(&rig));
  CHECK_ABOVE(shown[200], 17);
  CHECK_BELOW(shown[201], -80);
}

TEST(the_response_is_there_for_whoever_looks_later) {
  const Rig    rig     = {48000, 2, OG_EQ_MINIMUM, OG_EQ_MEDIUM};
  const Sound  silence = sound_new(rig.rate_hz, 2, 0.1);
  OgProcessor* eq      = open_rig(&rig);
  set_band(eq, 0, routed(band_of(OG_EQ_BELL, og_spectrum_hz(150), 9, 1), OG_EQ_SIDE));
  render(eq, silence);
  og_displays_watch(og_processor_displays(eq), 1U << OG_EQ_RESPONSE);
  render(eq, silence);
  CHECK_NEAR(shown_response(eq)[OG_EQ_LEFT_MID * OG_SPECTRUM_POINTS + 150], 0, 0.01);
  CHECK_NEAR(shown_response(eq)[OG_EQ_RIGHT_SIDE * OG_SPECTRUM_POINTS + 150], 9, 0.01);
}

TEST(a_solo_passes_only_what_its_band_acts_on) {
  const Rig rig = {
      32000,
      2,
      OG_EQ_LINEAR,
      OG_EQ_MEDIUM,
      {band_of(OG_EQ_BELL, 1000, -12, 4), routed(band_of(OG_EQ_LOW_SHELF, 500, 6, 1), OG_EQ_RIGHT)}};
  OgProcessor* eq = open_rig(&rig);
  REQUIRE(!offer(eq, (OgEqStored){{LEVEL, LEVEL}}));
  og_processor_set(eq, OG_EQ_SOLO, 1);
  CHECK_NEAR(played_db(eq, &rig, 0, 1000), 0, 0.01);
  CHECK_NEAR(played_db(eq, &rig, 1, 2000), -10 * log10(37), 0.01);
  og_processor_set(eq, OG_EQ_SOLO, 2);
  CHECK_NEAR(played_db(eq, &rig, 1, 100), 0, 0.01);
  CHECK_NEAR(played_db(eq, &rig, 1, 1000), -24.1, 0.05);
  CHECK_BELOW(played_db(eq, &rig, 0, 100), -120);
  og_processor_set(eq, OG_EQ_SOLO, 3);
  CHECK_NEAR(played_db(eq, &rig, 0, 1000), -18, 0.01);
}
