#include "align/alignment.h"
#include "aligning.h"

#include <string.h>

TEST(by_default_it_only_delays_by_its_latency) {
  const Sound  in      = dry_pair(100, 1, 1.5);
  OgProcessor* aligner = open_effect(&og_align_effect, in, NULL, 0);
  CHECK_BELOW(sound_residual_db(render_aligned(aligner, in), in), -300);
  CHECK_NEAR(og_processor_get(aligner, OG_LATENCY), 0.052 * RATE + 36, 0);
}

TEST(it_finds_any_delay_and_polarity_and_then_the_channels_cancel) {
  static const float  RANGES_MS[] = {1, 10, 50, 85, 200, 50, 50};
  static const double RATES[]     = {16000, 8000, 48000, 16000, 16000, 44100, 96000};
  for (size_t i = 0; i < OG_COUNT(RATES); ++i) {
    const double sign  = i % 2 ? -1 : 1,
                 delay = random_between(0.5, 1) * (i % 4 < 2 ? 0.001 : -0.001) * RANGES_MS[i] * RATES[i];
    check_context("%g frames at %g Hz", delay, RATES[i]);
    const Sound  in      = microphone_pair(RATES[i], RANGES_MS[i] > 50 ? 4 : 2,
                                           (Placing){delay, sign, 40, fmin(0.45 * RATES[i], 20000)});
    OgProcessor* aligner = learn_from(in, RANGES_MS[i]);
    CHECK_NEAR(found_delay(aligner), delay, 0.001);
    CHECK_NEAR(og_processor_get(aligner, OG_ALIGN_FOUND_MS), 1000 * delay / RATES[i], 1e-4);
    CHECK(og_processor_get(aligner, OG_ALIGN_FOUND_POLARITY) == sign);
    CHECK_ABOVE(og_processor_get(aligner, OG_ALIGN_CONFIDENCE), 0.95);

    const Sound part = between(in, 0, 1), out = play_back(aligner, part);
    CHECK(!memcmp(out.samples[0], part.samples[0], part.frames * sizeof(float)));
    CHECK_BELOW(null_db(between(out, 0.25, 0.75)), -65);
  }
}

TEST(it_works_in_a_room_and_on_a_narrow_band) {
  static const struct {
    Placing placing;
    double  tolerance;
  } CASES[] = {{{321.4, 0.3, 40, 7000, true}, 0.02},
               {{-77.7, -1, 300, 3400, true}, 0.05},
               {{200.2, -1, 30, 250, false}, 0.05},
               {{-500.6, 1, 2000, 3000, false}, 0.01}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("case %zu", i);
    const OgProcessor* aligner = learn_from(add_noise(microphone_pair(RATE, 4, CASES[i].placing), 0.003), 50);
    CHECK_NEAR(found_delay(aligner), CASES[i].placing.delay_frames, CASES[i].tolerance);
    CHECK(og_processor_get(aligner, OG_ALIGN_FOUND_POLARITY) * CASES[i].placing.gain > 0);
  }
}

TEST(nothing_moves_without_one_clear_delay) {
  const Sound silence = sound_new(RATE, 2, 3), tone = silence_like(silence), one_sided = dry_pair(9, 0, 3);
  for (uint32_t i = 0; i < tone.frames; ++i) {
    for (uint32_t c = 0; c < 2; ++c) tone.samples[c][i] = (float)sin(0.1 * i + c);
  }
  const Sound sounds[] = {silence, add_noise(silence_like(silence), 0.1), tone, one_sided,
                          dry_pair(0.06 * RATE, 1, 3)};
  for (size_t i = 0; i < OG_COUNT(sounds); ++i) {
    check_context("sound %zu", i);
    const OgProcessor* aligner = learn_from(sounds[i], 50);
    CHECK(found_delay(aligner) == 0);
    CHECK_BELOW(og_processor_get(aligner, OG_ALIGN_CONFIDENCE), 0.45);
  }
}

TEST(what_was_found_outlasts_silence_and_unrelated_sound) {
  const Sound  in      = dry_pair(-45.67, -1, 2);
  OgProcessor* aligner = learn_from(in, 50);
  render(aligner, silence_like(in));
  CHECK_NEAR(found_delay(aligner), -45.67, 0.002);
  render(aligner, add_noise(sound_new(RATE, 2, 8), 0.1));
  CHECK_NEAR(found_delay(aligner), -45.67, 0.03);
  CHECK_ABOVE(og_processor_get(aligner, OG_ALIGN_CONFIDENCE), 0.9);
}

TEST(it_follows_a_moved_microphone_while_learning_and_holds_when_not) {
  OgProcessor* aligner = learn_from(dry_pair(10.5, 1, 3), 50);
  render(aligner, dry_pair(-200.25, -1, 2.5));
  CHECK_NEAR(found_delay(aligner), -200.25, 0.002);
  const double held = found_delay(aligner);
  og_processor_set(aligner, OG_ALIGN_LEARN, 0);
  render(aligner, dry_pair(33, 1, 4));
  CHECK(found_delay(aligner) == held);
  og_processor_set(aligner, OG_ALIGN_FORGET, 1);
  render(aligner, dry_pair(33, 1, 0.1));
  CHECK(found_delay(aligner) == 0 && og_processor_get(aligner, OG_ALIGN_FOUND_POLARITY) == 1);
}

TEST(it_follows_a_move_of_less_than_a_frame) {
  OgProcessor* aligner = learn_from(dry_pair(10.5, 1, 6), 50);
  render(aligner, dry_pair(10.8, 1, 4));
  CHECK_NEAR(found_delay(aligner), 10.8, 0.01);
}

TEST(the_correction_is_flat_and_true_to_20_khz) {
  static const double FREQS_HZ[] = {20, 1000, 9000, 17000, 19500, 20000};
  for (size_t i = 0; i < 3 * OG_COUNT(FREQS_HZ); ++i) {
    const double freq_hz = FREQS_HZ[i / 3];
    const float  trim_ms = (float)(i % 3 ? random_between(-2, 2) : 0.5 / 44.1);
    check_context("%g Hz, %g ms", freq_hz, trim_ms);
    const Sound in = add_sine(sound_new(44100, 2, 0.15), freq_hz, 1, 0);
    const Sound out =
        between(render_aligned(ALIGNER(in, {OG_ALIGN_TRIM, trim_ms}, {OG_ALIGN_RANGE, 1}), in), 0.01, 0.14);
    const Tone left  = fit_tone(out.samples[0], out.frames, freq_hz, 44100),
               right = fit_tone(out.samples[1], out.frames, freq_hz, 44100);
    CHECK_NEAR(2 * to_db(right.amplitude), 0, 0.001);
    CHECK_NEAR(remainder(right.phase_turns - left.phase_turns - 0.001 * trim_ms * freq_hz, 1), 0, 2e-5);
  }
}

TEST(polarity_can_be_forced_and_the_meter_shows_the_result) {
  static const double CORRELATIONS[] = {[OG_ALIGN_AUTO] = 1, [OG_ALIGN_NORMAL] = -1, [OG_ALIGN_INVERTED] = 1};
  const Sound         in             = dry_pair(7.3, -0.5, 3);
  for (int polarity = OG_ALIGN_AUTO; polarity <= OG_ALIGN_INVERTED; ++polarity) {
    OgProcessor* aligner = ALIGNER(in, {OG_ALIGN_POLARITY, (float)polarity});
    render(aligner, in);
    CHECK_NEAR(og_processor_get(aligner, OG_ALIGN_CORRELATION), CORRELATIONS[polarity], 0.01);
  }
}

TEST(neither_learning_nor_the_controls_click) {
  const Sound  in = microphone_pair(RATE, 4, (Placing){400.4, -3, 40, 900}), out = silence_like(in);
  OgProcessor* aligner = ALIGNER(in, {OG_ALIGN_TRIM, 0});
  for (int i = 0; i < 200; ++i) {
    if (i > 100) og_processor_set(aligner, OG_ALIGN_TRIM, (float)random_between(-2, 2));
    if (i > 150) og_processor_set(aligner, OG_ALIGN_POLARITY, (float)random_below(3));
    render_into(aligner, between(in, 0.02 * i, 0.02 * (i + 1)), between(out, 0.02 * i, 0.02 * (i + 1)), 64);
  }
  CHECK_NEAR(found_delay(aligner), 400.4, 0.01);
  CHECK_BELOW(click_db(between(out, 0.2, 4).samples[1], between(out, 0.2, 4).frames, RATE), -90);
}

TEST(the_alignment_is_kept_as_a_time_and_an_impossible_one_is_refused) {
  OgProcessor* learned = learn_from(dry_pair(-123.4, -1, 2), 50);
  const Sound  in      = microphone_pair(48000, 0.5, (Placing){-370.2, -1, 40, 7000});
  OgProcessor* aligner = ALIGNER(in, {OG_ALIGN_LEARN, 0});
  REQUIRE(!carry_learned(aligner, learned, &og_align_effect));

  static const float IMPOSSIBLE[][OG_ALIGN_STORED_COUNT] = {
      {1e6f, 48000, 1, 1}, {1, 0, 1, 1},           {1, 48000, 0, 1},
      {1, 48000, 1, 2},    {1, 48000, 1, 1, 0.3f}, {1, 48000, 1, 1, 0, 0.4f}};
  for (size_t i = 0; i < OG_COUNT(IMPOSSIBLE); ++i) {
    CHECK(offer_learned(aligner, &og_align_effect, IMPOSSIBLE[i], OG_ALIGN_STORED_COUNT));
  }
  CHECK_BELOW(null_db(between(render_aligned(aligner, in), 0.01, 0.49)), -65);
  CHECK_NEAR(found_delay(aligner), -370.2, 0.002);
}

TEST(the_sound_depends_on_neither_the_block_size_nor_the_displays) {
  const Sound in = microphone_pair(RATE, 3, (Placing){55.5, 1, 40, 7000, true});
  Sound       outs[2];
  for (uint32_t watched = 0; watched < 2; ++watched) {
    OgProcessor* aligner = ALIGNER(in, {OG_ALIGN_LEARN, 0});
    outs[watched]        = silence_like(in);
    og_displays_watch(og_processor_displays(aligner), watched ? UINT32_MAX : 0);
    render_into(aligner, between(in, 0, 1), between(outs[watched], 0, 1), watched ? 7 : 4096);
    og_processor_set(aligner, OG_ALIGN_LEARN, 1);
    render_into(aligner, between(in, 1, 3), between(outs[watched], 1, 3), watched ? 7 : 4096);
    CHECK_NEAR(found_delay(aligner), 55.5, 0.1);
  }
  CHECK_BELOW(sound_residual_db(outs[1], outs[0]), -300);
}

TEST(the_displays_show_the_peak_and_the_phase_before_and_after) {
  const Sound  in       = dry_pair(4, -1, 3);
  OgProcessor* aligner  = ALIGNER(in, {OG_ALIGN_RANGE, 1});
  OgDisplays*  displays = og_processor_displays(aligner);
  og_displays_watch(displays, UINT32_MAX);
  render(aligner, in);

  const float* lags = og_display_latest(displays, OG_ALIGN_LAGS).values;
  CHECK_BELOW(lags[OG_ALIGN_LAG_POINTS * 5 / 8], -0.95);
  CHECK_NEAR(lags[OG_ALIGN_LAG_POINTS * 3 / 8], 0, 0.1);

  enum { AT_200_HZ = 85, AT_20_KHZ = 255 };
  const float* phase = og_display_latest(displays, OG_ALIGN_PHASE).values + AT_200_HZ;
  CHECK_NEAR(phase[OG_ALIGN_PHASE_BEFORE * OG_ALIGN_PHASE_POINTS], 180 - 360 * 4 * 200 / RATE, 1);
  CHECK_NEAR(phase[OG_ALIGN_PHASE_AFTER * OG_ALIGN_PHASE_POINTS], 0, 1);
  CHECK_ABOVE(phase[OG_ALIGN_PHASE_COHERENCE * OG_ALIGN_PHASE_POINTS], 0.7);
  CHECK(phase[OG_ALIGN_PHASE_COHERENCE * OG_ALIGN_PHASE_POINTS + AT_20_KHZ - AT_200_HZ] == 0);
}
