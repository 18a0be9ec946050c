// What the equaliser does by listening to its input: the match, and the automatic gain.
#include "check.h"
#include "rig.h"

// The same noise in both channels, and a little that differs.
static Sound coloured_noise(Rig rig, double seconds, double rms) {
  const Sound noise = add_noise(sound_new(rig.rate_hz, 2, seconds), rms);
  for (uint32_t k = 0; k < noise.frames; ++k)
    noise.samples[1][k] = noise.samples[0][k] + 0.3f * noise.samples[1][k];
  return render(open_rig(&rig), noise);
}

static void learn(OgProcessor* eq, uint32_t row, Sound sound) {
  og_processor_set(eq, row, 1);
  render(eq, sound);
  og_processor_set(eq, row, 0);
  render(eq, sound_part(sound, 0, 1));
}

TEST(a_match_undoes_a_colouring_whatever_the_levels_and_rates) {
  const Rig    plain = {32000, 2, OG_EQ_MINIMUM, OG_EQ_LOW}, fast = {48000, 2, OG_EQ_MINIMUM, OG_EQ_LOW};
  const Rig    nasal     = {32000, 2, OG_EQ_MINIMUM, OG_EQ_LOW, {band_of(OG_EQ_BELL, 3000, -10, 1.5)}};
  OgProcessor *elsewhere = open_rig(&fast), *eq = open_rig(&plain);
  learn(elsewhere, OG_EQ_LEARN_REFERENCE, coloured_noise(fast, 12, 0.2));
  REQUIRE(!carry_learned(eq, elsewhere, &og_eq_effect));
  CHECK_NEAR(played_db(eq, &plain, 0, 3000), 0, 0.001);

  learn(eq, OG_EQ_LEARN, coloured_noise(nasal, 12, 0.01));
  learn(eq, OG_EQ_LEARN, sound_new(plain.rate_hz, 2, 0.5));
  CHECK_NEAR(played_db(eq, &plain, 0, 3000), 9.3, 0.6);
  CHECK_NEAR(played_db(eq, &plain, 0, 400), 0, 0.7);
  CHECK_NEAR(played_db(eq, &plain, 0, 15500), 0, 0.5);

  OgProcessor* reopened = open_rig(&plain);
  REQUIRE(!carry_learned(reopened, eq, &og_eq_effect));
  CHECK(played_db(reopened, &plain, 0, 3000) == played_db(eq, &plain, 0, 3000));
  og_processor_set(eq, OG_EQ_MATCH_LIMIT, 4);
  CHECK_NEAR(played_db(eq, &plain, 0, 3000), 4, 0.02);
  og_processor_set(reopened, OG_EQ_MATCH_SMOOTHING, 36);
  CHECK_BETWEEN(played_db(reopened, &plain, 0, 3000), 1, 4);
}

// The loudness of the last second by ITU-R BS.1770, whose two filters are given for 48 kHz.
static double loudness_db(Sound sound) {
  static const double FILTERS[2][5] = {
      {1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585},
      {1, -2, 1, -1.99004745483398, 0.99007225036621}};
  double energy = 0;
  for (uint32_t c = 0; c < sound.channels; ++c) {
    double states[2][2] = {{0}};
    for (uint32_t k = 0; k < sound.frames; ++k) {
      double sample = sound.samples[c][k];
      for (int stage = 0; stage < 2; ++stage) {
        const double *f = FILTERS[stage], in = sample;
        sample           = f[0] * in + states[stage][0];
        states[stage][0] = f[1] * in - f[3] * sample + states[stage][1];
        states[stage][1] = f[2] * in - f[4] * sample;
      }
      if (k + 48000 >= sound.frames) energy += sample * sample;
    }
  }
  return to_db(energy);
}

TEST(automatic_gain_keeps_the_loudness_of_dark_and_of_bright_sound) {
  const OgEqBand bands[] = {band_of(OG_EQ_LOW_SHELF, 400, 12, 0.7), band_of(OG_EQ_BELL, 4000, -15, 0.5),
                            routed(band_of(OG_EQ_TILT, 1000, 18, 0.5), OG_EQ_LEFT),
                            routed(band_of(OG_EQ_BELL, 1000, 24, 0.1), OG_EQ_SIDE)};
  for (int dark = 0; dark < 2; ++dark) {
    const OgEqBand colour = cut_of(OG_EQ_HIGH_CUT, dark ? 500 : 12000, 24);
    const Sound    in     = coloured_noise((Rig){48000, 2, OG_EQ_MINIMUM, OG_EQ_LOW, {colour}}, 4, 0.05);
    for (size_t i = 0; i < OG_COUNT(bands); ++i) {
      check_context("dark %d, band %zu", dark, i);
      OgProcessor* eq = open_rig(&(Rig){48000, 2, OG_EQ_LINEAR, OG_EQ_LOW});
      og_processor_set(eq, OG_EQ_AUTO_GAIN, 1);
      og_processor_set(eq, OG_EQ_GAIN, -2);
      render(eq, between(in, 0, 2.8));
      set_band(eq, 0, bands[i]);
      CHECK_NEAR(loudness_db(render(eq, between(in, 2.8, 4))), loudness_db(in) - 2, 0.4);
      og_processor_set(eq, OG_EQ_AUTO_GAIN, 0);
      render(eq, between(in, 0, 0.01));
      CHECK(og_processor_get(eq, OG_EQ_MAKEUP) == 0);
    }
  }
}

TEST(listening_does_not_depend_on_the_block_size) {
  const Rig   rig    = {16000, 2, OG_EQ_MINIMUM, OG_EQ_LOW, {band_of(OG_EQ_LOW_SHELF, 400, 12, 0.7)}};
  const Sound in     = add_noise(sound_new(rig.rate_hz, 2, 1), 0.1),
              outs[] = {silence_like(in), silence_like(in)};
  for (int trial = 0; trial < 2; ++trial) {
    OgProcessor* eq = open_rig(&rig);
    og_processor_set(eq, OG_EQ_AUTO_GAIN, 1);
    render_into(eq, in, outs[trial], trial ? 37 : 4096);
    CHECK_BETWEEN(og_processor_get(eq, OG_EQ_MAKEUP), -4, -1);
  }
  CHECK_BELOW(sound_residual_db(outs[1], outs[0]), -200);
}
