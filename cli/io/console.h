// What the program says on standard error: failures, warnings and progress. Each message is one line.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { OG_EXIT_FAILED = 1, OG_EXIT_MISUSED = 2 };

/// Prints "offgrid: " and the message, and exits. Unfinished outputs are removed on the way.
_Noreturn void og_quit(int status, const char* format, ...) __attribute__((format(printf, 2, 3)));

/// For a file that cannot be read, processed or written; and for a mistake in the command line.
#define og_fail(...) og_quit(OG_EXIT_FAILED, __VA_ARGS__)
#define og_misuse(...) og_quit(OG_EXIT_MISUSED, __VA_ARGS__)

/// The same without exiting. `heading` goes before the message. Only failures are shown once it is quiet.
void og_say(const char* heading, bool is_failure, const char* format, ...)
    __attribute__((format(printf, 3, 4)));

#define og_warn(...) og_say("warning: ", false, __VA_ARGS__)
#define og_tell(...) og_say("", false, __VA_ARGS__)
#define og_complain(...) og_say("", true, __VA_ARGS__)

/// Comes first. If a standard stream is closed, a file would take its number and get what was meant for it.
void og_console_open(void);

/// Turns off warnings and progress.
void og_console_quieten(void);

/// For one of several processes on one console: each message names `subject`, and progress is another's job.
void og_console_share(const char* subject);

/// Call it as often as you like: it draws only on a terminal, and only once a job has proved to be long.
/// A total of 0 or less means that it is not known. Readers of sound call it themselves.
void og_progress(const char* label, double done_seconds, double total_seconds);

/// The same for a count of files.
void og_progress_in_files(size_t done, size_t total);

/// Wipes the progress line, if there is one.
void og_progress_clear(void);

/// While muted, standard error goes nowhere: for libraries that chatter about what we report ourselves.
void og_console_mute(bool muted);
