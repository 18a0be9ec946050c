// The pitch shifter while its controls and notes move.
#include "check.h"
#include "pitch/pitch.h"
#include "render.h"
#include "scenes.h"

enum { RATE = 48000 };

TEST(no_shift_is_transparent_from_the_first_sample) {
  const Sound in = add_noise(sound_new(RATE, 2, 0.4), 0.1);
  for (int mode = 0; mode < 3; ++mode) {
    check_context("mode %d", mode);
    OgProcessor* processor = OPEN(&og_pitch_effect, in, {OG_PITCH_MODE, mode}, {OG_PITCH_FORMANT, 1});
    CHECK_BELOW(sound_residual_db(render_aligned(processor, in), in), -130);
  }
}

TEST(it_is_transparent_again_after_a_shift_with_no_dip_on_the_way) {
  const Sound  in = add_sine(sound_new(RATE, 1, 1.4), random_between(200, 400), 0.5, 0), out = copy_of(in);
  OgProcessor* processor = OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, 0.3f}, {OG_PITCH_SHIFT_HZ, 3});
  render_into(processor, between(in, 0, 0.5), between(out, 0, 0.5), 64);
  og_processor_set(processor, OG_PITCH_SEMITONES, 0);
  og_processor_set(processor, OG_PITCH_SHIFT_HZ, 0);
  render_into(processor, between(in, 0.5, 1.4), between(out, 0.5, 1.4), 64);

  const uint32_t latency = latency_of(processor), second = RATE;
  CHECK_BELOW(residual_db(out.samples[0] + second, in.samples[0] + second - latency, RATE / 4), -130);
  for (uint32_t at = RATE / 4; at + 2400 < out.frames; at += 480) {
    CHECK_NEAR(to_db(mean_power(out.samples[0] + at, 2400) / 0.125), 0, 0.15);
  }
}

TEST(no_move_of_any_control_clicks) {
  static const uint32_t MOVED[] = {OG_PITCH_SEMITONES,     OG_PITCH_SEMITONES, OG_PITCH_FORMANT,
                                   OG_PITCH_FORMANT_SHIFT, OG_PITCH_MIX,       OG_PITCH_MODE,
                                   OG_PITCH_SHIFT_HZ};
  const Sound           in = add_sine(sound_new(RATE, 1, 3), 250, 0.5, 0), out = copy_of(in);
  OgProcessor*          processor = OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, 0});
  for (uint32_t at = 0; at < in.frames; at += 2400) {
    render_into(processor, sound_part(in, at, 2400), sound_part(out, at, 2400), 100);
    if (at < RATE / 4) continue;
    const uint32_t param = MOVED[random_below(OG_COUNT(MOVED))];
    const OgParam* row   = &og_pitch_info.params[param];
    const double   scale = param == OG_PITCH_SHIFT_HZ ? 0.03 : 1;
    const float    value = (float)(scale * random_between(row->minimum, row->maximum));
    og_processor_set(processor, param, random_below(4) ? value : row->initial);
  }
  const Sound settled = between(out, 0.2, 3);
  CHECK_BELOW(click_db(settled.samples[0], settled.frames, RATE), -80);
  CHECK_ABOVE(gain_db(out, in), -6);
}

TEST(a_reset_leaves_no_trace_of_earlier_sound) {
  const Sound  in   = add_speech(add_noise(sound_new(RATE, 2, 0.6), 0.01), 0.2);
  OgProcessor* used = OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, -9}, {OG_PITCH_MODE, 2});
  render(used, add_noise(sound_new(RATE, 2, 0.333), 0.5));
  og_processor_set(used, OG_PITCH_MODE, 1);
  og_processor_set(used, OG_PITCH_SEMITONES, 8);
  og_processor_reset(used);
  CHECK_BELOW(
      sound_residual_db(render(used, in), render(OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, 8}), in)),
      -200);
}

static float interval_after(OgProcessor* processor, OgEvent event) {
  og_processor_event(processor, &event);
  return og_processor_get(processor, OG_PITCH_INTERVAL);
}

TEST(the_last_held_note_and_the_wheel_transpose_when_asked_to) {
  const Sound  in        = add_sine(sound_new(RATE, 1, 0.6), 400, 0.5, 0);
  OgProcessor* processor = OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, 1});
  CHECK(interval_after(processor, (OgEvent){OG_NOTE_ON, 67}) == 1);
  og_processor_set(processor, OG_PITCH_MIDI, 1);
  CHECK(interval_after(processor, (OgEvent){OG_NOTE_ON, 55}) == -4);
  CHECK(interval_after(processor, (OgEvent){OG_NOTE_ON, 127}) == 24);
  CHECK(interval_after(processor, (OgEvent){OG_NOTE_OFF, 55}) == 24);
  CHECK(interval_after(processor, (OgEvent){OG_NOTE_OFF, 127}) == 8);
  CHECK(interval_after(processor, (OgEvent){OG_PITCH_BEND, .bend = -0.5f}) == 7);

  const Sound out = between(render(processor, in), 0.3, 0.6);
  CHECK_BELOW(fit_tone(out.samples[0], out.frames, 400 * og_semitones_to_ratio(7), RATE).rest_db, -80);
  CHECK(interval_after(processor, (OgEvent){OG_ALL_NOTES_OFF}) == 0);
}
