#include "program.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TEXT_BYTES = 1 << 16 };

static const char* base; // Holds the scratch folder and, beside it, what a run prints.

static char* new_text(void) {
  return OG_ARRAY(test_arena(), char, TEXT_BYTES);
}

static void remove_base(void* path) {
  char command[256];
  snprintf(command, sizeof command, "rm -rf '%s'", (char*)path);
  if (system(command)) abort();
  base = NULL;
}

static const char* in_base(const char* prefix, const char* name) {
  if (!base) {
    static const char TEMPLATE[] = "/tmp/offgrid-test-XXXXXX";
    base                         = mkdtemp(memcpy(new_text(), TEMPLATE, sizeof TEMPLATE));
    og_arena_on_free(test_arena(), remove_base);
    char command[256];
    snprintf(command, sizeof command, "mkdir %s/home", base ? base : "/dev/null");
    if (system(command)) abort();
  }
  char* path = new_text();
  snprintf(path, TEXT_BYTES, "%s/%s%s", base, prefix, name);
  return path;
}

const char* scratch(const char* name) {
  return in_base("home/", name);
}

static const char* read_text(const char* path) {
  char* text = new_text();
  FILE* file = fopen(path, "r");
  if (!file) abort();
  text[fread(text, 1, TEXT_BYTES - 1, file)] = '\0';
  fclose(file);
  return text;
}

Run shell(const char* format, ...) {
  char*   line = new_text();
  va_list values;
  va_start(values, format);
  vsnprintf(line, TEXT_BYTES, format, values);
  va_end(values);

  const char *home = scratch(""), *out = in_base("", "out"), *err = in_base("", "err");
  const pid_t child = fork();
  if (!child) {
    if (chdir(home) || setenv("HOME", home, 1) || setenv("TMPDIR", home, 1) || unsetenv("LV2_PATH") ||
        !freopen("/dev/null", "r", stdin) || !freopen(out, "w", stdout) || !freopen(err, "w", stderr)) {
      _exit(127);
    }
    execlp("bash", "bash", "-o", "pipefail", "-c", line, NULL);
    _exit(127);
  }
  int status = 0;
  if (waitpid(child, &status, 0) != child) abort();
  return (Run){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_text(out),
               read_text(err)};
}

static bool explained(bool holds, Run run) {
  if (holds) return true;
  printf("# status %d, and on standard error: ", run.status);
  fwrite(run.err, 1, strcspn(run.err, "\n"), stdout);
  putchar('\n');
  fputs(run.err, stderr);
  return false;
}

bool succeeded(Run run) {
  return explained(run.status == 0 && !*run.err, run);
}

bool refused(Run run, int status, const char* text) {
  const char* line_end = strchr(run.err, '\n');
  return explained(run.status == status && line_end && !line_end[1] && strstr(run.err, text), run);
}

Sound write_sound(const char* name, Sound sound, int format) {
  SF_INFO  info = {.samplerate = (int)sound.rate_hz, .channels = (int)sound.channels, .format = format};
  SNDFILE* file = sf_open(scratch(name), SFM_WRITE, &info);
  if (!file) abort();
  for (uint32_t i = 0; i < sound.frames; ++i) {
    float frame[SOUND_MAX_CHANNELS];
    for (uint32_t c = 0; c < sound.channels; ++c) frame[c] = sound.samples[c][i];
    sf_writef_float(file, frame, 1);
  }
  sf_close(file);
  return read_sound(name, NULL);
}

Sound read_sound(const char* name, int* format) {
  SF_INFO  info = {0};
  SNDFILE* file = sf_open(scratch(name), SFM_READ, &info);
  if (format) *format = info.format;
  if (!file) return (Sound){0};
  if (info.channels > SOUND_MAX_CHANNELS || info.frames > INT32_MAX) abort();
  const Sound sound =
      sound_new(info.samplerate, (uint32_t)info.channels, (double)info.frames / info.samplerate);
  float* all = OG_ARRAY(test_arena(), float, (size_t)sound.frames* sound.channels);
  sf_readf_float(file, all, sound.frames);
  sf_close(file);
  for (uint32_t i = 0; i < sound.frames; ++i) {
    for (uint32_t c = 0; c < sound.channels; ++c) sound.samples[c][i] = *all++;
  }
  return sound;
}

bool same_sound(Sound a, Sound b) {
  return a.channels && a.channels == b.channels && a.rate_hz == b.rate_hz && a.frames == b.frames &&
         sound_residual_db(a, b) <= -400;
}
