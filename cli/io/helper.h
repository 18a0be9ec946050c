// Another program, run with no shell, whose output we read. It is ended when this one ends.
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

typedef struct {
  pid_t id; ///< 0 once it has ended.
  FILE *output, *errors;
} OgHelper;

/// `words` end with NULL, and the first is looked for on the PATH. NULL if it cannot be started.
OgHelper* og_helper_start(const char* const* words, FILE* input);

/// After the end of its output: whether it succeeded. `*complaint` becomes its first line of errors, or "".
bool og_helper_finish(OgHelper* helper, const char** complaint);
