// What the denoiser does to sound once it knows the noise.
#include "denoising.h"

TEST(with_no_profile_it_only_delays_by_its_latency) {
  static const double LATENCY_MS[] = {12.5, 50, 100};
  for (uint32_t resolution = 0; resolution < OG_DENOISE_RESOLUTION_COUNT; ++resolution) {
    const Sound  in       = hiss(48000, 2, 0.3);
    OgProcessor* denoiser = DENOISER(in, {OG_DENOISE_RESOLUTION, (float)resolution});
    CHECK_BELOW(sound_residual_db(render_aligned(denoiser, in), in), -300);
    CHECK_NEAR(og_processor_get(denoiser, OG_LATENCY), 48 * LATENCY_MS[resolution], 0);
    CHECK(og_processor_get(denoiser, OG_DENOISE_HAS_PROFILE) == 0);
  }
}

// Musical noise, or any change of colour, would show as a difference from the scaled input.
TEST(what_remains_of_noise_is_the_same_noise_quieter) {
  for (uint32_t setting = 0; setting < 2 * OG_DENOISE_RESOLUTION_COUNT; ++setting) {
    const uint32_t channels = 1 + setting % 2, resolution = setting / 2;
    check_context("%u channels, resolution %u", channels, resolution);
    const Sound  noise = add_hum(add_rumble(hiss(RATE, channels, 5), 0.02), 60, 0.01);
    OgProcessor* denoiser =
        teach(DENOISER(noise, {OG_DENOISE_RESOLUTION, (float)resolution}), between(noise, 0, 2));
    const Sound out     = between(render_aligned(denoiser, between(noise, 2, 5)), 0, 2.8);
    const Sound quieter = add_sound(silence_like(out), between(noise, 2, 4.8), 0.1);
    CHECK_BELOW(error_db(out, quieter, quieter), -15);
  }
}

TEST(noise_that_swells_and_ebbs_does_not_break_through) {
  const Sound  noise    = hiss(48000, 1, 3);
  OgProcessor* denoiser = teach(DENOISER(noise, LEARNING), between(noise, 0, 1.5));
  for (uint32_t i = 0; i < noise.frames; ++i)
    noise.samples[0][i] *= (float)og_db_to_gain(2.5 * sin(i * 1e-4));
  CHECK_NEAR(gain_on(denoiser, noise, 0), -20, 0.3);
}

TEST(the_reduction_is_the_one_asked_for) {
  static const float REDUCTIONS[] = {0, 6, 24, 48};
  const Sound        noise        = hiss(RATE, 2, 3);
  for (size_t i = 0; i < OG_COUNT(REDUCTIONS); ++i) {
    OgProcessor* denoiser =
        teach(DENOISER(noise, {OG_DENOISE_REDUCTION, REDUCTIONS[i]}), between(noise, 0, 2));
    CHECK_NEAR(gain_on(denoiser, between(noise, 2, 3), 0), -REDUCTIONS[i], 0.3);
  }
}

static double speech_error_db(Sound speech, Sound noise, float sensitivity) {
  OgProcessor* denoiser =
      teach(DENOISER(speech, {OG_DENOISE_SENSITIVITY, sensitivity}), between(noise, 0, 2));
  const Sound behind = between(noise, 2, 2 + speech.frames / speech.rate_hz);
  return error_db(render_aligned(denoiser, add_sound(copy_of(speech), behind, 1)), speech, behind);
}

TEST(speech_comes_nearer_to_the_clean_recording_and_nearer_still_in_stereo) {
  const Sound stereo = add_speech(sound_new(RATE, 2, 3), 0.1), noise = hiss(RATE, 2, 5);
  Sound       mono = stereo, mono_noise = noise;
  mono.channels = mono_noise.channels = 1;
  const double in_mono                = speech_error_db(mono, mono_noise, 0);
  CHECK_BELOW(in_mono, -5.5);
  CHECK_BELOW(speech_error_db(stereo, noise, 0), in_mono - 1.5);
  CHECK_ABOVE(speech_error_db(mono, mono_noise, -9), in_mono + 2);
}

TEST(hum_is_taken_from_under_a_louder_note) {
  static const double MAINS_HZ[] = {50, 49.93, 60.08};
  for (size_t i = 0; i < OG_COUNT(MAINS_HZ); ++i) {
    check_context("%g Hz", MAINS_HZ[i]);
    const Sound noise =
        add_hum(add_noise(sound_new(i ? RATE : 44100, 1 + i % 2, 5), 3e-4), MAINS_HZ[i], 0.01);
    const Sound note = add_note(silence_like(between(noise, 2, 5)), 73.4, 0.2, 0.005);
    CHECK_BELOW(speech_error_db(note, noise, 0), -14);
  }
}

TEST(an_edit_in_the_hum_lets_none_through) {
  const Sound noise = add_noise(sound_new(RATE, 1, 4), 3e-4);
  add_hum(between(noise, 0, 3), 50, 0.01);
  add_hum(between(noise, 3, 4), 50, 0.01);
  OgProcessor* denoiser = teach(DENOISER(noise, LEARNING), between(noise, 0, 2));
  CHECK_NEAR(gain_on(denoiser, between(noise, 2, 4), 1.06), -20, 0.5);
}

TEST(a_steady_tone_does_not_flicker) {
  const Sound  noise    = add_noise(sound_new(RATE, 1, 2), 0.05);
  OgProcessor* denoiser = teach(DENOISER(noise, LEARNING), noise);
  // Alone, but so little over the profile that its gain is well under 1.
  const Sound out =
      between(render_aligned(denoiser, add_sine(sound_new(RATE, 1, 1.5), 1003.7, 0.02, 0)), 0.5, 1.2);
  const Tone tone = fit_tone(out.samples[0], out.frames, 1003.7, RATE);
  CHECK_BETWEEN(tone.amplitude, 0.01, 0.0195);
  CHECK_BELOW(tone.rest_db, -45);
}

TEST(a_source_stays_where_it_is_in_the_image) {
  static const double GAINS[] = {0, 0.5, -1};
  for (size_t i = 0; i < OG_COUNT(GAINS); ++i) {
    check_context("right at %g", GAINS[i]);
    const Sound  source   = microphone_pair(RATE, 2, (Placing){5.3, GAINS[i], 300, 3000});
    const Sound  noise    = add_noise(silence_like(source), 0.04);
    OgProcessor* denoiser = teach(DENOISER(source, LEARNING), noise);
    const Sound  out      = render_aligned(denoiser, add_noise(copy_of(source), 0.04));
    // The projection on the source is the gain, and falls if the delay between the channels moves.
    double kept[2] = {0};
    for (uint32_t c = 0; c < 2; ++c) {
      for (uint32_t k = 0; k < out.frames; ++k)
        kept[c] += out.samples[c][k] * source.samples[c][k] / (double)out.frames;
    }
    const double left = kept[0] / mean_power(source.samples[0], out.frames);
    CHECK_ABOVE(left, 0.85);
    if (GAINS[i] == 0) {
      CHECK_BELOW(to_db(mean_power(out.samples[1], out.frames) / (0.04 * 0.04)), -12);
    } else {
      CHECK_NEAR(2 * to_db(kept[1] / mean_power(source.samples[1], out.frames) / left), 0, 0.3);
    }
  }
}

TEST(no_noise_comes_ahead_of_an_attack) {
  for (uint32_t resolution = OG_DENOISE_STANDARD; resolution <= OG_DENOISE_FINE; ++resolution) {
    const Sound noise = hiss(RATE, 1, 2), hit = sound_new(RATE, 1, 1);
    add_noise(between(hit, 0.5, 0.53), 0.3);
    OgProcessor* denoiser = teach(DENOISER(noise, {OG_DENOISE_RESOLUTION, (float)resolution}), noise);
    const Sound  out      = render_aligned(denoiser, add_noise(copy_of(hit), 0.01));
    CHECK_BELOW(gain_db(between(out, 0.46, 0.492), noise), -17);
    CHECK_BELOW(error_db(between(out, 0.5, 0.53), between(hit, 0.5, 0.53), noise), 1.5);
  }
}

TEST(smoothing_lengthens_what_follows_a_sound) {
  const Sound noise = hiss(RATE, 1, 2), in = hiss(RATE, 1, 1);
  add_noise(between(in, 0.3, 0.5), 0.1);
  double after_db[2];
  for (int i = 0; i < 2; ++i) {
    OgProcessor* denoiser = teach(DENOISER(noise, {OG_DENOISE_SMOOTHING, (float)i}), noise);
    after_db[i]           = gain_db(between(render_aligned(denoiser, in), 0.55, 0.65), noise);
  }
  CHECK_ABOVE(after_db[1], after_db[0] + 6);
}

TEST(listening_plays_exactly_what_is_removed) {
  const Sound in      = add_speech(add_hum(hiss(RATE, 2, 2), 50, 0.02), 0.1);
  const Sound kept    = render_aligned(DENOISER(in, ADAPTIVE), in);
  const Sound removed = render_aligned(DENOISER(in, ADAPTIVE, {OG_DENOISE_LISTEN, 1}), in);
  CHECK_BETWEEN(gain_db(removed, in), -25, -8);
  CHECK_BELOW(error_db(add_sound(kept, removed, 1), in, in), -130);
}

TEST(no_control_clicks) {
  static const OgSetting MOVES[] = {
      {OG_DENOISE_REDUCTION, 0},    {OG_DENOISE_REDUCTION, 48},    {OG_DENOISE_LISTEN, 1},
      {OG_DENOISE_LISTEN, 0},       {OG_DENOISE_SENSITIVITY, -12}, {OG_DENOISE_SMOOTHING, 1},
      {OG_DENOISE_SENSITIVITY, 12}, {OG_DENOISE_TONAL, -48},       {OG_DENOISE_TILT, 6},
      {OG_DENOISE_TONAL, 0},        {OG_DENOISE_FORGET, 1},        {OG_DENOISE_LEARN, 1}};
  const size_t moves    = OG_COUNT(MOVES);
  const Sound  tone     = add_sine(sound_new(RATE, 1, 1 + 0.4 * (double)moves), 317, 0.5, 0),
              out       = silence_like(tone);
  OgProcessor* denoiser = DENOISER(tone, LEARNING);
  render_into(denoiser, between(tone, 0, 1), between(out, 0, 1), 64);
  og_processor_set(denoiser, OG_DENOISE_LEARN, 0);
  for (size_t i = 0; i < moves; ++i) {
    const double start = 1 + 0.4 * (double)i;
    og_processor_set(denoiser, MOVES[i].param, MOVES[i].value);
    render_into(denoiser, between(tone, start, start + 0.4), between(out, start, start + 0.4), 64);
  }
  CHECK_BELOW(click_db(out.samples[0] + (size_t)RATE / 2, out.frames - (uint32_t)RATE / 2, RATE), -80);
}

TEST(the_sound_depends_on_neither_the_block_size_nor_the_displays) {
  const Sound in = add_hum(hiss(22050, 2, 2.5), 60, 0.02);
  add_speech(between(in, 1.5, 2.5), 0.1);
  add_noise(between(in, 2.3, 2.32), 0.5);
  for (uint32_t resolution = 0; resolution < OG_DENOISE_RESOLUTION_COUNT; ++resolution) {
    const Sound  expected = render(DENOISER(in, ADAPTIVE, {OG_DENOISE_RESOLUTION, (float)resolution}), in);
    OgProcessor* denoiser = DENOISER(in, ADAPTIVE, {OG_DENOISE_RESOLUTION, (float)resolution});
    const Sound  out      = silence_like(in);
    og_displays_watch(og_processor_displays(denoiser), UINT32_MAX);
    render_into(denoiser, in, out, 1 + random_below(50));
    CHECK_BELOW(sound_residual_db(out, expected), -300);
  }
}

TEST(the_displays_show_the_noise_on_the_input_spectrum_and_the_gain_under_it) {
  const Sound  noise    = hiss(48000, 1, 2);
  OgProcessor* denoiser = teach(DENOISER(noise, LEARNING), noise);
  OgDisplays*  displays = og_processor_displays(denoiser);
  og_displays_watch(displays, UINT32_MAX);
  enum { LOOKS = 20, AT_200_HZ = 85, AT_2_KHZ = 170 };
  const Sound in    = add_sine(hiss(48000, 1, 0.1 * LOOKS), 2000, 0.3, 0);
  double      input = 0, shown = 0;
  for (int look = 0; look < LOOKS; ++look) {
    render(denoiser, between(in, 0.1 * look, 0.1 * (look + 1)));
    for (int point = AT_200_HZ - 30; point < AT_200_HZ + 30; ++point) {
      input += pow(10, 0.1 * og_display_latest(displays, OG_INPUT_SPECTRUM).values[point]) * (look > 1);
      shown += pow(10, 0.1 * og_display_latest(displays, OG_DENOISE_NOISE).values[point]) * (look > 1);
    }
  }
  CHECK_NEAR(to_db(shown / input), 0, 1.5);
  CHECK_NEAR(og_display_latest(displays, OG_DENOISE_GAIN).values[AT_200_HZ], -20, 1);
  CHECK_NEAR(og_display_latest(displays, OG_DENOISE_GAIN).values[AT_2_KHZ], 0, 0.1);
}
