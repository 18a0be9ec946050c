// Finds out what a piece of work does that the audio thread must not.
#pragma once

#include <stdbool.h>

typedef struct {
  bool forbade;  ///< False if this system cannot trap system calls.
  bool finished; ///< False after a system call or a crash.
  long memory_calls, locks;
  long system_call; ///< Its number, or -1.
} Audit;

/// Runs `work` in a child process. Set-up may do anything, and then calls audit_begin().
Audit audit(void (*work)(const void* context), const void* context);

/// From here on, this thread's first system call ends the work. Memory and locks count while `watch.on`.
void audit_begin(void);
