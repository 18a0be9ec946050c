// Finding flat tops, and rebuilding them.
#include "repairing.h"

static Sound declip(Sound in) {
  return render_aligned(REPAIRER(in, {OG_REPAIR_DECLICK, 0}), in);
}

TEST(peaks_come_back_at_any_rate_and_only_clipped_samples_move_and_only_outwards) {
  static const double RATES[] = {8000, 44100, 96000, 384000};
  for (size_t r = 0; r < OG_COUNT(RATES); ++r) {
    check_context("%g Hz", RATES[r]);
    const Sound clean = chord(RATES[r], 1, 0.5), in = clipped(clean, -0.3f, 0.3f), out = declip(in);
    CHECK_ABOVE(gained_db(out, in, clean), RATES[r] > 96000 ? 6 : 10);
    uint32_t wrong = 0;
    for (uint32_t i = 0; i < in.frames; ++i) {
      const float was = in.samples[0][i], is = out.samples[0][i];
      wrong += fabsf(was) < 0.3f ? is != was : is / was < 1;
    }
    CHECK(wrong == 0);
  }
}

TEST(each_side_has_its_own_limit_or_none) {
  static const float LIMITS[][2] = {{-1, 0.25f}, {-0.25f, 1}, {-0.33f, 0.22f}};
  const Sound        clean       = chord(24000, 2, 0.6);
  for (size_t i = 0; i < OG_COUNT(LIMITS); ++i) {
    check_context("%g to %g", LIMITS[i][0], LIMITS[i][1]);
    const Sound in = clipped(clean, LIMITS[i][0], LIMITS[i][1]);
    CHECK_ABOVE(gained_db(declip(in), in, clean), 10);
  }
}

static Sound faded(Sound sound, double start_db, double db_a_second) {
  for (uint32_t i = 0; i < sound.frames; ++i)
    sound.samples[0][i] *= (float)og_db_to_gain(start_db + db_a_second * i / sound.rate_hz);
  return sound;
}

static Sound dithered(Sound sound) {
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double dither = random_between(0, 1) - random_between(0, 1);
    sound.samples[0][i] = (float)(round(32768 * (double)sound.samples[0][i] + dither) / 32768);
  }
  return sound;
}

TEST(a_later_gain_or_fade_and_dither_do_not_hide_the_clipping) {
  static const double CHANGES[][2] = {{-20, 0}, {5, 0}, {0, -6}, {-10, 6}};
  for (size_t i = 0; i < OG_COUNT(CHANGES); ++i) {
    check_context("%g dB and %g dB a second", CHANGES[i][0], CHANGES[i][1]);
    const Sound clean = chord(48000, 1, 0.6);
    const Sound in    = dithered(faded(clipped(clean, -0.27f, 0.27f), CHANGES[i][0], CHANGES[i][1]));
    CHECK_ABOVE(gained_db(declip(in), in, faded(clean, CHANGES[i][0], CHANGES[i][1])), 10);
  }
}

TEST(what_only_looks_flat_passes_exactly) {
  const Sound like     = sound_new(48000, 1, 0.4);
  const Sound sounds[] = {
      add_sine(silence_like(like), 20, 0.9, 0),
      add_sine(silence_like(like), 1000, 0.9, 1.0 / 96), // Each peak falls between two equal samples.
      dithered(add_sine(silence_like(like), 40, 0.001, 0)),
      dithered(add_sine(silence_like(like), 40, 0.05, 0)),
      clipped(add_sine(silence_like(like), 101, 1e6, 0.1), -0.5f, 0.5f), // A square wave.
      add_sine(silence_like(like), 0, 0.5, 0.125),                       // An offset.
      add_noise(silence_like(like), 0.2),
  };
  for (size_t i = 0; i < OG_COUNT(sounds); ++i) {
    check_context("sound %zu", i);
    CHECK(samples_changed(declip(sounds[i]), sounds[i]) == 0);
  }
}

TEST(the_peaks_are_counted_and_the_headroom_follows_the_gain) {
  const Sound clean = add_sine(sound_new(16000, 1, 1), 100, 1.25, 0);
  for (uint32_t i = 0; i < clean.frames; ++i)
    clean.samples[0][i] *= og_fade((float)og_min_u32(i, clean.frames - i) / 2000);
  const Sound in    = clipped(clean, -1, 1);
  uint32_t    flats = 0;
  for (uint32_t i = 1; i < in.frames; ++i)
    flats += fabsf(in.samples[0][i]) == 1 && fabsf(in.samples[0][i - 1]) < 1;
  OgProcessor* repairer = REPAIRER(in, AS_IT_COMES);
  render_aligned(repairer, in);
  CHECK_NEAR(og_processor_get(repairer, OG_REPAIR_PEAKS), flats, 2);
  CHECK(og_processor_get(repairer, OG_REPAIR_CLICKS) == 0);
  CHECK_NEAR(og_processor_get(repairer, OG_REPAIR_HEADROOM), -to_db(1.25 * 1.25), 0.3);
  og_processor_set(repairer, OG_REPAIR_GAIN, -6);
  og_processor_run(repairer, NULL, NULL, 0);
  CHECK_NEAR(og_processor_get(repairer, OG_REPAIR_HEADROOM), 6 - to_db(1.25 * 1.25), 0.3);
  og_processor_set(repairer, OG_REPAIR_CLEAR, 1);
  og_processor_run(repairer, NULL, NULL, 0);
  CHECK(og_processor_get(repairer, OG_REPAIR_PEAKS) == 0);
  CHECK(og_processor_get(repairer, OG_REPAIR_HEADROOM) == OG_REPAIR_MOST_HEADROOM_DB);
}
