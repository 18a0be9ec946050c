// --output-dir.
#include "check.h"
#include "program.h"

#include <string.h>

static Sound write_input(const char* name, double seconds) {
  return write_sound(name, add_noise(sound_new(48000, 2, seconds), 0.1), SF_FORMAT_WAV | SF_FORMAT_PCM_16);
}

static bool holds(const char* folder, const char* files) {
  return !strcmp(shell("cd %s && find . -type f -printf '%%P\\n' | LC_ALL=C sort | xargs", folder).out,
                 files);
}

TEST(files_and_folders_are_each_treated_as_they_would_be_alone) {
  write_input("a.wav", 0.1);
  write_input("b.wav", 0.2);
  REQUIRE(succeeded(shell("mkdir -p in/deep && cp a.wav in/C.WAV && cp a.wav in/.hidden.wav && touch "
                          "in/cover.jpg && ln -s .. in/up &&"
                          "ffmpeg -v error -i b.wav in/deep/d.flac in/e.m4a")));
  for (int again = 0; again < 2; ++again) {
    CHECK(refused(shell("offgrid pitch --semitones 1 --output-dir in/new/ a.wav b.wav in"), 0,
                  "5 of 5 files written to in/new/; 2 passed over"));
    CHECK(holds("in/new", "C.WAV a.wav b.wav deep/d.flac e.wav\n"));
  }
  CHECK(succeeded(shell("offgrid pitch --semitones 1 b.wav alone.wav && cmp alone.wav in/new/b.wav")));
  CHECK(succeeded(shell(COPY "-q --format ogg --jobs 1 --output-dir x/y in/deep/ a.wav")) &&
        holds("x", "y/a.ogg y/d.ogg\n"));
}

TEST(a_bad_file_is_named_and_counted_and_the_rest_are_done) {
  write_input("a.wav", 0.1);
  const Run run = shell("mkdir in; cp a.wav in; cp a.wav z.wav; head -c 999 a.wav >cut.wav;" COPY
                        "-q --output-dir out a.wav cut.wav absent.wav in z.wav");
  CHECK(run.status == 1 && strstr(run.err, "cut.wav is truncated") &&
        strstr(run.err, "cannot read absent.wav"));
  CHECK(strstr(run.err, "a.wav and in/a.wav would both become out/a.wav"));
  CHECK(strstr(run.err, "2 of 5 files written to out; 3 failed\n") && holds("out", "a.wav z.wav\n"));
  CHECK(strstr(shell(COPY "--bitrate 96 --output-dir out z.wav").err, "z.wav: a .wav file cannot have"));
  CHECK(refused(shell("mkdir none; " COPY "--output-dir out none"), 1, "no sound file in none"));
  CHECK(refused(shell(COPY "--output-dir z.wav a.wav"), 1, "cannot create z.wav"));
}

TEST(an_input_is_written_over_only_when_asked_and_only_by_its_own_result) {
  const Sound in = write_input("a.wav", 0.5);
  REQUIRE(succeeded(shell(COPY "a.wav a.flac && mkdir in links && cp a.wav in && ln -s ../a.wav links")));
  CHECK(strstr(shell("offgrid eq --gain -6 --output-dir . a.wav").err, "add --overwrite"));
  CHECK(strstr(shell("offgrid eq --gain -6 --output-dir links a.wav").err, "add --overwrite"));
  CHECK(strstr(shell("offgrid denoise --noise a.wav --overwrite --output-dir . in/a.wav").err,
               "needed as an input"));
  CHECK(same_sound(read_sound("a.wav", NULL), in));
  const Run run = shell("offgrid eq --gain -6 --format wav --overwrite --output-dir . a.flac a.wav");
  CHECK(run.status == 1 && strstr(run.err, "a.flac would be written over ./a.wav"));
  CHECK_NEAR(gain_db(read_sound("a.wav", NULL), in), -6, 0.01);
}

TEST(a_full_disk_leaves_no_part_of_a_file_and_loses_none) {
  write_input("large.wav", 0.5);
  write_input("small.wav", 0.01);
  const Run run = shell("mkdir out; echo precious >out/large.wav; (ulimit -f 8; " COPY
                        "--output-dir out large.wav small.wav); cat out/large.wav");
  CHECK(strstr(run.err, "File too large") && strstr(run.err, "1 of 2 files") &&
        !strcmp(run.out, "precious\n"));
  CHECK(holds("out", "large.wav small.wav\n"));
}

// Two inputs are pipes that the shell holds open, so both are at work when the signal comes.
#define STALLED_BATCH                                                                                      \
  "rm -rf out ?.wav; mkdir out; echo precious >out/b.wav; mkfifo b.wav c.wav; cp in.wav a.wav; cp in.wav " \
  "d.wav;"                                                                                                 \
  "env --default-signal " COPY "--jobs 2 --output-dir out ?.wav & exec 3>b.wav 4>c.wav;"                   \
  "head -c 50000 in.wav >&3; head -c 50000 in.wav >&4;"                                                    \
  "until [[ $(compgen -G 'out/.offgrid-*' | wc -l) = 2 ]]; do kill -0 $! || exit; sleep 0.01; done;"

TEST(so_does_an_interruption) {
  static const char* const SIGNALS[][2] = {{"INT", "130\nprecious\n"}, {"TERM", "143\nprecious\n"}};
  write_input("in.wav", 0.5);
  for (size_t i = 0; i < OG_COUNT(SIGNALS); ++i) {
    const Run run = shell(STALLED_BATCH "kill -%s $!; wait $!; echo $?; cat out/b.wav", SIGNALS[i][0]);
    CHECK(!strcmp(run.out, SIGNALS[i][1]) && strstr(run.err, "interrupted with 1 of 4 files written"));
    CHECK(holds("out", "a.wav b.wav\n") && shell("cmp in.wav out/a.wav").status == 0);
  }
}

TEST(so_does_the_death_of_a_worker) {
  write_input("in.wav", 0.5);
  const Run run =
      shell(STALLED_BATCH
            "kill -KILL $(compgen -G 'out/.offgrid-*' | cut -d- -f2); wait $!; echo $?; cat out/b.wav");
  CHECK(!strcmp(run.out, "1\nprecious\n") && strstr(run.err, "the work on c.wav was ended"));
  CHECK(holds("out", "a.wav b.wav d.wav\n"));
}

TEST(a_long_batch_counts_its_files_on_a_terminal) {
  write_input("a.wav", 0.1);
  const Run run = shell("mkfifo b.wav; { exec >b.wav; sleep 1; cat a.wav; } & script -qec '" COPY
                        "--output-dir out a.wav b.wav' /dev/null");
  CHECK(succeeded(run) && strstr(run.out, " of 2 files done") &&
        strstr(run.out, "\r\033[Koffgrid: 2 of 2 files written"));
}

TEST(reports_come_whole_under_the_names_of_their_inputs) {
  const Sound sound = add_noise(sound_new(16000, 2, 1), 0.1);
  memcpy(sound.samples[1] + 7, sound.samples[0], (sound.frames - 7) * sizeof(float));
  write_sound("a.wav", sound, FLOAT_WAV);
  const Run run = shell("offgrid align -q --range 5 --output-dir out a.wav");
  CHECK(succeeded(run) && strstr(run.out, "a.wav:\nDelay:") == run.out && holds("out", "a.wav\n"));
}
