// Where the corrector puts notes, and what it leaves of the way they were sung.
#include "singing.h"

static const double RATE_HZ = 16000;

TEST(a_straight_note_lands_on_the_nearest_semitone_from_bass_to_soprano_at_any_rate) {
  static const double RATES_HZ[] = {8000, 22050, 44100, 96000};
  for (int note = 37, turn = 1; note <= 85; note += 6, ++turn) {
    const double rate_hz = RATES_HZ[turn % 4], sung = note + random_between(-0.45, 0.45);
    check_context("%.2f at %g Hz", sung, rate_hz);
    const Sound in = sing(rate_hz, 1, 0.6, (Line){{sung}});
    CHECK_BELOW(intonation(render_aligned(TUNER(in, AS_IT_COMES), in), note, 0.3, 0.5).worst, 2);
  }
}

TEST(a_vibrato_across_the_line_between_two_notes_keeps_its_depth_about_one_of_them) {
  static const Line LINES[] = {{{57.4}, 0, 0.3, 5.5}, {{68.6}, 0, 0.5, 5}, {{64.3}, 0, 1, 6.2}};
  for (const Line* line = LINES; line < LINES + OG_COUNT(LINES); ++line) {
    check_context("%g semitones at %g Hz", line->vibrato, line->vibrato_hz);
    const Sound      in   = sing(RATE_HZ, 1, 1.4, *line);
    const double     note = round(line->notes[0]), end = 0.5 + 4 / line->vibrato_hz;
    const Intonation out = intonation(render_aligned(TUNER(in, AS_IT_COMES), in), note, 0.5, end);
    CHECK_NEAR(out.mean, 0, 2);
    CHECK_NEAR(out.spread / intonation(in, note, 0.5, end).spread, 1, 0.2);
  }
}

TEST(vibrato_is_scaled_by_its_control) {
  const Sound  in   = sing(RATE_HZ, 1, 1.3, (Line){{62.2}, 0, 0.4, 5.6});
  const double sung = intonation(in, 62, 0.5, 1.2).spread;
  for (int halves = 0; halves < 2; ++halves) {
    const Sound out = render_aligned(TUNER(in, {OG_TUNE_VIBRATO, 0.5f * (float)halves}), in);
    CHECK_NEAR(intonation(out, 62, 0.5, 1.2).spread / sung, 0.5 * halves, 0.08);
  }
}

// The share of a slide of three semitones that is within 10 cents of a note. Sung, it is a fifth.
static double share_on_notes(Sound sound) {
  int on = 0;
  for (int look = 0; look < 100; ++look) {
    const double gone = 0.01 * (look + 0.5);
    on += fabs(cents_at(sound, round(69 + 3 * gone), 0.4 + 0.2 * gone)) < 10;
  }
  return 0.01 * on;
}

TEST(a_slide_keeps_its_shape_unless_the_retuning_is_hard) {
  const Line  line = {{69, 72}, 0.2};
  const Sound in = sing(RATE_HZ, 1, 0.8, line), out = render_aligned(TUNER(in, AS_IT_COMES), in);
  for (int look = 0; look <= 20; ++look) {
    const double seconds = 0.4 + 0.01 * look;
    CHECK_NEAR(cents_at(out, pitch_in(&line, seconds, 0.8), seconds), 0, 30);
  }
  CHECK_BELOW(share_on_notes(out), 0.35);
  CHECK_ABOVE(share_on_notes(render_aligned(TUNER(in, HARD), in)), 0.75);
}

// A step would hold a note until the leap was 50 cents past it.
TEST(even_hard_retuning_makes_no_steps_in_a_leap) {
  const Line  line = {{69, 73}, 0.06};
  const Sound in = sing(RATE_HZ, 1, 0.8, line), out = render_aligned(TUNER(in, HARD), in);
  for (int look = 0; look <= 30; ++look) {
    const double seconds = 0.4 + 0.002 * look;
    CHECK_NEAR(cents_at(out, pitch_in(&line, seconds, 0.8), seconds), 0, 40);
  }
}

TEST(a_turn_about_a_note_is_not_taken_for_vibrato) {
  const Sound in = sing(RATE_HZ, 1, 0.96, (Line){{55, 53, 55, 53, 53, 53, 53, 53}, 0.1});
  CHECK_BELOW(intonation(render_aligned(TUNER(in, AS_IT_COMES), in), 53, 0.48, 0.9).worst, 25);
}

TEST(retune_is_the_time_constant_and_amount_the_share) {
  const Sound in   = sing(RATE_HZ, 1, 0.8, (Line){{59.7}});
  const Sound slow = render_aligned(TUNER(in, {OG_TUNE_RETUNE, 200}), in);
  CHECK_NEAR(cents_at(slow, 60, 0.5) / cents_at(slow, 60, 0.3), exp(-1), 0.03);
  CHECK_NEAR(cents_at(render_aligned(TUNER(in, {OG_TUNE_AMOUNT, 0.4f}), in), 60, 0.5), -18, 1);
}

TEST(a_note_that_hovers_between_two_does_not_waver) {
  const Sound in = sing(RATE_HZ, 1, 3, (Line){{60.4, 60.55, 60.45, 60.57, 60.43, 60.55}, 0.2});
  CHECK_BELOW(intonation(render_aligned(TUNER(in, AS_IT_COMES), in), 60, 0.3, 2.9).worst, 10);
}

static void check_lands(OgProcessor* tuner, Sound in, double note) {
  check_context("on %g", note);
  CHECK_BELOW(intonation(render_aligned(tuner, in), note, 0.35, 0.5).worst, 2);
}

TEST(the_key_the_switches_the_tuning_and_the_transposition_move_the_target) {
  const Sound in = sing(RATE_HZ, 1, 0.6, (Line){{61.2}});
  check_lands(TUNER(in, {OG_TUNE_SCALE, OG_SCALE_MAJOR}), in, 62);
  check_lands(TUNER(in, {OG_TUNE_SCALE, OG_SCALE_MAJOR}, {OG_TUNE_KEY, 2}), in, 61);
  check_lands(TUNER(in, {OG_TUNE_SCALE, OG_SCALE_CUSTOM}, {OG_TUNE_KEY, 5}, {OG_TUNE_FIRST_NOTE + 1, 0},
                    {OG_TUNE_FIRST_NOTE + 2, 0}),
              in, 60);
  check_lands(TUNER(in, {OG_TUNE_TUNING, 450}), in, 61 + 12 * log2(450.0 / 440));
  check_lands(TUNER(in, {OG_TUNE_SEMITONES, -7}), in, 54);

  OgProcessor* empty = TUNER(in, {OG_TUNE_SCALE, OG_SCALE_CUSTOM});
  for (uint32_t note = 0; note < OG_PITCH_CLASSES; ++note)
    og_processor_set(empty, OG_TUNE_FIRST_NOTE + note, 0);
  check_lands(empty, in, 61.2);
}

TEST(held_notes_are_the_targets_in_any_octave_and_the_scale_is_when_none_is_held) {
  const Sound  in    = sing(RATE_HZ, 1, 0.6, (Line){{61.2}});
  OgProcessor* tuner = TUNER(in, {OG_TUNE_MIDI, OG_TUNE_MIDI_MELODY});
  press(tuner, 77, true);
  check_lands(tuner, in, 65);
  press(tuner, 35, true);
  check_lands(tuner, in, 59);
  og_processor_event(tuner, &(OgEvent){OG_ALL_NOTES_OFF});
  check_lands(tuner, in, 61);

  OgProcessor* deaf = TUNER(in, AS_IT_COMES);
  press(deaf, 77, true);
  check_lands(deaf, in, 61);
}

TEST(the_readings_and_the_trail_tell_what_was_sung_and_what_became_of_it) {
  const Sound  in    = sing(RATE_HZ, 1, 0.6, (Line){{56.7}});
  OgProcessor* tuner = TUNER(in, HARMONY(1, LEVEL, 1));
  og_displays_watch(og_processor_displays(tuner), 1U << OG_TUNE_TRAIL);
  render(tuner, in);
  CHECK_NEAR(og_processor_get(tuner, OG_TUNE_SUNG), 56.7, 0.01);
  CHECK(og_processor_get(tuner, OG_TUNE_TARGET) == 57);
  CHECK_NEAR(og_processor_get(tuner, OG_TUNE_CORRECTION), 30, 1);

  const OgDisplay     trail                 = og_display_latest(og_processor_displays(tuner), OG_TUNE_TRAIL);
  static const double NEWEST[OG_TRAIL_ROWS] = {56.7, 57, 57, 0, 61, 0, 0};
  REQUIRE(trail.count == OG_TRAIL_ROWS * OG_TRAIL_POINTS);
  for (uint32_t row = 0; row < OG_TRAIL_ROWS; ++row)
    CHECK_NEAR(trail.values[(row + 1) * OG_TRAIL_POINTS - 1], NEWEST[row], 0.01);
  CHECK(trail.values[OG_TRAIL_POINTS - 600 / OG_TRAIL_POINT_MS] == 0);

  render(tuner, silence_like(in));
  CHECK(og_processor_get(tuner, OG_TUNE_SUNG) == 0 && og_processor_get(tuner, OG_TUNE_TARGET) == 0);
}
