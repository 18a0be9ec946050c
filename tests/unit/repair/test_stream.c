// The repairer as a whole: its switches, its timing and its displays.
#include "repairing.h"

static Sound damaged(double rate_hz, uint32_t channels) {
  const Sound sound = chord(rate_hz, channels, 1);
  const Sound start = between(sound, 0, 0.4);
  add_sound(start, add_sound(clipped(start, -0.3f, 0.3f), start, -1), 1);
  add_click(sound, 0.7, 0.0005, 0.3);
  return sound;
}

TEST(undamaged_sound_is_only_delayed_and_by_under_200_ms) {
  static const double RATES[] = {8000, 11025, 22050, 44100, 48000, 88200, 192000, 384000};
  for (size_t r = 0; r < OG_COUNT(RATES); ++r) {
    check_context("%g Hz", RATES[r]);
    const Sound  in       = chord(RATES[r], 1, 0.2);
    OgProcessor* repairer = REPAIRER(in, AS_IT_COMES);
    CHECK(samples_changed(render_aligned(repairer, in), in) == 0);
    CHECK_BETWEEN(latency_of(repairer) / RATES[r], 0.15, 0.2);
  }
}

TEST(each_switch_stops_its_own_repairs) {
  const Sound in = damaged(16000, 1);
  for (uint32_t on = 0; on < 4; ++on) {
    const uint32_t declip = on % 2, declick = on / 2;
    OgProcessor*   repairer =
        REPAIRER(in, {OG_REPAIR_DECLIP, (float)declip}, {OG_REPAIR_DECLICK, (float)declick});
    const Sound out = render_aligned(repairer, in);
    CHECK((og_processor_get(repairer, OG_REPAIR_PEAKS) > 0) == declip);
    CHECK((samples_changed(between(out, 0.5, 1), between(in, 0.5, 1)) > 0) == declick);
  }
}

TEST(listening_plays_exactly_the_damage_at_the_same_gain) {
  const Sound in     = damaged(16000, 2);
  const Sound kept   = render_aligned(REPAIRER(in, {OG_REPAIR_GAIN, -20}), in);
  const Sound damage = render_aligned(REPAIRER(in, {OG_REPAIR_GAIN, -20}, {OG_REPAIR_LISTEN, 1}), in);
  CHECK_BETWEEN(gain_db(damage, kept), -40, -15);
  CHECK_BELOW(sound_residual_db(add_sound(kept, damage, 1), add_sound(silence_like(in), in, 0.1)), -130);
}

TEST(the_sound_depends_on_neither_the_block_size_nor_the_displays_nor_what_came_before_a_reset) {
  const Sound in = damaged(22050, 2), expected = render(REPAIRER(in, AS_IT_COMES), in),
              out       = silence_like(in);
  OgProcessor* repairer = REPAIRER(in, AS_IT_COMES);
  og_displays_watch(og_processor_displays(repairer), UINT32_MAX);
  render(repairer, between(in, 0, 0.3));
  og_processor_reset(repairer);
  render_into(repairer, in, out, 1 + random_below(50));
  CHECK(samples_changed(out, expected) == 0);
}

TEST(the_worst_damage_at_any_level_leaves_it_bounded) {
  static const double LEVELS[] = {900, 1, 1e-12, 1e-30};
  for (size_t i = 0; i < OG_COUNT(LEVELS); ++i) {
    check_context("%g", LEVELS[i]);
    const Sound sound = add_sound(sound_new(16000, 1, 1), clipped(chord(16000, 1, 1), -0.05f, 0.05f), 4);
    add_sine(between(sound, 0.8, 1), 8000, 0.5, 0.25);
    for (int click = 0; click < 300; ++click) {
      add_click(sound, random_between(0.4, 0.9), random_between(0.0001, 0.004), random_between(-0.1, 0.1));
    }
    const Sound in  = add_sound(silence_like(sound), sound, LEVELS[i]);
    const Sound out = render_aligned(REPAIRER(in, {OG_REPAIR_SENSITIVITY, 1}), in);
    CHECK_BETWEEN(gain_db(add_sound(silence_like(out), out, 1 / LEVELS[i]), sound), -1, 12);
  }
}

TEST(the_displays_show_the_repairs_where_they_were) {
  enum { POINTS = OG_REPAIR_POINTS, A_SECOND = POINTS / OG_REPAIR_WAVEFORM_SECONDS };
  const Sound  in       = damaged(48000, 1);
  OgProcessor* repairer = REPAIRER(in, AS_IT_COMES);
  OgDisplays*  displays = og_processor_displays(repairer);
  og_displays_watch(displays, UINT32_MAX);
  render_aligned(repairer, in);
  const float* rows   = og_display_latest(displays, OG_REPAIR_WAVEFORM).values;
  uint32_t     clicks = 0, risen = 0;
  for (int i = 0; i < POINTS; ++i) {
    const double time = 1 - (double)(POINTS - i) / A_SECOND;
    if (rows[OG_REPAIR_CLICK_MARKS * POINTS + i] > 0) clicks += CHECK_NEAR(time, 0.7, 0.04);
    if (rows[OG_REPAIR_PEAK_MARKS * POINTS + i] == 0) continue;
    CHECK_BETWEEN(time, -0.04, 0.44);
    risen += rows[OG_REPAIR_HIGH_AFTER * POINTS + i] > rows[OG_REPAIR_HIGH_BEFORE * POINTS + i];
  }
  CHECK(clicks > 0 && risen > 5);

  const float* close_up = og_display_latest(displays, OG_REPAIR_CLOSE_UP).values;
  float        removed  = 0;
  for (int i = 0; i < POINTS; ++i) removed = og_max(removed, close_up[i] - close_up[POINTS + i]);
  CHECK_NEAR(removed, 0.3, 0.05);
}
