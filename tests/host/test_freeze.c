// The stretcher's frozen sound in a host's life: projects, exports and other sample rates.
#include "check.h"
#include "messages.h"

#include <lv2/midi/midi.h>

#include <stdlib.h>
#include <string.h>

static const double CHORD_HZ[] = {220, 277.18, 329.63, 2637}, AMPLITUDE = 0.1;

static Host* open_stretcher(double rate_hz) {
  return host_for_case(host_open("urn:offgrid:stretch#stereo", (HostSetup){rate_hz}));
}

static Sound play_silence(Host* host, double rate_hz, double seconds) {
  return host_render(host, sound_new(rate_hz, 2, seconds), 256);
}

// The right channel has half of it.
static Sound chord(double rate_hz, double seconds) {
  const Sound sound = sound_new(rate_hz, 2, seconds);
  for (size_t i = 0; i < OG_COUNT(CHORD_HZ); ++i) add_sine(sound, CHORD_HZ[i], AMPLITUDE, 0);
  for (uint32_t i = 0; i < sound.frames; ++i) sound.samples[1][i] = 0.5f * sound.samples[0][i];
  return sound;
}

static Host* frozen_on(Sound in, float speed) {
  Host*          host  = open_stretcher(in.rate_hz);
  const uint32_t third = in.frames / 3;
  host_render(host, sound_part(in, 0, third), 256);
  host_set(host, "speed", speed);
  host_render(host, sound_part(in, third, third / 4), 256);
  host_set(host, "freeze", 1);
  host_render(host, sound_part(in, third + third / 4, third), 256);
  return host;
}

static Host* reopened(Host* host, double rate_hz) {
  char* project = host_save(host);
  Host* again   = open_stretcher(rate_hz);
  play_silence(again, rate_hz, 0.01);
  CHECK(host_restore(again, project));
  free(project);
  return again;
}

// From the first frame that a host keeps.
static void check_chord(Host* host, double rate_hz) {
  const Sound out = play_silence(host, rate_hz, 0.6);
  for (uint32_t c = 0; c < 2; ++c) {
    for (size_t i = 0; i < OG_COUNT(CHORD_HZ); ++i) {
      const Tone tone =
          fit_tone(out.samples[c] + host_latency(host), og_frames(0.5, rate_hz), CHORD_HZ[i], rate_hz);
      CHECK_NEAR(20 * log10(tone.amplitude * (c + 1) / AMPLITUDE), 0, 0.5);
    }
  }
}

TEST(a_frozen_chord_reopens_at_any_rate) {
  static const double RATES_HZ[][2] = {{48000, 48000}, {44100, 96000}, {384000, 44100}, {8000, 48000}};
  for (size_t i = 0; i < OG_COUNT(RATES_HZ); ++i) {
    check_context("from %g to %g Hz", RATES_HZ[i][0], RATES_HZ[i][1]);
    Host* host = frozen_on(chord(RATES_HZ[i][0], 0.9), i % 2 ? -1.0f : 1.0f);
    check_chord(reopened(reopened(host, RATES_HZ[i][1]), RATES_HZ[i][1]), RATES_HZ[i][1]);
    og_arena_free(test_arena());
  }
}

static Sound export_from(Host* host) {
  lilv_instance_deactivate(host_instance(host));
  lilv_instance_activate(host_instance(host));
  return host_render(host, add_noise(sound_new(48000, 2, 1), 0.3), 1 + random_below(2000));
}

TEST(an_export_has_the_frozen_sound_and_not_its_own_input) {
  Host*       host     = frozen_on(add_noise(chord(48000, 0.9), 0.05), 1);
  const Sound heard    = play_silence(host, 48000, 1);
  const Sound exported = export_from(host);
  CHECK_NEAR(to_db(mean_power(exported.samples[0] + 4800, 43200) / mean_power(heard.samples[0], 48000)), 0,
             0.5);
  CHECK_BELOW(sound_residual_db(export_from(host), exported), -200);
  CHECK_BELOW(sound_residual_db(export_from(reopened(host, 48000)), exported), -200);
}

static size_t project_bytes(Host* host) {
  play_silence(host, 48000, 0.05);
  char*        project = host_save(host);
  const size_t bytes   = strlen(project);
  free(project);
  return bytes;
}

TEST(the_sound_is_saved_only_while_the_control_holds_it) {
  Host* host = frozen_on(chord(48000, 0.9), 1);
  CHECK_ABOVE(project_bytes(host), 30000);
  host_set(host, "freeze", 0);
  CHECK_BELOW(project_bytes(host), 5000);

  host_render(host, chord(48000, 0.3), 256);
  send_midi(host, 0, (const uint8_t[]){LV2_MIDI_MSG_NOTE_ON, 60, 100});
  host_render(host, chord(48000, 0.1), 256);
  play_silence(host, 48000, 0.5);
  CHECK_BELOW(project_bytes(host), 5000);
  host_set(host, "freeze", 1);
  CHECK_ABOVE(project_bytes(host), 30000);
  check_chord(reopened(host, 48000), 48000);
}

TEST(a_restored_sound_waits_a_moment_for_the_control_and_no_longer) {
  Host* frozen = frozen_on(chord(48000, 0.9), 1);
  for (int late = 0; late < 2; ++late) {
    Host* host = reopened(frozen, 48000);
    host_set(host, "freeze", 0);
    play_silence(host, 48000, late ? 0.5 : 0.05);
    host_set(host, "freeze", 1);
    const Sound out = play_silence(host, 48000, 0.3);
    CHECK((mean_power(out.samples[0], out.frames) > 0.001) == !late);
  }
}
