#include "analyzer/analyzer.h"
#include "analyzer/peaks.h"
#include "analyzer/zoom.h"
#include "check.h"
#include "definitions.h"
#include "render.h"

enum { RATE = 8000, POINTS = OG_ANALYZER_POINTS };

typedef struct {
  double        window_ms;
  OgWindowShape shape;
  OgAxis        axis;
} View;

static OgProcessor* watch(Sound sound, View view) {
  OgProcessor* analyzer =
      OPEN(&og_analyzer_effect, sound, {OG_ANALYZER_WINDOW, view.window_ms},
           {OG_ANALYZER_WINDOW_SHAPE, view.shape}, {OG_ANALYZER_FREQ_LOW, view.axis.low_hz},
           {OG_ANALYZER_FREQ_HIGH, view.axis.high_hz}, {OG_ANALYZER_AXIS, view.axis.linear},
           {OG_ANALYZER_AVERAGE, 0});
  og_displays_watch(og_processor_displays(analyzer), UINT32_MAX);
  return analyzer;
}

static OgProcessor* analyse(Sound sound, View view) {
  OgProcessor* analyzer = watch(sound, view);
  render(analyzer, sound);
  return analyzer;
}

// Long enough for one whole window to have been analysed.
static Sound sound_for(View view, double rate_hz) {
  return sound_new(rate_hz, 1, 1.35e-3 * view.window_ms + 0.11);
}

static OgDisplay display(OgProcessor* analyzer, uint32_t index) {
  return og_display_latest(og_processor_displays(analyzer), index);
}

static const float* levels(OgProcessor* analyzer, uint32_t index) {
  return display(analyzer, index).values + OG_CURVE_LEVELS;
}

static uint32_t highest_point(const float* values, uint32_t count) {
  uint32_t best = 0;
  for (uint32_t i = 1; i < count; ++i) best = values[i] > values[best] ? i : best;
  return best;
}

static double top(OgProcessor* analyzer, uint32_t index) {
  return levels(analyzer, index)[highest_point(levels(analyzer, index), POINTS)];
}

static double bins_residual_db(const OgSurvey* survey, const OgBins* bins, uint32_t first, uint32_t count) {
  OgComplex* in       = random_complexes(survey->size);
  float*     expected = random_reals(count);
  for (uint32_t k = 0; k < survey->size; ++k) in[k] = (OgComplex){survey->tapered[k], 0};
  const OgDftGrid  grid = {survey->size, count, survey->rate_hz / bins->step_hz, 0,
                           first + bins->first_hz / bins->step_hz};
  const OgComplex* sums = direct_dft(in, grid, OG_FORWARD);
  for (uint32_t r = 0; r < count; ++r) expected[r] = og_cpower(sums[r]);
  return residual_db(bins->power + first, expected, count);
}

TEST(survey_and_zoom_match_the_direct_sum) {
  OgSurvey* survey = og_survey_new(test_arena(), RATE, 32000);
  OgZoom*   zoom   = og_zoom_new(test_arena(), 32000);
  for (uint32_t trial = 0; trial < 16; ++trial) {
    const uint32_t size = trial ? 79 + random_size(31900) : 32000, count = 24;
    check_context("size %u", size);
    memcpy(survey->samples, random_reals(size), size * sizeof(float));
    og_survey_list(survey, NULL, size, trial % 4);
    CHECK_BELOW(bins_residual_db(survey, &survey->bins, random_below(survey->bins.count - count), count),
                -110);
    const double  step_hz = survey->bins.step_hz * exp(random_between(-8, 0));
    const OgBins  wanted  = {NULL, og_zoom_capacity(survey, step_hz), random_between(1, 1000), step_hz};
    const OgBins* bins    = og_zoom_list(zoom, NULL, trial % OG_ZOOM_GRIDS, survey, wanted);
    CHECK_BELOW(bins_residual_db(survey, bins, random_below(bins->count - count), count), -105);
  }
}

// Wherever a loud tone lies, thinning must not fold it into the grid. The window's own rounding reaches -145
// dB.
TEST(the_zoom_shows_no_alias) {
  const uint32_t size   = 2 * RATE;
  OgSurvey*      survey = og_survey_new(test_arena(), RATE, size);
  OgZoom*        zoom   = og_zoom_new(test_arena(), size);
  for (int trial = 0; trial < 60; ++trial) {
    const double freq_hz = random_between(1100, 2400);
    check_context("%g Hz", freq_hz);
    // Faded in and out, or the window's own leakage would hide the aliases.
    for (uint32_t k = 0; k < size; ++k) {
      survey->samples[k] = (float)(sin(OG_PI * k / size) * sin(2 * OG_PI * freq_hz * k / RATE));
    }
    og_survey_list(survey, NULL, size, OG_WINDOW_KAISER);
    const OgBins* bins =
        og_zoom_list(zoom, NULL, 0, survey, (OgBins){NULL, og_zoom_capacity(survey, 0.2), 900, 0.2});
    if (!CHECK_BELOW(to_db(bins->power[highest_point(bins->power, bins->count)]), -143)) return;
  }
}

TEST(a_rectangular_window_draws_the_discrete_sinc) {
  // The line's image at the negative frequency is a discrete sinc too, and is a whole number of bins away.
  // At a quarter of the rate it can only add 1 / size, which sets the tolerance.
  const View   view = {1000, OG_WINDOW_RECTANGULAR, {1990, 2010, true}};
  const double size = RATE, freq_hz = 2000.0;
  const float* drawn =
      levels(analyse(add_sine(sound_for(view, RATE), freq_hz, 1, 0.1), view), OG_ANALYZER_LATEST);
  for (uint32_t i = 0; i < POINTS; ++i) {
    const double x = OG_PI * (og_axis_hz(view.axis, i / (POINTS - 1.0)) - freq_hz);
    check_context("point %u", i);
    if (!CHECK_NEAR(og_db_to_gain(drawn[i]), fabs(sin(x) / (size * sin(x / size))), 3.0 / size)) return;
  }
}

// The dip between two equal tones, at the worst of several phases between them.
static double worst_dip_db(View view, double apart_hz, uint32_t* fewest_peaks) {
  double worst  = INFINITY;
  *fewest_peaks = UINT32_MAX;
  view.axis     = (OgAxis){2000 - apart_hz, 2000 + apart_hz, true};
  Sound sound   = sound_for(view, RATE);
  sound         = sound_new(RATE, 1, (double)sound.frames / RATE + 1.0);
  add_sine(add_sine(sound, 2000 - 0.5 * apart_hz, 0.25, 0), 2000 + 0.5 * apart_hz, 0.25, 0);
  OgProcessor*   analyzer = watch(sound, view);
  const uint32_t start = sound.frames - RATE, hop = RATE / 25;
  render(analyzer, sound_part(sound, 0, start));
  for (uint32_t at = start; at < sound.frames; at += hop) {
    render(analyzer, sound_part(sound, at, hop));
    worst = fmin(worst, top(analyzer, OG_ANALYZER_LATEST) - levels(analyzer, OG_ANALYZER_LATEST)[POINTS / 2]);
    *fewest_peaks = og_min_u32(*fewest_peaks, display(analyzer, OG_ANALYZER_PEAKS).count / OG_PEAK_COUNT);
  }
  return worst;
}

TEST(two_tones_are_resolved_or_merged_as_the_resolution_says) {
  for (OgWindowShape shape = OG_WINDOW_RECTANGULAR; shape <= OG_WINDOW_KAISER; ++shape) {
    check_context("shape %d", shape);
    const View   view          = {190, shape, {20, 4000, false}};
    const double resolution_hz = og_processor_get(watch(sound_for(view, RATE), view), OG_ANALYZER_RESOLUTION);
    uint32_t     peaks         = 0;
    CHECK_BETWEEN(worst_dip_db(view, resolution_hz, &peaks), 2.8, 3.6);
    CHECK_ABOVE(peaks, 2);
    // However far the axis is zoomed.
    CHECK_BELOW(worst_dip_db(view, 0.6 * resolution_hz, &peaks), 0.03);
    CHECK(peaks == 1);
  }
}

TEST(a_sine_reads_true_at_any_window_and_zoom) {
  for (uint32_t trial = 0; trial < 80; ++trial) {
    const double freq_hz = random_between(1500, 2500), level_db = random_between(-90, 0);
    const double span = exp(random_between(log(0.0005), log(7)));
    const View   view = {trial < 4 ? 4000 : exp(random_between(log(10), log(1000))),
                       trial % 4,
                       {(float)(freq_hz * exp(-span)),
                        (float)fmin(freq_hz * exp(span * random_between(0.2, 1)), 4000), random_below(2)}};
    check_context("%g Hz, shape %d, %g ms, %g to %g Hz", freq_hz, view.shape, view.window_ms,
                  view.axis.low_hz, view.axis.high_hz);
    const Sound sound =
        add_sine(sound_for(view, RATE), freq_hz, og_db_to_gain(level_db), random_between(0, 1));
    OgProcessor* analyzer = analyse(sound, view);
    CHECK_NEAR(og_processor_get(analyzer, OG_ANALYZER_PEAK_LEVEL), level_db, 0.001);
    // A rectangle lets in the line's image, which really moves its top.
    const bool leaky = view.shape == OG_WINDOW_RECTANGULAR;
    if (leaky && view.window_ms < 100) continue;
    CHECK_NEAR(top(analyzer, OG_ANALYZER_SPECTRUM), level_db, 0.015 + leaky * 1.6 / view.window_ms);
    CHECK(display(analyzer, OG_ANALYZER_PEAKS).count == OG_PEAK_COUNT); // No side lobe is listed.
    const double drawn_hz =
        og_axis_hz(view.axis, highest_point(levels(analyzer, OG_ANALYZER_SPECTRUM), POINTS) / (POINTS - 1.0));
    CHECK_NEAR(drawn_hz, freq_hz, 0.01 * freq_hz + 700 / view.window_ms);
    og_arena_free(test_arena());
  }
}

TEST(the_bass_of_a_log_axis_has_no_stairs) {
  const double windows_ms[] = {10, 80, 250};
  for (size_t i = 0; i < OG_COUNT(windows_ms); ++i) {
    const View   view    = {windows_ms[i], OG_WINDOW_HANN, {1, 24000, false}};
    const float* drawn   = levels(analyse(add_noise(sound_for(view, 48000), 0.1), view), OG_ANALYZER_LATEST);
    uint32_t     repeats = 0;
    for (uint32_t point = 1; point < POINTS; ++point) repeats += drawn[point] == drawn[point - 1];
    CHECK_BELOW(repeats, 40); // The two cells that share a crest are equal.
  }
}

TEST(kaiser_side_lobes_are_under_120_db) {
  const View   view   = {500, OG_WINDOW_KAISER, {1011, 1200, true}};
  OgProcessor* beside = analyse(add_sine(sound_for(view, RATE), 1000.3, 1, 0), view);
  CHECK_BELOW(top(beside, OG_ANALYZER_LATEST), -120);
  CHECK(og_processor_get(beside, OG_ANALYZER_PEAK_FREQ) == 0);
}

TEST(peaks_are_listed_strongest_first_with_their_notes) {
  const View view  = {400, OG_WINDOW_KAISER, {100, 3000, false}};
  Sound      sound = add_sine(sound_for(view, RATE), 60, 0.9, 0); // Outside the band.
  for (int i = 0; i < 10; ++i)
    add_sine(sound, 440 * exp2((3 * i + 0.25) / 12), og_db_to_gain(-10 - 9 * i), 0);
  const OgDisplay peaks = display(analyse(sound, view), OG_ANALYZER_PEAKS);
  REQUIRE(peaks.count == OG_ANALYZER_MAX_PEAKS * OG_PEAK_COUNT);
  for (int i = 0; i < OG_ANALYZER_MAX_PEAKS; ++i) {
    const float* peak = peaks.values + i * OG_PEAK_COUNT;
    CHECK_NEAR(peak[OG_PEAK_DB], -10 - 9 * i, 0.01);
    CHECK(peak[OG_PEAK_NOTE] == 69 + 3 * i);
    CHECK_NEAR(peak[OG_PEAK_CENTS], 25, 0.01);
  }
}

TEST(frequency_is_exact_when_clean_and_near_the_bound_in_noise) {
  const uint32_t size = 3200, trials = 300;
  const OgAxis   band   = {20, 4000, false};
  OgSurvey*      survey = og_survey_new(test_arena(), RATE, size);
  OgPeaks*       peaks  = og_peaks_new(test_arena(), survey, size);
  const double   sigma = 0.02, amplitude = 0.25;
  double         squares = 0;
  for (uint32_t trial = 0; trial < trials + 20; ++trial) {
    const bool   noisy   = trial < trials;
    const double freq_hz = noisy ? random_between(200, 3000) : exp(random_between(log(40), log(3900)));
    const Sound  sound   = add_sine(sound_new(RATE, 1, 0.4), freq_hz, amplitude, random_between(0, 1));
    memcpy(survey->samples, add_noise(sound, noisy * sigma).samples[0], size * sizeof(float));
    og_survey_list(survey, NULL, size, OG_WINDOW_KAISER);
    og_peaks_list(peaks, NULL, band, 1);
    const double error_hz = og_peaks_found(peaks)->items[0].freq_hz - freq_hz;
    squares += noisy * error_hz * error_hz;
    if (!noisy) CHECK_BELOW(1731 * fabs(error_hz) / freq_hz, 0.001); // Cents.
  }
  const double bound_hz = RATE / (2 * OG_PI) * sigma / amplitude * sqrt(24.0 / size / size / size);
  CHECK_BETWEEN(sqrt(squares / trials) / bound_hz, 0.85, 1.4);
}

TEST(tilt_slopes_the_picture_and_no_reading) {
  for (int linear = 0; linear < 2; ++linear) {
    const View   view     = {100, OG_WINDOW_KAISER, {20, 4000, linear}};
    const Sound  sound    = add_sine(sound_for(view, RATE), 2000, 0.1, 0);
    OgProcessor* analyzer = watch(sound, view);
    og_processor_set(analyzer, OG_ANALYZER_TILT, 4.5f);
    render(analyzer, sound);
    CHECK_NEAR(top(analyzer, OG_ANALYZER_SPECTRUM), -15.5, 0.03);
    CHECK_NEAR(og_processor_get(analyzer, OG_ANALYZER_PEAK_LEVEL), -20, 0.001);
    const OgDisplay thumbnail = display(analyzer, OG_ANALYZER_THUMBNAIL);
    CHECK_NEAR(thumbnail.values[highest_point(thumbnail.values, thumbnail.count)], -15.5, 0.03);
  }
}

TEST(the_average_decays_and_held_peaks_stay) {
  const View   view = {50, OG_WINDOW_KAISER, {20, 4000, false}};
  const Sound  tone = add_sine(sound_new(RATE, 1, 4), 1000, 0.1, 0), second = sound_new(RATE, 1, 1);
  OgProcessor* analyzer = watch(tone, view);
  og_processor_set(analyzer, OG_ANALYZER_AVERAGE, 0.5f);
  og_processor_set(analyzer, OG_ANALYZER_HOLD, 1);
  render(analyzer, tone);
  render(analyzer, second);
  const double before = top(analyzer, OG_ANALYZER_SPECTRUM);
  render(analyzer, second);
  CHECK_NEAR(top(analyzer, OG_ANALYZER_SPECTRUM) - before, to_db(exp(-2)), 0.3);
  CHECK_NEAR(top(analyzer, OG_ANALYZER_HELD), -20, 0.05);
  CHECK(top(analyzer, OG_ANALYZER_LATEST) == OG_ANALYZER_SILENCE_DB);
  CHECK(og_processor_get(analyzer, OG_ANALYZER_PEAK_FREQ) == 0);

  og_processor_set(analyzer, OG_ANALYZER_HOLD, 0);
  render(analyzer, second);
  CHECK(display(analyzer, OG_ANALYZER_HELD).count == 0);
  og_processor_set(analyzer, OG_ANALYZER_HOLD, 1);
  render(analyzer, second);
  CHECK_BELOW(top(analyzer, OG_ANALYZER_HELD), -40);
}

TEST(each_source_measures_its_own_signal) {
  const Sound sound = add_sine(sound_new(RATE, 2, 0.5), 1000, 0.5, 0);
  for (uint32_t k = 0; k < sound.frames; ++k) sound.samples[1][k] *= 0.2f;
  const double amplitudes[] = {
      [OG_SOURCE_LEFT] = 0.5, [OG_SOURCE_RIGHT] = 0.1, [OG_SOURCE_MID] = 0.3, [OG_SOURCE_SIDE] = 0.2};
  for (size_t source = 0; source < OG_COUNT(amplitudes); ++source) {
    OgProcessor* analyzer = OPEN(&og_analyzer_effect, sound, {OG_ANALYZER_SOURCE, source});
    CHECK_BELOW(sound_residual_db(render(analyzer, sound), sound), -300);
    CHECK_NEAR(og_db_to_gain(og_processor_get(analyzer, OG_ANALYZER_PEAK_LEVEL)), amplitudes[source], 1e-5);
  }
}

TEST(readings_depend_neither_on_blocks_nor_on_watchers) {
  const View   view    = {700, OG_WINDOW_HANN, {20, 4000, false}};
  const Sound  sound   = add_noise(add_sine(sound_new(RATE, 1, 1.5), 333, 0.3, 0), 0.03);
  OgProcessor *watched = watch(sound, view), *alone = watch(sound, view);
  og_displays_watch(og_processor_displays(alone), 0);
  render_into(watched, sound, sound_new(RATE, 1, 1.5), 1);
  render_into(alone, sound, sound_new(RATE, 1, 1.5), 1000);
  for (uint32_t i = OG_ANALYZER_PEAK_FREQ; i < OG_ANALYZER_PARAM_COUNT; ++i) {
    CHECK(og_processor_get(watched, i) == og_processor_get(alone, i) && og_processor_get(alone, i) != 0);
  }
  for (uint32_t i = 0; i < OG_ANALYZER_DISPLAY_COUNT; ++i) CHECK(display(alone, i).serial == 0);
}

TEST(any_two_ends_make_an_axis) {
  const float ends[][4] = {
      {500, 100, 100, 500}, {70, 70, 70, 71}, {20, 20000, 20, 4000}, {9000, 20000, 3999, 4000}};
  for (size_t i = 0; i < OG_COUNT(ends); ++i) {
    const float values[OG_ANALYZER_PARAM_COUNT] = {
        [OG_ANALYZER_FREQ_LOW] = ends[i][0], [OG_ANALYZER_FREQ_HIGH] = ends[i][1]};
    const OgAxis axis = og_analyzer_axis(values, RATE);
    CHECK(axis.low_hz == ends[i][2] && axis.high_hz == ends[i][3]);
  }
}

TEST(displays_stay_sane_while_the_controls_jump_about) {
  static const double RATES_HZ[] = {8000, 44100, 384000};
  for (size_t i = 0; i < OG_COUNT(RATES_HZ); ++i) {
    const Sound  sound    = add_noise(sound_new(RATES_HZ[i], 2, 0.1), 0.1);
    OgProcessor* analyzer = watch(sound, (View){10, OG_WINDOW_HANN, {1, 192000, false}});
    for (int trial = 0; trial < 4e5 / RATES_HZ[i] + 10; ++trial) {
      render(analyzer, sound);
      for (uint32_t index = 0; index < OG_ANALYZER_DISPLAY_COUNT; ++index) {
        const OgDisplay shown = display(analyzer, index);
        for (uint32_t k = 0; k < shown.count; ++k)
          if (!CHECK_BETWEEN(shown.values[k], -200, 192000)) return;
      }
      for (uint32_t row = OG_ANALYZER_WINDOW; row < OG_ANALYZER_PEAK_FREQ; ++row) {
        const float normal = og_clamp((float)random_between(-0.15, 1.15), 0, 1);
        og_processor_set(analyzer, row, og_param_from_normal(&og_analyzer_info.params[row], normal));
      }
    }
    og_arena_free(test_arena());
  }
}

TEST(a_reset_forgets_even_the_longest_window) {
  const View   view = {4000, OG_WINDOW_RECTANGULAR, {20, 4000, false}};
  const Sound  tone = add_sine(sound_new(RATE, 1, 1.5), 500, 0.01, 0);
  OgProcessor* used = analyse(add_noise(sound_new(RATE, 1, 5), 0.5), view);
  og_processor_reset(used);
  render(used, tone);
  const float* fresh = levels(analyse(tone, view), OG_ANALYZER_SPECTRUM);
  CHECK_BELOW(residual_db(levels(used, OG_ANALYZER_SPECTRUM), fresh, POINTS), -300);
}

TEST(in_noise_the_peak_never_leaves_the_band) {
  const View   view     = {20, OG_WINDOW_KAISER, {900, 1000}};
  const Sound  noise    = add_noise(sound_new(RATE, 1, 10), 0.1);
  OgProcessor* analyzer = watch(noise, view);
  og_displays_watch(og_processor_displays(analyzer), 0);
  for (uint32_t at = 0; at < noise.frames; at += 200) {
    render(analyzer, sound_part(noise, at, 200));
    const float peak_hz = og_processor_get(analyzer, OG_ANALYZER_PEAK_FREQ);
    if (peak_hz != 0) CHECK_BETWEEN(peak_hz, view.axis.low_hz, view.axis.high_hz);
  }
}
