// The equaliser's impulse response against the transfer functions of the Audio EQ Cookbook.
#include "check.h"
#include "rig.h"

static double complex prototype(OgEqBand band, double freq_hz) {
  const double complex s = I * freq_hz / band.freq_hz;
  const double         a = pow(10, band.gain_db / 40.0), q = band.q, r = sqrt(a) / q;
  switch (band.type) {
  case OG_EQ_BELL: return (s * s + s * a / q + 1) / (s * s + s / (a * q) + 1);
  case OG_EQ_LOW_SHELF: return a * (s * s + r * s + a) / (a * s * s + r * s + 1);
  case OG_EQ_HIGH_SHELF: return a * (a * s * s + r * s + 1) / (s * s + r * s + a);
  case OG_EQ_TILT: return (a * s * s + r * s + 1) / (s * s + r * s + a);
  case OG_EQ_LOW_CUT: return s * s / (s * s + s / q + 1);
  case OG_EQ_HIGH_CUT: return 1 / (s * s + s / q + 1);
  case OG_EQ_NOTCH: return (s * s + 1) / (s * s + s / q + 1);
  default: return s / q / (s * s + s / q + 1);
  }
}

static OgEqBand random_band(OgEqType type, double low_hz, double high_hz) {
  return band_of(type, random_log(low_hz, high_hz), random_between(-18, 18), random_log(0.4, 2.5));
}

TEST(every_type_follows_its_formula_up_to_nyquist) {
  static const double RATES_HZ[] = {8000, 44100, 96000};
  for (size_t i = 0; i < OG_COUNT(RATES_HZ); ++i) {
    Rig          rig = {RATES_HZ[i], 1, .resolution = OG_EQ_MEDIUM};
    OgProcessor* eq  = open_rig(&rig);
    for (uint32_t trial = 0; trial < 2 * OG_EQ_TYPES; ++trial) {
      const OgEqBand band = random_band((OgEqType)(trial / 2), 800, fmin(0.45 * rig.rate_hz, 20000));
      rig.phase           = (OgEqPhase)(trial % 2);
      rig.bands[trial % OG_EQ_BANDS]    = band;
      const Sound response              = impulse_response(eq, &rig, 0);
      rig.bands[trial % OG_EQ_BANDS].on = false;
      for (int point = 0; point <= 40; ++point) {
        const double freq_hz = 40 * pow(0.499 * rig.rate_hz / 40, point / 40.0);
        const double wanted  = response_db(prototype(band, freq_hz));
        check_context("type %d at %g Hz, phase %d, rate %g: %g Hz", band.type, band.freq_hz, rig.phase,
                      rig.rate_hz, freq_hz);
        float asked = 1;
        og_eq_band_apply(&band, &(float){(float)freq_hz}, &asked, 1);
        CHECK_NEAR(response_db(asked), wanted, 0.05);
        // In linear phase the bottom of a notch is a corner, which no finite kernel has.
        const bool corner = band.type == OG_EQ_NOTCH && rig.phase == OG_EQ_LINEAR;
        if (wanted > (corner ? -15 : -40))
          CHECK_NEAR(response_db(response_at(response, 0, 0, freq_hz)), wanted, corner ? 0.15 : 0.05);
      }
    }
  }
}

// At a high rate, so that the curve beyond the Nyquist frequency has little say in the phase.
TEST(minimum_phase_is_the_analogue_phase) {
  Rig          rig = {96000, 1, OG_EQ_MINIMUM, OG_EQ_MEDIUM};
  OgProcessor* eq  = open_rig(&rig);
  CHECK(latency_of(eq) == 0);
  for (OgEqType type = 0; type < OG_EQ_TYPES; ++type) {
    rig.bands[0]         = random_band(type, 100, 200);
    const Sound response = impulse_response(eq, &rig, 0);
    for (int point = 0; point < 12; ++point) {
      const double freq_hz = random_log(40, 400);
      check_context("type %d: %g Hz", type, freq_hz);
      CHECK_NEAR(carg(response_at(response, 0, 0, freq_hz) / prototype(rig.bands[0], freq_hz)), 0, 0.03);
    }
  }
}

TEST(linear_phase_is_symmetric_about_the_latency) {
  static const double LATENCY_MS[OG_EQ_RESOLUTIONS] = {10.7, 37.3, 96, 256, 682.7};

  Rig          rig = {48000, 1,
                      .bands = {band_of(OG_EQ_BELL, 70, 12, 3), band_of(OG_EQ_NOTCH, 900, 0, 4),
                                cut_of(OG_EQ_LOW_CUT, 60, 9)}};
  OgProcessor* eq  = open_rig(&rig);
  for (rig.resolution = 0; rig.resolution < OG_EQ_RESOLUTIONS; ++rig.resolution) {
    check_context("resolution %d", rig.resolution);
    const Sound    response = impulse_response(eq, &rig, 0);
    const uint32_t last     = 2 * latency_of(eq);
    float*         reversed = OG_ARRAY(test_arena(), float, last + 1);
    for (uint32_t n = 0; n <= last; ++n) reversed[n] = response.samples[0][last - n];
    CHECK_BELOW(residual_db(reversed, response.samples[0], last + 1), -120);
    CHECK_NEAR(latency_of(eq) / 48.0, LATENCY_MS[rig.resolution], 0.05);
  }
}

// The product of the bands on one route. Linear phase keeps only its magnitude.
static double complex route_gain(const Rig* rig, OgEqRoute route, double freq_hz) {
  double complex gain = 1;
  for (const OgEqBand* band = rig->bands; band < rig->bands + OG_EQ_BANDS; ++band) {
    if (band->on && band->route == route) gain *= prototype(*band, freq_hz);
  }
  return rig->phase == OG_EQ_LINEAR ? cabs(gain) : gain;
}

static void check_matrix(OgProcessor* eq, const Rig* rig) {
  for (uint32_t from = 0; from < 2; ++from) {
    const Sound response = impulse_response(eq, rig, from);
    for (int point = 0; point < 5; ++point) {
      const double         hz = random_log(60, 500);
      const double complex first =
          route_gain(rig, OG_EQ_BOTH, hz) * route_gain(rig, from ? OG_EQ_RIGHT : OG_EQ_LEFT, hz);
      const double complex mid  = first * route_gain(rig, OG_EQ_MID, hz),
                           side = first * route_gain(rig, OG_EQ_SIDE, hz);
      const double limit        = (rig->phase == OG_EQ_LINEAR ? 0.001 : 0.01) * (cabs(mid) + cabs(side));
      CHECK_BELOW(cabs(response_at(response, from, latency_of(eq), hz) - (mid + side) / 2), limit);
      CHECK_BELOW(cabs(response_at(response, !from, latency_of(eq), hz) - (mid - side) / 2), limit);
    }
  }
}

TEST(every_mixture_of_routes_gives_its_matrix) {
  static const OgEqType TYPES[] = {OG_EQ_BELL, OG_EQ_LOW_SHELF, OG_EQ_HIGH_SHELF, OG_EQ_TILT};

  OgProcessor* eq = open_rig(&(Rig){48000, 2});
  for (uint32_t trial = 0; trial < 2U << OG_EQ_ROUTES; ++trial) {
    Rig rig = {48000, 2, (OgEqPhase)(trial % 2), OG_EQ_MEDIUM};
    check_context("phase %d, routes %#x", rig.phase, trial / 2);
    const uint32_t first = random_below(OG_EQ_BANDS);
    for (OgEqRoute route = 0; route < OG_EQ_ROUTES; ++route) {
      if (!(trial / 2 >> route & 1U)) continue;
      const OgEqBand band =
          band_of(TYPES[random_below(4)], random_log(200, 400), random_between(-9, 9), random_log(0.7, 1.4));
      rig.bands[(first + 5 * route) % OG_EQ_BANDS] = routed(band, route);
    }
    check_matrix(eq, &rig);
  }
}

TEST(cuts_are_butterworth_at_any_slope) {
  Rig          rig = {48000, 1, .resolution = OG_EQ_MEDIUM};
  OgProcessor* eq  = open_rig(&rig);
  for (uint32_t trial = 0; trial < 24; ++trial) {
    const bool     low   = trial % 2;
    const OgEqBand cut   = cut_of(low ? OG_EQ_LOW_CUT : OG_EQ_HIGH_CUT, random_log(1000, 8000),
                                trial < 4 ? 6 : random_log(6, 200));
    const double   order = cut.slope_db_per_octave / 6.0;
    rig.phase            = (OgEqPhase)(trial / 2 % 2);
    rig.bands[0]         = cut;
    check_context("type %d at %g Hz, order %g, phase %d", cut.type, cut.freq_hz, order, rig.phase);
    const Sound response = impulse_response(eq, &rig, 0);
    for (int step = -6; step <= 10; ++step) {
      const double ratio   = exp2(step / 2.0 / fmax(order, 4)),
                   freq_hz = low ? cut.freq_hz / ratio : cut.freq_hz * ratio;
      CHECK_NEAR(response_db(response_at(response, 0, 0, freq_hz)), -10 * log10(1 + pow(ratio, 2 * order)),
                 0.02);
    }
  }
}

TEST(a_brick_wall_is_flat_and_then_under_100_db) {
  static const double EDGE_HZ[OG_EQ_RESOLUTIONS] = {500, 125, 47, 19, 7};

  Rig          rig = {48000, 1};
  OgProcessor* eq  = open_rig(&rig);
  for (uint32_t trial = 0; trial < 4 * OG_EQ_RESOLUTIONS; ++trial) {
    rig.resolution       = (OgEqResolution)(trial / 4);
    rig.phase            = (OgEqPhase)(trial / 2 % 2);
    const double edge_hz = EDGE_HZ[rig.resolution], corner_hz = random_log(2 * edge_hz, 20000),
                 outwards = trial % 2 ? -1 : 1;
    rig.bands[0]          = cut_of(trial % 2 ? OG_EQ_LOW_CUT : OG_EQ_HIGH_CUT, corner_hz, 6000);
    check_context("type %d at %g Hz, phase %d, resolution %d", rig.bands[0].type, corner_hz, rig.phase,
                  rig.resolution);
    const Sound response = impulse_response(eq, &rig, 0);
    CHECK_NEAR(response_db(response_at(response, 0, 0, corner_hz)), -3.01, 0.05);
    for (int point = 0; point < 24; ++point) {
      const double away_hz = edge_hz * pow(1.01, point * point), stop_hz = corner_hz + outwards * away_hz,
                   pass_hz = corner_hz - outwards * away_hz;
      if (stop_hz >= 0 && stop_hz <= 24000)
        CHECK_BELOW(response_db(response_at(response, 0, 0, stop_hz)), -100);
      if (pass_hz >= 0 && pass_hz <= 24000)
        CHECK_NEAR(response_db(response_at(response, 0, 0, pass_hz)), 0, 0.01);
    }
  }
}

TEST(a_steeper_slope_never_jumps) {
  Rig          rig    = {48000, 1, OG_EQ_LINEAR, OG_EQ_LOW};
  OgProcessor* eq     = open_rig(&rig);
  double       before = 0;
  for (int step = 0; step <= 100; ++step) {
    rig.bands[0]     = cut_of(OG_EQ_HIGH_CUT, 1000, 6 * pow(1000, step / 100.0));
    const double now = cabs(response_at(impulse_response(eq, &rig, 0), 0, 0, 1040));
    check_context("slope %g", rig.bands[0].slope_db_per_octave);
    if (step) CHECK_NEAR(now, before, 0.03);
    before = now;
  }
  CHECK_BELOW(before, 0.25);
}

TEST(a_notch_removes_its_frequency_and_a_low_cut_removes_dc) {
  Rig          rig = {44100, 1, .resolution = OG_EQ_MEDIUM};
  OgProcessor* eq  = open_rig(&rig);
  for (uint32_t trial = 0; trial < 20; ++trial) {
    const double notch_hz = random_log(50, 20000);
    rig.phase             = (OgEqPhase)(trial % 2);
    rig.bands[0]          = band_of(OG_EQ_NOTCH, notch_hz, 0, random_log(0.5, 8));
    check_context("%g Hz, Q %g, phase %d", notch_hz, rig.bands[0].q, rig.phase);
    CHECK_BELOW(response_db(response_at(impulse_response(eq, &rig, 0), 0, 0, rig.bands[0].freq_hz)), -100);
    rig.bands[0] = cut_of(OG_EQ_LOW_CUT, random_log(10, 200), random_log(6, 96));
    CHECK_BELOW(response_db(response_at(impulse_response(eq, &rig, 0), 0, 0, 0)), -100);
  }
}

TEST(the_display_shows_what_is_achieved_and_not_what_was_asked) {
  Rig          rig = {32000, 2, .resolution = OG_EQ_LOW,
                      .bands = {band_of(OG_EQ_BELL, 50, 18, 12), routed(band_of(OG_EQ_TILT, 900, 8, 1), OG_EQ_RIGHT),
                                routed(cut_of(OG_EQ_HIGH_CUT, 6000, 18), OG_EQ_SIDE)}};
  OgProcessor* eq  = open_rig(&rig);
  for (uint32_t trial = 0; trial < 2 * OG_EQ_PATHS; ++trial) {
    const uint32_t path = trial / 2, from = path % 2;
    rig.phase                = (OgEqPhase)(trial % 2);
    const Sound     response = impulse_response(eq, &rig, from);
    const OgDisplay shown    = og_display_latest(og_processor_displays(eq), OG_EQ_RESPONSE);
    REQUIRE(shown.count == OG_EQ_RESPONSE_COUNT);
    for (uint32_t point = 0; point < OG_SPECTRUM_POINTS; point += 3) {
      const double         hz    = fmin(20 * pow(1000, point / 255.0), 16000);
      const double complex same  = response_at(response, from, 0, hz),
                           other = response_at(response, !from, 0, hz);
      check_context("path %u, phase %d: %g Hz", path, rig.phase, hz);
      const float  shown_db = shown.values[path * OG_SPECTRUM_POINTS + point];
      const double limit_db = fabs(hz - 50) < 5 ? 0.05 : 0.01; // The point at the peak shows its very top.
      CHECK_NEAR(shown_db, response_db(path < OG_EQ_LEFT_SIDE ? same + other : same - other), limit_db);
      if (hz < 100) CHECK_BELOW(shown_db, 12);
    }
  }
}

TEST(the_wildest_bands_leave_the_sound_finite) {
  Rig          rig = {8000, 2};
  OgProcessor* eq  = open_rig(&rig);
  for (uint32_t trial = 0; trial < 8 * OG_EQ_TYPES; ++trial) {
    static const double FREQS_HZ[] = {5, 1000, 3999.99, 30000};
    rig.phase                      = (OgEqPhase)(trial % 2);
    const OgEqType type            = (OgEqType)(trial / 8);
    for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
      rig.bands[index]                     = band_of(type, FREQS_HZ[trial / 2 % 4], 36, 100);
      rig.bands[index].slope_db_per_octave = 6000;
    }
    check_context("trial %u", trial);
    const Sound response = impulse_response(eq, &rig, 0);
    CHECK_BELOW(mean_power(response.samples[0], response.frames), 1e12);
  }
}
