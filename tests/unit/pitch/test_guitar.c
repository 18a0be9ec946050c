// The pitch shifter in live mode with a guitar or a bass.
#include "check.h"
#include "pitch/pitch.h"
#include "render.h"
#include "scenes.h"
#include "shifting.h"

enum { RATE = 48000, HARMONICS = 10 };

static OgProcessor* open_guitar(Sound like, double semitones) {
  return OPEN(&og_pitch_effect, like, {OG_PITCH_SEMITONES, semitones}, {OG_PITCH_MODE, OG_VOCODER_LIVE},
              {OG_PITCH_MATERIAL, OG_MATERIAL_GUITAR});
}

static Sound add_string(Sound sound, double freq_hz) {
  for (int h = 1; h <= HARMONICS; ++h) add_sine(sound, h * freq_hz, 0.1 / h, random_between(0, 1));
  return sound;
}

// What is left of a sound without the harmonics of `freq_hz`, in dB.
static double rest_db(Sound sound, double freq_hz, int harmonics) {
  const Sound rest = copy_of(sound);
  for (int i = 0; i < 2 * harmonics; ++i) {
    const double partial_hz = (1 + i % harmonics) * freq_hz;
    const Tone   tone       = fit_tone(rest.samples[0], rest.frames, partial_hz, rest.rate_hz);
    add_sine(rest, partial_hz, -tone.amplitude, tone.phase_turns);
  }
  return gain_db(rest, sound);
}

TEST(every_partial_is_transposed_from_a_basss_low_b_up) {
  static const double NOTES_HZ[] = {30.87, 41.2, 61.74, 82.41, 330}, SEMITONES[] = {-12, -2, 7, 12};
  for (size_t i = 0; i < OG_COUNT(NOTES_HZ) * OG_COUNT(SEMITONES); ++i) {
    const double freq_hz = NOTES_HZ[i / OG_COUNT(SEMITONES)], semitones = SEMITONES[i % OG_COUNT(SEMITONES)];
    check_context("%g Hz by %g semitones", freq_hz, semitones);
    const Sound in  = add_string(sound_new(RATE, 1, 0.9), freq_hz),
                out = between(render(open_guitar(in, semitones), in), 0.3, 0.9);
    CHECK_BELOW(rest_db(out, freq_hz * og_semitones_to_ratio(semitones), HARMONICS), -30);
    CHECK_NEAR(gain_db(out, between(in, 0.3, 0.9)), 0, 0.3);
  }
}

TEST(a_power_chord_on_a_guitars_low_b_is_smooth_at_every_rate) {
  static const double RATES[] = {8000, 44100, 96000, 384000};
  for (size_t i = 0; i < OG_COUNT(RATES); ++i) {
    check_context("at %.0f Hz", RATES[i]);
    const Sound in  = add_string(add_string(sound_new(RATES[i], 1, 0.9), 61.74), 1.5 * 61.74);
    const Sound out = between(render(open_guitar(in, -2), in), 0.3, 0.9);
    CHECK_BELOW(rest_db(out, 0.5 * 61.74 * og_semitones_to_ratio(-2), 3 * HARMONICS), -30);
  }
}

TEST(attacks_come_at_the_latency_wherever_the_head_was) {
  static const double SEMITONES[] = {-24, -12, -2, 0.3, 7, 12};
  uint32_t            onsets[HIT_COUNT];
  const Sound         in = add_sine(drum_hits(RATE, onsets), 82, 0.01, 0);
  for (size_t i = 0; i < OG_COUNT(SEMITONES); ++i) {
    check_context("%g semitones", SEMITONES[i]);
    OgProcessor* processor = open_guitar(in, SEMITONES[i]);
    CHECK(latency_of(processor) == RATE * 15 / 1000);
    const Sound out = render_aligned(processor, in);
    for (int hit = 0; hit < HIT_COUNT; ++hit) {
      uint32_t heard = onsets[hit] - RATE / 20;
      while (heard < out.frames && fabsf(out.samples[0][heard]) < 0.05f) ++heard;
      CHECK_NEAR(((double)heard - onsets[hit]) * 1000 / RATE, 0, SEMITONES[i] < -12 ? 4.5 : 2.5);
    }
  }
}

TEST(with_no_shift_it_goes_back_to_a_plain_delay) {
  const Sound  in        = add_noise(sound_new(RATE, 2, 0.3), 0.1);
  OgProcessor* processor = open_guitar(in, -3);
  render(processor, in);
  og_processor_set(processor, OG_PITCH_SEMITONES, 0);
  CHECK_BELOW(sound_residual_db(between(render_aligned(processor, in), 0.05, 0.3), between(in, 0.05, 0.3)),
              -120);
}

TEST(treble_is_kept_and_does_not_fold_back) {
  const Sound kept = add_sine(sound_new(RATE, 1, 0.3), 7000, 0.5, 0),
              lost = add_sine(silence_like(kept), 17000, 0.5, 0);
  CHECK_NEAR(gain_db(between(render(open_guitar(kept, 12), kept), 0.1, 0.3), between(kept, 0.1, 0.3)), 0,
             0.2);
  CHECK_BELOW(gain_db(between(render(open_guitar(lost, 12), lost), 0.1, 0.3), between(lost, 0.1, 0.3)), -60);
}

static Sound with_leaps(Sound in, const float* semitones, uint32_t leaps, uint32_t block) {
  const Sound    out       = silence_like(in);
  const uint32_t frames    = in.frames / leaps;
  OgProcessor*   processor = open_guitar(in, 0);
  for (uint32_t i = 0; i < leaps; ++i) {
    og_processor_set(processor, OG_PITCH_SEMITONES, semitones[i]);
    render_into(processor, sound_part(in, i * frames, frames), sound_part(out, i * frames, frames), block);
  }
  return out;
}

// A head that overtook the input would read what has come in since the hop began, which depends on the block.
TEST(no_leap_of_the_pitch_clicks_or_runs_out_of_input) {
  float semitones[300];
  for (size_t i = 0; i < OG_COUNT(semitones); ++i)
    semitones[i] = og_clamp((float)random_between(-30, 30), -24, 24);
  const Sound tone = add_sine(sound_new(RATE, 1, 3), 110, 0.5, 0);
  const Sound out  = between(with_leaps(tone, semitones, OG_COUNT(semitones), 64), 0.1, 3);
  CHECK_BELOW(click_db(out.samples[0], out.frames, RATE), -55);

  for (int rate_hz = 8000; rate_hz <= RATE; rate_hz *= 6) {
    uint32_t    onsets[HIT_COUNT];
    const Sound in = add_noise(drum_hits(rate_hz, onsets), 0.003);
    CHECK_BELOW(sound_residual_db(with_leaps(in, semitones, OG_COUNT(semitones), 1),
                                  with_leaps(in, semitones, OG_COUNT(semitones), 500)),
                -200);
  }
}
