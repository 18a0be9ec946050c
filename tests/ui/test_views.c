// What each plugin's window has of its own.
#include "analyzer/view_spectrogram.h"
#include "check.h"
#include "hand.h"
#include "showcase.h"

#include <X11/keysym.h>

#include <stdio.h>

#define GRAPH og_id(OG_PART_GRAPH, 0)

static OgPoint part_way(OgRect box, double across, double down) {
  return (OgPoint){box.x + (float)across * box.w, box.y + (float)down * box.h};
}

TEST(eq_double_click_adds_a_band_there_and_removes_it) {
  Desk* desk = desk_open_stereo("eq");
  hand_move(desk, part_way(hand_find(desk, GRAPH), 2 / 3.0, 0.25));
  hand_double_click(desk);
  CHECK(host_get(desk->host, "b1_on") == 1);
  CHECK_NEAR(host_get(desk->host, "b1_freq"), 2000, 25);
  CHECK_NEAR(host_get(desk->host, "b1_gain"), 9, 0.2);
  hand_double_click(desk);
  CHECK(host_get(desk->host, "b1_on") == 0 && host_get(desk->host, "b2_on") == 0);
  CHECK(hand_was_tidy(desk));
}

TEST(eq_has_room_for_twelve_bands_and_says_so) {
  Desk*        desk  = desk_open_stereo("eq");
  const OgRect graph = hand_find(desk, GRAPH);
  for (int band = 1; band <= 13; ++band) {
    const uint32_t writes = desk->writes;
    hand_move(desk, part_way(graph, band / 14.0, 0.3));
    hand_double_click(desk);
    CHECK((desk->writes > writes) == (band <= 12));
  }
  CHECK(host_get(desk->host, "b12_on") == 1 && hand_reads(desk, "in use"));
}

TEST(eq_node_drags_both_ports_in_one_touch_each) {
  Desk* desk = desk_open_stereo("eq");
  desk_set(desk, "b2_on", 1);
  desk_set(desk, "b7_on", 1);
  CHECK(hand_reads(desk, "Band 2"));
  const OgRect graph = hand_find(desk, GRAPH);
  hand_drag(desk, og_id(OG_PART_NODE, 6), -graph.w / 3, graph.h / 6);
  CHECK_NEAR(host_get(desk->host, "b7_freq"), 100, 1.5);
  CHECK_NEAR(host_get(desk->host, "b7_gain"), -6, 0.2);
  CHECK(desk_port(desk, "b7_freq")->touches == 1 && desk_port(desk, "b7_gain")->touches == 1);
  CHECK(hand_reads(desk, "Band 7"));

  hand_wheel(desk, 4);
  CHECK_NEAR(host_get(desk->host, "b7_q"), 2 * 0.7071, 0.001);
  CHECK(hand_was_tidy(desk));
}

TEST(eq_node_of_a_cut_leaves_the_gain_alone) {
  Desk* desk = desk_open_stereo("eq");
  desk_set(desk, "b7_on", 1);
  desk_set(desk, "b7_type", 3);
  hand_drag(desk, og_id(OG_PART_NODE, 6), 50, 50);
  CHECK(host_get(desk->host, "b7_freq") > 1000 && desk_port(desk, "b7_gain")->touches == 0);
}

// The height in the graph, from 0 at the top, of the lowest point of a line of this colour.
static double lowest_of_line(Desk* desk, OgColour colour) {
  const OgRect   graph  = hand_find(desk, GRAPH);
  const OgScene* scene  = desk->ui->scene;
  float          lowest = NAN;
  for (const OgShape* shape = scene->shapes; shape < scene->shapes + scene->count; ++shape) {
    if (shape->kind != OG_TRACE || shape->colour != colour || shape->width == 0) continue;
    for (uint32_t i = 0; i < shape->count; ++i)
      lowest = fmaxf(lowest, ((const float*)og_shape_data(scene, shape))[i]);
  }
  return (lowest - graph.y) / graph.h;
}

TEST(denoise_draws_its_reduction_and_how_deep_it_may_go_but_not_when_bypassed) {
  const OgColour broad = 0xff6fa8ffU, tonal = 0xffe08ae6U;
  Desk*          desk = desk_open_stereo("denoise");
  desk_set(desk, "adaptive", 1);
  desk_set(desk, "tonal", 18);
  desk_set(desk, "tilt", 3);
  desk_play(desk, add_noise(sound_new(DESK_RATE_HZ, 2, 1.5), 0.01));
  CHECK_NEAR(lowest_of_line(desk, broad), 24 / 60.0, 0.01);
  CHECK_NEAR(lowest_of_line(desk, tonal), 30 / 60.0, 0.01);
  CHECK_NEAR(lowest_of_line(desk, desk->ui->accent), 24 / 60.0, 0.02);
  desk_set(desk, "enabled", 0);
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.1));
  CHECK(isnan(lowest_of_line(desk, broad)) && !(lowest_of_line(desk, desk->ui->accent) > 0.1));
}

TEST(eq_shows_where_the_curve_achieved_falls_short) {
  Desk* desk = desk_open_stereo("eq");
  desk_set(desk, "b1_on", 1);
  desk_set(desk, "b1_gain", -12);
  desk_set(desk, "b1_q", 50);
  desk_set(desk, "resolution", 0);
  desk_play(desk, add_noise(sound_new(DESK_RATE_HZ, 2, 1), 0.1));
  CHECK_NEAR(lowest_of_line(desk, OG_INK), 0.5 + 12 / 36.0, 0.002);
  CHECK_BETWEEN(lowest_of_line(desk, desk->ui->accent), 0.49, 0.6);
}

TEST(pitch_snaps_to_semitones_unless_the_drag_is_fine) {
  Desk* desk = desk_open_stereo("pitch");
  hand_drag(desk, hand_control(desk, "semitones"), 0, -36);
  CHECK(host_get(desk->host, "semitones") == 7 && hand_reads(desk, "Fifth up"));
  server_key(XK_Shift_L, true);
  hand_drag(desk, hand_control(desk, "semitones"), 0, -12);
  server_key(XK_Shift_L, false);
  CHECK_NEAR(host_get(desk->host, "semitones"), 7.24, 0.005);
  CHECK(hand_reads(desk, "+24 ct"));
  hand_click(desk, og_id(OG_PART_BUTTON, 0));
  CHECK(host_get(desk->host, "semitones") == -12 && hand_was_tidy(desk));
}

TEST(pitch_shows_the_latency_of_the_mode) {
  Desk* desk = desk_open_stereo("pitch");
  for (int mode = 0; mode < 3; ++mode) {
    desk_set(desk, "mode", (float)mode);
    desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.5));
    char text[32];
    snprintf(text, sizeof text, "%.1f ms", host_latency(desk->host) * 1000.0 / DESK_RATE_HZ);
    CHECK(hand_reads(desk, text));
  }
}

TEST(denoise_advises_until_it_has_a_profile) {
  Desk*       desk  = desk_open_stereo("denoise");
  const Sound noise = add_noise(sound_new(DESK_RATE_HZ, 2, 1), 0.01);
  CHECK(hand_reads(desk, "No noise profile yet"));
  hand_click(desk, hand_control(desk, "learn"));
  desk_play(desk, noise);
  CHECK(hand_reads(desk, "Learning the noise"));
  hand_click(desk, hand_control(desk, "learn"));
  desk_play(desk, sound_part(noise, 0, 4 * DESK_BLOCK));
  CHECK(hand_reads(desk, "−40 dBFS") && !hand_reads(desk, "No noise profile yet"));
  hand_click(desk, hand_control(desk, "forget"));
  desk_play(desk, sound_part(noise, 0, 8 * DESK_BLOCK));
  CHECK(hand_reads(desk, "No noise profile yet"));
}

TEST(align_shows_the_delay_three_ways_and_the_polarity) {
  Desk* desk = desk_open_stereo("align");
  CHECK(hand_reads(desk, "Not aligned yet"));
  desk_play(desk, showcase_prepare(desk, add_noise(sound_new(DESK_RATE_HZ, 2, 2), 0.1)));
  CHECK(hand_reads(desk, "71.00") && hand_reads(desk, "1.479 ms") && hand_reads(desk, "50.7 cm"));
  CHECK(hand_reads(desk, "Right trails") && !hand_reads(desk, "Same") &&
        !hand_reads(desk, "Not aligned yet"));
}

TEST(align_says_when_its_side_chain_is_silent) {
  Desk* desk = desk_open(og_variant_at(desk_variant("align").info, 1), (DeskSetup){0});
  desk_play(desk, sound_new(DESK_RATE_HZ, 1, 0.2));
  CHECK(hand_reads(desk, "The side chain is silent") && hand_reads(desk, "Side timing"));
  desk_play(desk, add_noise(sound_new(DESK_RATE_HZ, 1, 0.2), 0.1));
  CHECK(!hand_reads(desk, "The side chain is silent") && hand_reads(desk, "This track"));
}

TEST(stretch_shows_the_play_head_fall_behind_and_catch_up) {
  Desk*       desk = desk_open_stereo("stretch");
  const Sound tone = add_sine(sound_new(DESK_RATE_HZ, 2, 0.5), 220, 0.3, 0);
  hand_click(desk, og_id(OG_PART_BUTTON, 2));
  desk_play(desk, tone);
  CHECK(host_get(desk->host, "speed") == 0.5f && hand_reads(desk, "s behind"));
  hand_click(desk, og_id(OG_PART_BUTTON, 3));
  hand_click(desk, hand_control(desk, "catch_up"));
  desk_play(desk, tone);
  CHECK(hand_reads(desk, "Now") && !hand_reads(desk, "s behind"));
}

static double amplitude_held(Desk* desk, double freq_hz) {
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.3));
  const Sound out = host_render(desk->host, sound_new(DESK_RATE_HZ, 2, 0.1), 256);
  return fit_tone(out.samples[0], out.frames, freq_hz, DESK_RATE_HZ).amplitude;
}

TEST(stretch_play_head_is_dragged_back_and_a_click_leaves_it) {
  Desk* desk = desk_open_stereo("stretch");
  desk_set(desk, "history", 4);
  desk_play(desk, add_sine(sound_new(DESK_RATE_HZ, 2, 1), 300, 0.3, 0));
  desk_play(desk, add_sine(sound_new(DESK_RATE_HZ, 2, 1), 500, 0.3, 0));
  hand_drag(desk, GRAPH, -0.4f * hand_find(desk, GRAPH).w, 0);
  CHECK_NEAR(amplitude_held(desk, 300), 0.3, 0.01);
  hand_click(desk, GRAPH);
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.04));
  CHECK_NEAR(host_get(desk->host, "behind"), 1.6, 0.02);
}

TEST(stretch_freezes_where_the_head_is_dragged_and_a_thaw_is_undone) {
  Desk* desk = desk_open_stereo("stretch");
  desk_set(desk, "history", 4);
  desk_play(desk, add_sine(sound_new(DESK_RATE_HZ, 2, 0.6), 300, 0.3, 0));
  desk_play(desk, add_sine(sound_new(DESK_RATE_HZ, 2, 0.3), 500, 0.3, 0));
  hand_click(desk, hand_control(desk, "freeze"));
  desk_play(desk, add_sine(sound_new(DESK_RATE_HZ, 2, 0.1), 500, 0.3, 0));
  hand_drag(desk, GRAPH, -0.15f * hand_find(desk, GRAPH).w, 0);
  CHECK_NEAR(amplitude_held(desk, 300), 0.3, 0.01);
  hand_click(desk, hand_control(desk, "freeze"));
  CHECK_BELOW(amplitude_held(desk, 300), 0.01);
  hand_shortcut(desk, "z");
  CHECK_NEAR(amplitude_held(desk, 300), 0.3, 0.01);
}

static bool shows_a_picture(const Desk* desk) {
  const OgScene* scene = desk->ui->scene;
  bool           found = false;
  for (uint32_t i = 0; i < scene->count; ++i) found |= scene->shapes[i].kind == OG_PICTURE;
  return found;
}

TEST(analyzer_spectrum_takes_the_whole_graph_and_gives_it_back) {
  Desk* desk = desk_open_stereo("analyzer");
  for (int turn = 0; turn < 3; ++turn) {
    desk_play(desk, add_noise(sound_new(DESK_RATE_HZ, 2, 0.3), 0.001));
    const double lowest = lowest_of_line(desk, desk->ui->accent);
    CHECK(shows_a_picture(desk) == (turn != 1) && (lowest > 0.7) == (turn == 1));
    hand_click(desk, og_id(OG_PART_BUTTON, 0));
  }
}

static double freq_at(Desk* desk, double share) {
  const double low = host_get(desk->host, "freq_low"), high = host_get(desk->host, "freq_high");
  return low * pow(high / low, share);
}

TEST(analyzer_zooms_about_the_pointer_and_pans) {
  Desk*        desk  = desk_open_stereo("analyzer");
  const OgRect graph = hand_find(desk, GRAPH);
  hand_move(desk, part_way(graph, 1 / 3.0, 0.5));
  hand_wheel(desk, 5);
  CHECK_NEAR(freq_at(desk, 1 / 3.0), 200, 2);
  CHECK_NEAR(log10(freq_at(desk, 1) / freq_at(desk, 0)), 3 * pow(0.8, 5), 0.001);

  const double   middle  = freq_at(desk, 0.5);
  const uint32_t touches = desk_port(desk, "freq_low")->touches;
  hand_drag(desk, GRAPH, graph.w / 4, 0);
  CHECK_NEAR(freq_at(desk, 0.75) / middle, 1, 0.005);
  CHECK(desk_port(desk, "freq_low")->touches == touches + 1 &&
        desk_port(desk, "freq_high")->touches == touches + 1);

  hand_double_click(desk);
  CHECK(host_get(desk->host, "freq_low") == 20 && host_get(desk->host, "freq_high") == 20000);
  CHECK(hand_was_tidy(desk));
}

TEST(analyzer_zoom_stops_at_one_hertz_and_at_the_whole_spectrum) {
  Desk* desk = desk_open_stereo("analyzer");
  for (int axis = 0; axis < 2; ++axis) {
    desk_set(desk, "axis", (float)axis);
    hand_hover(desk, GRAPH);
    hand_wheel(desk, 60);
    CHECK_NEAR(host_get(desk->host, "freq_high") - host_get(desk->host, "freq_low"), 1, 0.01);
    hand_wheel(desk, -60);
    CHECK_NEAR(host_get(desk->host, "freq_low"), 1, 0.01);
    CHECK_NEAR(host_get(desk->host, "freq_high"), DESK_RATE_HZ / 2.0, 0.1);
  }
}

TEST(the_spectrogram_keeps_time_however_curves_are_delivered) {
  static float curve[OG_CURVE_COUNT] = {20, 20000, OG_AXIS_LOG, 0, 1 / 30.0f};
  const struct {
    double interval_seconds;
    int    burst;
  } hosts[] = {{1 / 30.0, 1}, {0.1, 3}, {8192.0 / DESK_RATE_HZ, 1}};
  for (size_t i = 0; i < OG_COUNT(hosts); ++i) {
    OgSpectrogram* spectrogram = OG_NEW(test_arena(), OgSpectrogram);
    for (int turn = 0; turn * hosts[i].interval_seconds < 10; ++turn) {
      for (int k = 0; k < hosts[i].burst; ++k) {
        og_spectrogram_add(spectrogram, (OgShown){curve, OG_CURVE_COUNT},
                           100 + turn * hosts[i].interval_seconds);
      }
    }
    CHECK_NEAR(spectrogram->heard, 10 * OG_SPECTROGRAM_LINES_PER_SECOND, 9);
  }
}

TEST(analyzer_labels_a_peak_tunes_it_and_reads_the_cursor) {
  Desk*       desk = desk_open_stereo("analyzer");
  const Sound tone = add_sine(sound_new(DESK_RATE_HZ, 2, 0.5), 446, 0.5, 0);
  CHECK(hand_reads(desk, "No note"));
  CHECK(hand_comes_to_read(desk, tone, "446.00 Hz") && hand_comes_to_read(desk, tone, "+23.4 ct"));
  CHECK(hand_comes_to_read(desk, tone, "446 Hz") && hand_comes_to_read(desk, tone, "−6.0"));
  hand_move(desk, part_way(hand_find(desk, GRAPH), log10(2093 / 20.0) / 3, 0.5));
  CHECK(hand_reads(desk, "C7"));
}
