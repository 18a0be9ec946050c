// A job as a list of short steps, so that its cost can be spread over many audio blocks.
//
// A task is a loop over `count` items, cut into steps of `grain` items. The cuts never depend on how
// the job is paced, so neither does the result. Nothing here allocates. [audio thread]
#pragma once

#include "base/arena.h"

#include <stdint.h>

/// What a task's function is given: its three pointers, and the items [begin, end) to do now.
typedef struct {
  void*       self;
  const void* in;
  void*       out;
  uint32_t    begin, end;
} OgStep;

typedef struct {
  void (*run)(const OgStep* step);
  void*       self;
  const void* in;
  void*       out;
  uint32_t    count;   ///< Items; a task of none is left out.
  uint32_t    grain;   ///< Items in a step; 0 for as many as make a step of the usual length.
  float       item_ns; ///< A rough cost of one item. Only the proportions within a job matter.
} OgTask;

typedef struct OgSteps OgSteps;

/// Room for `max_tasks` tasks at once. [set-up]
OgSteps* og_steps_new(OgArena* arena, uint32_t max_tasks);

/// Forgets every task, done or not.
void og_steps_clear(OgSteps* steps);

/// Appends a task. With `steps` NULL it runs at once instead, so one function serves both uses.
/// A full list first finishes what it holds: the result is the same, only less evenly paced.
void og_steps_add(OgSteps* steps, OgTask task);

/// Runs steps until about `fraction` of the job's cost is spent; at 1 or more, all of them.
void og_steps_run_to(OgSteps* steps, float fraction);

bool og_steps_done(const OgSteps* steps);
