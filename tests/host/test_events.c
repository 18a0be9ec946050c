// MIDI and the host's transport, from atoms on the `control` port to the sound.
#include "check.h"
#include "messages.h"

#include <lv2/midi/midi.h>
#include <lv2/time/time.h>

enum { RATE_HZ = 16000, BLOCK = 160, MIDDLE_C = 60, TONE_HZ = 400 };

static Host* open_mono(const char* uri) {
  return host_for_case(host_open(uri, (HostSetup){RATE_HZ}));
}

static Sound play_tone(Host* host, double seconds) {
  return host_render(host, add_sine(sound_new(RATE_HZ, 1, seconds), TONE_HZ, 0.25, 0), BLOCK);
}

static void check_interval(Host* host, double semitones) {
  const Sound out  = play_tone(host, 0.6);
  const Tone  tone = fit_tone(out.samples[0] + out.frames - RATE_HZ / 5, RATE_HZ / 5,
                              TONE_HZ * og_semitones_to_ratio(semitones), RATE_HZ);
  check_context("%g semitones", semitones);
  CHECK_NEAR(host_get(host, "interval"), semitones, 1e-6);
  CHECK_NEAR(tone.amplitude, 0.25, 0.02);
}

static void midi(Host* host, uint8_t status, uint8_t first, uint8_t second) {
  send_midi(host, 0, (const uint8_t[]){status, first, second});
}

static Host* open_pitch(void) {
  Host* host = open_mono("urn:offgrid:pitch#mono");
  host_set(host, "midi", 1);
  return host;
}

TEST(pitch_follows_the_last_note_and_the_wheel_on_any_channel) {
  Host* host = open_pitch();
  midi(host, LV2_MIDI_MSG_NOTE_ON, MIDDLE_C + 7, 100);
  check_interval(host, 7);
  midi(host, LV2_MIDI_MSG_NOTE_ON + 9, MIDDLE_C - 5, 1);
  check_interval(host, -5);
  midi(host, LV2_MIDI_MSG_BENDER + 15, 0, 96);
  check_interval(host, -4);
  midi(host, LV2_MIDI_MSG_NOTE_ON + 9, MIDDLE_C - 5, 0); // With no velocity it is a note off.
  check_interval(host, 8);
  midi(host, LV2_MIDI_MSG_NOTE_OFF, MIDDLE_C + 7, 64);
  check_interval(host, 1);
}

TEST(a_panic_lets_go_of_the_notes_and_the_wheel) {
  Host* host = open_pitch();
  midi(host, LV2_MIDI_MSG_NOTE_ON, MIDDLE_C + 7, 100);
  midi(host, LV2_MIDI_MSG_BENDER, 0, 0);
  midi(host, LV2_MIDI_MSG_CONTROLLER, LV2_MIDI_CTL_MSB_MODWHEEL, 0);
  check_interval(host, 5);
  midi(host, LV2_MIDI_MSG_CONTROLLER, LV2_MIDI_CTL_ALL_NOTES_OFF, 0);
  check_interval(host, -2);
  midi(host, LV2_MIDI_MSG_CONTROLLER, LV2_MIDI_CTL_RESET_CONTROLLERS, 0);
  check_interval(host, 0);
}

static void reactivate(Host* host) {
  lilv_instance_deactivate(host_instance(host));
  lilv_instance_activate(host_instance(host));
}

TEST(notes_outlast_a_change_of_mode_but_not_a_reactivation) {
  Host* host = open_pitch();
  midi(host, LV2_MIDI_MSG_NOTE_ON, MIDDLE_C + 7, 100);
  midi(host, LV2_MIDI_MSG_BENDER, 0, 0);
  check_interval(host, 5);
  host_set(host, "mode", 0);
  check_interval(host, 5);
  reactivate(host);
  check_interval(host, 0);
  reactivate(host);
  midi(host, LV2_MIDI_MSG_NOTE_ON, MIDDLE_C + 3, 100);
  check_interval(host, 3);
}

static Sound render_with_a_note(uint32_t note_frame, uint32_t block) {
  Host*       host  = open_pitch();
  const Sound sound = add_sine(sound_new(RATE_HZ, 1, 0.5), TONE_HZ, 0.25, 0);
  for (uint32_t at = 0; at < sound.frames; at += block) {
    if (note_frame - at < block)
      send_midi(host, note_frame - at, (const uint8_t[]){LV2_MIDI_MSG_NOTE_ON, MIDDLE_C + 7, 100});
    host_run(host, sound_part(sound, at, block), sound_part(sound, at, block));
  }
  return sound;
}

TEST(a_note_acts_at_its_own_frame_whatever_the_block) {
  const Sound long_blocks = render_with_a_note(3001, 4000);
  CHECK_BELOW(sound_residual_db(render_with_a_note(3001, 1), long_blocks), -200);
  CHECK_ABOVE(sound_residual_db(render_with_a_note(0, 4000), long_blocks), -10);
}

TEST(a_held_note_freezes_the_stretcher) {
  Host* host = open_mono("urn:offgrid:stretch#mono");
  play_tone(host, 0.5);
  midi(host, LV2_MIDI_MSG_NOTE_ON, 36, 100);
  play_tone(host, 0.3);
  const Sound held = host_render(host, sound_new(RATE_HZ, 1, 1), BLOCK);
  CHECK_NEAR(fit_tone(held.samples[0] + RATE_HZ / 2, RATE_HZ / 4, TONE_HZ, RATE_HZ).amplitude, 0.25, 0.02);
  reactivate(host);
  play_tone(host, 0.1);
  CHECK(host_get(host, "frozen") == 0);
}

static Host* open_at_half_speed(void) {
  Host* host = open_mono("urn:offgrid:stretch#mono");
  host_set(host, "speed", 0.5f);
  host_set(host, "sync", 1);
  return host;
}

// Infinite if it does not within three seconds.
static double seconds_until_it_catches_up(Host* host) {
  const double block_seconds = (double)BLOCK / RATE_HZ;
  for (int block = 1; block * block_seconds < 3; ++block) {
    const float before = host_get(host, "behind");
    play_tone(host, block_seconds);
    if (host_get(host, "behind") < before) return block * block_seconds;
  }
  return INFINITY;
}

// A line reaches the play head half a frame after the input, and the head leaves for it a little early.
#define CHECK_CATCHES_UP_AFTER(host, seconds) \
  CHECK_BETWEEN(seconds_until_it_catches_up(host), (seconds)-0.03, (seconds) + 0.06)

TEST(the_stretcher_catches_up_on_every_bar_line_after_one_position) {
  Host* host = open_at_half_speed();
  send_position(host, 0, 240, 6.25);
  CHECK_CATCHES_UP_AFTER(host, 0.75);
  CHECK_CATCHES_UP_AFTER(host, 1);
  host_set(host, "sync", 2);
  CHECK_CATCHES_UP_AFTER(host, 2);
}

TEST(a_position_may_give_only_what_has_changed) {
  Host* host = open_at_half_speed();
  send_position(host, 0, 240, 6.25);
  CHECK_CATCHES_UP_AFTER(host, 0.75);
  play_tone(host, 0.5);
  send_position_change(host, LV2_TIME__speed, 0);
  CHECK(isinf(seconds_until_it_catches_up(host)));
  send_position_change(host, LV2_TIME__beatsPerMinute, 120);
  send_position_change(host, LV2_TIME__speed, 1);
  CHECK_CATCHES_UP_AFTER(host, 1);
}

TEST(the_position_may_come_by_a_port_of_its_own) {
  Host* host = open_at_half_speed();
  host_send_by(host, "position");
  send_position(host, 0, 240, 6.25);
  CHECK_CATCHES_UP_AFTER(host, 0.75);
}

TEST(notes_from_the_side_chain_and_from_the_track_act_in_order_of_time) {
  Host* host = open_pitch();
  for (int side_is_later = 0; side_is_later < 2; ++side_is_later) {
    host_send_by(host, "control");
    send_midi(host, 50, (const uint8_t[]){LV2_MIDI_MSG_NOTE_ON, MIDDLE_C + 7, 100});
    host_send_by(host, "side_midi");
    send_midi(host, side_is_later ? 60 : 40, (const uint8_t[]){LV2_MIDI_MSG_NOTE_ON, MIDDLE_C + 3, 100});
    check_interval(host, side_is_later ? 3 : 7);
  }
}
