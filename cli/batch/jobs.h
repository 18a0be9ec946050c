// What --output-dir is to do: an output for each input, and for each sound file in or under a folder.
#pragma once

#include "command.h"

typedef struct {
  const char *input, *output;
  const char* refusal; ///< Why it must not be done, as a message; or NULL.
} OgJob;

typedef struct {
  OgJob* items;
  size_t count;
  size_t passed_over; ///< Files in the folders that are not named as sound files.
} OgJobs;

/// The operands from `first` on are the inputs.
OgJobs og_plan_jobs(const OgRequest* request, uint32_t first);
