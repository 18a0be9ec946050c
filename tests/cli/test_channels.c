// Files of more than two channels. FFmpeg says which loudspeaker each is for.
#include "check.h"
#include "program.h"

#include <string.h>

// Each channel has a tone of its own.
static Sound write_tones(uint32_t channels) {
  const Sound sound = sound_new(48000, channels, 0.2);
  for (uint32_t c = 0; c < channels; ++c)
    add_sine((Sound){48000, 1, sound.frames, {sound.samples[c]}}, 40 + 10 * c, 0.1, 0);
  return write_sound("tones.wav", sound, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
}

static void check_tones(const char* name, Sound tones) {
  const Sound got = read_sound(name, NULL);
  REQUIRE(got.channels == tones.channels && got.frames >= tones.frames / 2);
  CHECK_BELOW(sound_residual_db(sound_part(got, 0, tones.frames / 2), sound_part(tones, 0, tones.frames / 2)),
              -10);
}

static const char* layout(const char* name) {
  return shell("ffprobe -v error -show_entries stream=channel_layout -of csv=p=0 %s | tr -d '\\n'", name).out;
}

TEST(surround_channels_reach_their_loudspeakers_into_and_out_of_ogg) {
  static const char* const LAYOUTS[] = {[3] = "3.0", "quad", "5.0", "5.1", "6.1", "7.1"};
  for (uint32_t channels = 3; channels <= 8; ++channels) {
    check_context("%s", LAYOUTS[channels]);
    const Sound tones = write_tones(channels);
    const char* kind  = channels == 6 ? "opus" : "ogg";
    REQUIRE(succeeded(shell(COPY "tones.wav a.flac && " COPY "a.flac a.%s && " COPY "a.%s b.%s && " COPY
                                 "b.%s ours.wav && ffmpeg -v error -y -i b.%s theirs.wav",
                            kind, kind, kind, kind, kind)));
    check_tones("theirs.wav", tones);
    check_tones("ours.wav", tones);
    CHECK(read_sound("ours.wav", NULL).frames == tones.frames);
    CHECK(!strcmp(layout("ours.wav"), LAYOUTS[channels]));
  }
}

TEST(a_file_in_film_order_is_put_in_the_order_of_its_output) {
  int      film[] = {SF_CHANNEL_MAP_LEFT,      SF_CHANNEL_MAP_CENTER,     SF_CHANNEL_MAP_RIGHT,
                     SF_CHANNEL_MAP_REAR_LEFT, SF_CHANNEL_MAP_REAR_RIGHT, SF_CHANNEL_MAP_LFE};
  SNDFILE* file =
      sf_open(scratch("in.caf"), SFM_WRITE, &(SF_INFO){0, 48000, 6, SF_FORMAT_CAF | SF_FORMAT_FLOAT});
  REQUIRE(file && sf_command(file, SFC_SET_CHANNEL_MAP_INFO, film, sizeof film));
  sf_writef_float(file, (float[]){1, 3, 2, 5, 6, 4}, 1);
  sf_close(file);
  REQUIRE(succeeded(shell(COPY "in.caf a.caf && " COPY "a.caf a.wav")));
  CHECK(same_sound(read_sound("a.caf", NULL), read_sound("in.caf", NULL)));
  const Sound out = read_sound("a.wav", NULL);
  REQUIRE(out.channels == 6);
  for (uint32_t c = 0; c < 6; ++c) CHECK(out.samples[c][0] == c + 1);
}

TEST(an_unusual_layout_is_kept_or_its_loss_is_told) {
  REQUIRE(succeeded(shell(
      "ffmpeg -v fatal -f lavfi -i sine=d=0.1:r=48000 -ch_layout '5.1(side)' side.wav -ch_layout 2.1 in.flac "
      "-af pan=7.1 -c:a libopus -mapping_family 255 tracks.opus")));
  CHECK(succeeded(shell(COPY "side.wav a.wav")) && !strcmp(layout("a.wav"), "5.1(side)"));
  CHECK(succeeded(shell(COPY "in.flac a.flac && " COPY "a.flac a.wav")) && !strcmp(layout("a.wav"), "2.1"));
  CHECK(refused(shell(COPY "a.wav a.ogg"), 0, "a.ogg is without the input's loudspeaker layout"));
  CHECK(succeeded(shell(COPY "tracks.opus a.wav")) && !strcmp(layout("a.wav"), "unknown"));
}

TEST(separate_tracks_keep_their_order_and_are_given_no_loudspeakers) {
  CHECK(succeeded(shell("sox -R -r 8000 -c 40 -n -b 16 in.wav synth 0.2 whitenoise vol 0.5 && " COPY
                        "in.wav out.wav && cmp <(sox in.wav -t raw -) <(sox out.wav -t raw -)")));
  write_tones(4);
  CHECK(succeeded(shell(COPY "tones.wav a.wav && cmp tones.wav a.wav")));
}

TEST(ambisonics_stay_so) {
  REQUIRE(succeeded(
      shell("sox -r 8000 -c 4 -n -b 16 in.amb synth 0.1 sine 100 vol 0.5 && " COPY "in.amb out.amb")));
  SNDFILE* file = sf_open(scratch("out.amb"), SFM_READ, &(SF_INFO){0});
  CHECK(sf_command(file, SFC_WAVEX_GET_AMBISONIC, NULL, 0) == SF_AMBISONIC_B_FORMAT);
  sf_close(file);
}

TEST(more_than_two_channels_stay_locked_in_phase) {
  static const char* const COMMANDS[] = {"pitch --semitones 5", "stretch --time 1.4 --semitones -3"};
  const Sound              in         = add_sine(add_noise(sound_new(16000, 6, 1), 0.05), 440, 0.1, 0);
  for (uint32_t i = 0; i < in.frames; ++i) in.samples[5][i] = in.samples[0][i] - 0.5f * in.samples[3][i];
  write_sound("in.wav", in, FLOAT_WAV);
  for (size_t k = 0; k < OG_COUNT(COMMANDS); ++k) {
    check_context("%s", COMMANDS[k]);
    CHECK(succeeded(shell("offgrid %s in.wav out.wav", COMMANDS[k])));
    const Sound out = read_sound("out.wav", NULL);
    REQUIRE(out.channels == 6);
    CHECK_NEAR(to_db(mean_power(out.samples[0], out.frames) / mean_power(in.samples[0], in.frames)), 0, 2);
    for (uint32_t i = 0; i < out.frames; ++i) out.samples[0][i] -= 0.5f * out.samples[3][i];
    CHECK_BELOW(residual_db(out.samples[0], out.samples[5], out.frames), -100);
  }
}
