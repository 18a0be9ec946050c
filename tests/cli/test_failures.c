// Whatever goes wrong: one clear line, a status that says so, and nothing lost or left behind.
#include "check.h"
#include "program.h"

#include <string.h>

static Sound write_input(void) {
  shell("echo precious >out.wav");
  return write_sound("in.wav", add_noise(sound_new(48000, 2, 1), 0.1), SF_FORMAT_WAV | SF_FORMAT_PCM_16);
}

static bool nothing_changed(void) {
  return !strcmp(shell("rm -f bad; ls -A; cat out.wav").out, "in.wav\nout.wav\nprecious\n");
}

TEST(a_file_that_is_not_sound_is_refused) {
  write_input();
  CHECK(refused(shell(COPY "absent.wav out.wav"), 1, "cannot read absent.wav: No such file"));
  CHECK(refused(shell(COPY ". out.wav"), 1, "Is a directory"));
  CHECK(refused(shell(": >bad; " COPY "bad out.wav"), 1, "bad is empty"));
  CHECK(refused(shell(": | " COPY "- out.wav"), 1, "standard input is empty"));
  CHECK(refused(shell("seq 9999 >bad; " COPY "bad out.wav"), 1, "bad is not a sound file"));
  CHECK(
      refused(shell("seq 9999 >a.mp3; trap 'rm a.mp3' EXIT; " COPY "a.mp3 out.wav"), 1, "not a sound file"));
  CHECK(refused(shell("echo hi | " COPY "- out.wav"), 1, "standard input is not a sound file"));
  write_sound("bad", sound_new(48000, 1, 0), SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  CHECK(refused(shell(COPY "bad out.wav"), 1, "bad holds no sound"));
  CHECK(refused(shell("cat bad | " COPY "- out.wav"), 1, "holds no sound"));
  write_sound("bad", sound_new(4000, 1, 1), SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  CHECK(refused(shell(COPY "bad out.wav"), 1, "(4000 Hz, 1 channel): the sample rate is not 8 to 384 kHz"));
  CHECK(nothing_changed());
}

TEST(a_truncated_file_is_refused_in_every_format) {
  static const char* const KINDS[] = {"wav", "rf64", "w64", "aiff", "au", "flac", "ogg", "opus", "mp3"};
  write_input();
  for (size_t i = 0; i < OG_COUNT(KINDS); ++i) {
    check_context("%s", KINDS[i]);
    REQUIRE(succeeded(shell(COPY "in.wav bad --format %s && truncate -s -3000 bad", KINDS[i])));
    CHECK(refused(shell(COPY "bad out.wav"), 1, "truncated"));
    CHECK(refused(shell(COPY "- out.wav < <(cat bad)"), 1, "truncated"));
  }
  CHECK(refused(shell("head -c 30 in.wav >bad; " COPY "bad out.wav"), 1, "truncated"));
  CHECK(nothing_changed());
}

// libsndfile tells of a truncation only in a log, which these tags fill.
TEST(a_truncated_file_is_refused_however_long_its_tags) {
  static const char* const KINDS[] = {"wav", "aiff", "ogg"};
  write_input();
  REQUIRE(succeeded(
      shell("long=$(printf %%01500d 1); for kind in wav aiff ogg; do set -- $@ -metadata title=$long "
            "-metadata comment=$long a.$kind; done; ffmpeg -v error -i in.wav $@")));
  for (size_t i = 0; i < OG_COUNT(KINDS); ++i) {
    CHECK(succeeded(shell(COPY "a.%s b.wav && truncate -s -3000 a.%s", KINDS[i], KINDS[i])));
    CHECK(refused(shell(COPY "a.%s b.wav", KINDS[i]), 1, "truncated"));
  }
}

TEST(every_command_refuses_a_bad_file_in_the_same_way) {
  static const char* const LINES[] = {"eq bad out.wav",
                                      "denoise bad out.wav",
                                      "denoise --noise bad in.wav out.wav",
                                      "stretch bad out.wav",
                                      "stretch --time 2 bad out.wav",
                                      "stretch --duration 1 bad out.wav",
                                      "analyze bad --png out.wav",
                                      "align bad out.wav",
                                      "align bad bad out.wav"};
  write_input();
  for (size_t i = 0; i < OG_COUNT(LINES); ++i) {
    check_context("%s", LINES[i]);
    CHECK(refused(shell("head -c 100000 in.wav >bad; offgrid %s", LINES[i]), 1, "bad is truncated"));
    write_sound("bad", sound_new(4000, 2, 1), FLOAT_WAV);
    CHECK(refused(shell("offgrid %s", LINES[i]), 1, "cannot take bad (4000 Hz, 2 channels)"));
  }
  CHECK(nothing_changed());
}

TEST(a_full_disk_loses_nothing) {
  static const char* const KINDS[] = {"wav", "flac", "ogg", "mp3"};
  write_input();
  for (size_t i = 0; i < OG_COUNT(KINDS); ++i) {
    check_context("%s", KINDS[i]);
    CHECK(refused(shell("ulimit -f 8; " COPY "in.wav out.wav --format %s", KINDS[i]), 1,
                  "cannot write out.wav: File too large"));
    CHECK(refused(shell(COPY "in.wav - --format %s >/dev/full", KINDS[i]), 1, "No space left"));
  }
  CHECK(refused(shell("offgrid list >/dev/full"), 1, "cannot write standard output"));
  CHECK(refused(shell(COPY "in.wav absent/out.wav"), 1, "cannot write absent/out.wav: No such file"));
  CHECK(refused(shell(COPY "in.wav . --format wav"), 1, "Is a directory"));
  CHECK(nothing_changed());
}

TEST(an_interruption_loses_nothing) {
  static const struct {
    const char* name;
    const char* status;
  } SIGNALS[] = {{"INT", "130\n"}, {"TERM", "143\n"}, {"HUP", "129\n"}};
  write_input();
  for (size_t i = 0; i < OG_COUNT(SIGNALS); ++i) {
    // The shell holds the pipe open, so the program is still at work when its temporary file has appeared.
    const Run run =
        shell("mkfifo bad; env --default-signal " COPY "bad out.wav & exec 3>bad; head -c 50000 in.wav >&3;"
              "until compgen -G '.offgrid-*' >/dev/null; do kill -0 $! || exit; sleep 0.01; done;"
              "kill -%s $!; wait $!; echo $?",
              SIGNALS[i].name);
    CHECK(!strcmp(run.out, SIGNALS[i].status) && nothing_changed());
  }
}

TEST(the_output_may_be_the_input_or_a_link_and_keeps_its_mode) {
  const Sound in = write_input();
  CHECK(succeeded(shell(COPY "in.wav in.wav")) && same_sound(read_sound("in.wav", NULL), in));
  const Run run =
      shell("chmod 640 out.wav; ln -s out.wav link.wav; umask 002; " COPY "in.wav link.wav && " COPY
            "in.wav new.wav && test -L link.wav && stat -c %%a out.wav new.wav");
  CHECK(succeeded(run) && !strcmp(run.out, "640\n664\n") && same_sound(read_sound("out.wav", NULL), in));
}

TEST(any_name_will_do) {
  const Sound in = write_input();
  CHECK(succeeded(shell("a=$'-é %%s \"$x\\n\\xff.wav'; b=$(printf %%0251d 0).wav; mkdir d.d; " COPY
                        "-- in.wav \"$a\" && " COPY "-- \"$a\" $b && " COPY "$b d.d/plain")));
  CHECK(same_sound(read_sound("d.d/plain", NULL), in));
  CHECK(refused(shell(COPY "$'two\\nlines' out.wav"), 1, "two?lines"));
}

// The input stalls for longer than a short job takes; `script` lends a terminal.
TEST(a_long_job_shows_progress_on_a_terminal_alone) {
#define SLOW_JOB "{ head -c 150000 in.wav; sleep 0.7; tail -c +150001 in.wav; } | " COPY "- out.wav"
  write_input();
  const Run run = shell("script -qec '" SLOW_JOB "' /dev/null & " SLOW_JOB "; wait");
  CHECK(succeeded(run) && strstr(run.out, "\rWorking 0:00 of 0:01 ("));
  CHECK(strlen(run.out) > 4 && !strcmp(run.out + strlen(run.out) - 4, "\r\033[K"));
  CHECK(strstr(shell("script -qec '" COPY "in.wav -' /dev/null").out, "will not write sound to a terminal"));
}
