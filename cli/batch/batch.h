// --output-dir. Each input gets a process of its own, so that a failure ends that one alone.
#pragma once

#include "command.h"

/// Ends with a count. If any input failed, so does the program.
void og_run_batch(const OgRequest* request);
