// Finding clicks and drop-outs and filling them, and sparing what resembles them.
#include "repairing.h"

#include <string.h>

// At times that fall anywhere in a hop.
static double time_of(uint32_t click) {
  return 0.1 * (click + 1) + random_between(0, 0.016);
}

TEST(clicks_are_filled_and_counted_at_any_rate_and_the_rest_passes_exactly) {
  static const double RATES[] = {16000, 44100, 96000, 384000};
  enum { CLICKS = 5 };
  for (size_t r = 0; r < OG_COUNT(RATES); ++r) {
    check_context("%g Hz", RATES[r]);
    const Sound clean = chord(RATES[r], 2, 0.7), in = copy_of(clean);
    for (uint32_t i = 0; i < CLICKS; ++i) add_click(in, time_of(i), 0.0005, i % 2 ? 0.3 : -0.2);
    OgProcessor* repairer = REPAIRER(in, AS_IT_COMES);
    const Sound  out      = render_aligned(repairer, in);
    CHECK_ABOVE(gained_db(out, in, clean), 15);
    CHECK(og_processor_get(repairer, OG_REPAIR_CLICKS) == CLICKS);
    CHECK_BELOW(samples_changed(out, in), CLICKS * 0.001 * RATES[r]);
    CHECK(!memcmp(out.samples[1], in.samples[1], in.frames * sizeof(float)));
  }
}

TEST(a_tick_of_one_sample_is_found_at_every_place_in_a_hop) {
  enum { HOP = 256, APART = 5 * HOP + 1 };
  const Sound clean = chord(16000, 1, (HOP + 3.0) * APART / 16000), in = copy_of(clean);
  for (uint32_t i = 0; i < HOP; ++i) in.samples[0][(i + 2) * APART] += 0.1f;
  OgProcessor* repairer = REPAIRER(in, AS_IT_COMES);
  CHECK_ABOVE(gained_db(render_aligned(repairer, in), in, clean), 30);
  CHECK(og_processor_get(repairer, OG_REPAIR_CLICKS) == HOP);
}

TEST(drop_outs_are_filled_up_to_six_milliseconds_and_a_longer_silence_is_left) {
  static const uint32_t LENGTHS[] = {8, 64, 256, 2000};
  for (size_t i = 0; i < OG_COUNT(LENGTHS); ++i) {
    check_context("%u frames", LENGTHS[i]);
    const Sound clean = chord(48000, 1, 0.5), in = copy_of(clean);
    for (uint32_t k = 0; k < 3; ++k)
      memset(in.samples[0] + og_frames(time_of(k), 48000), 0, LENGTHS[i] * sizeof(float));
    const Sound out = render_aligned(REPAIRER(in, AS_IT_COMES), in);
    if (LENGTHS[i] <= 288) {
      CHECK_ABOVE(gained_db(out, in, clean), LENGTHS[i] == 8 ? 20 : LENGTHS[i] == 64 ? 3 : 1);
      CHECK_BELOW(click_db(between(out, 0, 0.45).samples[0], 21600, 48000),
                  click_db(in.samples[0], 21600, 48000) - 10);
    } else {
      CHECK(samples_changed(out, in) == 0);
    }
  }
}

// Noise that dies away, over a thump.
static Sound add_drum(Sound sound, double decay_seconds) {
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double t = i / sound.rate_hz;
    sound.samples[0][i] +=
        (float)(0.2 * random_normal() * exp(-t / decay_seconds) + 0.4 * sin(400 * t) * exp(-20 * t));
  }
  return sound;
}

// A burst of noise that goes round a loop, and is dulled each time (Karplus and Strong).
static Sound add_pluck(Sound sound, uint32_t period) {
  float* string = silence_like(sound).samples[0];
  for (uint32_t i = 0; i < sound.frames; ++i) {
    string[i] = i <= period ? (float)random_between(-0.4, 0.4)
                            : 0.498f * (string[i - period] + string[i - period - 1]);
    sound.samples[0][i] += string[i];
  }
  return sound;
}

// A sharp pulse in each period, which rings briefly in the bell.
static Sound add_brass(Sound sound, double freq_hz) {
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double t = fmod(i / sound.rate_hz, 1 / freq_hz);
    sound.samples[0][i] += (float)(0.5 * sin(9000 * t) * exp(-4000 * t)) *
                           og_fade((float)og_min_u32(i, sound.frames - i) / 1500);
  }
  return sound;
}

TEST(drums_plucks_and_brass_are_spared_alone_and_over_a_chord) {
  for (int over = 0; over < 2; ++over) {
    const Sound in = add_sound(add_noise(sound_new(48000, 1, 3), 1e-4), chord(48000, 1, 3), 0.3 * over);
    add_drum(between(in, 0.1, 0.5), 0.005);
    add_drum(between(in, 0.5, 0.9), 0.05);
    add_pluck(between(in, 1.9, 3), 436);
    add_pluck(between(in, 2.4, 3), 218);
    add_brass(between(in, 0.9, 1.4), over ? 87 : 44);
    add_brass(between(in, 1.4, 1.9), 466);
    const Sound out = render_aligned(REPAIRER(in, AS_IT_COMES), in);
    // Over the chord, the faint first and last pulses of the low note may go.
    CHECK_BELOW(error_db(out, in, in), over ? -35 : -300);
  }
}

TEST(every_edge_of_a_low_sawtooth_passes) {
  static const double NOTES_HZ[] = {33, 55, 82.4};
  for (size_t n = 0; n < OG_COUNT(NOTES_HZ); ++n) {
    const Sound in = sound_new(48000, 1, 0.5);
    for (uint32_t i = 4800; i < 19200; ++i)
      in.samples[0][i] = (float)(fmod(i * NOTES_HZ[n] / 48000, 1) - 0.5);
    CHECK(samples_changed(render_aligned(REPAIRER(in, AS_IT_COMES), in), in) == 0);
  }
}

TEST(more_sensitivity_finds_fainter_clicks) {
  const Sound in = add_noise(chord(16000, 1, 2.2), 0.002);
  for (uint32_t i = 0; i < 20; ++i)
    in.samples[0][og_frames(time_of(i), 16000)] += (float)(0.01 * pow(1.2, i));
  float found[2];
  for (int most = 0; most < 2; ++most) {
    OgProcessor* repairer = REPAIRER(in, {OG_REPAIR_SENSITIVITY, (float)most});
    render_aligned(repairer, in);
    found[most] = og_processor_get(repairer, OG_REPAIR_CLICKS);
  }
  CHECK_BETWEEN(found[0], 1, found[1] - 3);
}
