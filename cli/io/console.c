#include "io/console.h"

#include "base/clock.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double LONG_JOB_SECONDS = 0.5, REDRAW_SECONDS = 0.1;

static const char WIPE[] = "\r\033[K";

static bool        quiet, progress_drawn;
static const char* own_subject;

// The wrong way round, so that using one still fails.
void og_console_open(void) {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) {
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
      return;
  }
}

void og_console_quieten(void) {
  quiet = true;
}

void og_console_share(const char* subject) {
  own_subject    = subject;
  progress_drawn = false;
}

void og_console_mute(bool muted) {
  static int kept = -1;
  if (muted && kept < 0) {
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (nowhere < 0) return;
    kept = dup(STDERR_FILENO);
    if (kept >= 0) dup2(nowhere, STDERR_FILENO);
    close(nowhere);
  } else if (!muted && kept >= 0) {
    dup2(kept, STDERR_FILENO);
    close(kept);
    kept = -1;
  }
}

__attribute__((format(printf, 2, 0))) static void say(const char* kind, const char* format, va_list values) {
  char message[8192], line[sizeof message + PATH_MAX];
  vsnprintf(message, sizeof message, format, values);
  const bool is_named = !own_subject || strstr(message, own_subject);
  snprintf(line, sizeof line, "%s%s%s", is_named ? "" : own_subject, is_named ? "" : ": ", message);
  // A file's name may hold a new line or a terminal's escape code.
  for (char* letter = line; *letter; ++letter) {
    if ((unsigned char)*letter < ' ' || *letter == '\x7f') *letter = '?';
  }
  og_console_mute(false);
  og_progress_clear();
  fprintf(stderr, "%soffgrid: %s%s\n", own_subject && isatty(STDERR_FILENO) ? WIPE : "", kind, line);
}

void og_quit(int status, const char* format, ...) {
  va_list values;
  va_start(values, format);
  say("", format, values);
  va_end(values);
  exit(status);
}

void og_say(const char* heading, bool is_failure, const char* format, ...) {
  if (quiet && !is_failure) return;
  va_list values;
  va_start(values, format);
  say(heading, format, values);
  va_end(values);
}

static bool time_to_draw(void) {
  static double due;
  const double  now = og_clock_seconds();
  if (due == 0.0) due = now + LONG_JOB_SECONDS;
  if (now < due) return false;
  due = now + REDRAW_SECONDS;
  return !quiet && !own_subject && isatty(STDERR_FILENO);
}

void og_progress(const char* label, double done_seconds, double total_seconds) {
  if (!time_to_draw()) return;
  const long done = (long)done_seconds, total = (long)total_seconds;
  fprintf(stderr, "\r%s %ld:%02ld", label, done / 60, done % 60);
  if (total_seconds > 0.0) {
    fprintf(stderr, " of %ld:%02ld (%.0f%%)", total / 60, total % 60,
            floor(100.0 * fmin(done_seconds / total_seconds, 1.0)));
  }
  fputs("\033[K", stderr);
  progress_drawn = true;
}

void og_progress_in_files(size_t done, size_t total) {
  if (!time_to_draw()) return;
  fprintf(stderr, "\rWorking: %zu of %zu files done\033[K", done, total);
  progress_drawn = true;
}

void og_progress_clear(void) {
  if (progress_drawn) fputs(WIPE, stderr);
  progress_drawn = false;
}
