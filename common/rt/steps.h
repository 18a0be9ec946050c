// A job as a list of short steps, so that its cost can be spread over many audio blocks.
//
// A task is a loop over `count` items, cut into steps of `grain` items. The cuts never depend on how
// the job is paced, so neither does the result. Nothing here allocates. [audio thread]
#pragma once

#include "base/arena.h"
#include "base/numbers.h"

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

/// Runs steps until about `fraction` of the job's cost is spent; at 1 or more, all of them.
void og_steps_run_to(OgSteps* steps, float fraction);

/// What all its tasks cost by their own estimates, done or not.
float og_steps_cost_ns(const OgSteps* steps);

bool og_steps_done(const OgSteps* steps);

// The two halves of og_steps_add(), which is inline so that a task is built in its place in the list.
OgTask* og_steps_append(OgSteps* steps, float task_ns);
void    og_task_run(const OgTask* task);

/// A usual step is under 1% of a 32-frame block at 48 kHz, yet long enough that the call itself does not
/// show. It is a whole number of vectors, which leaves no scalar remainders.
OG_INLINE uint32_t og_usual_grain(float item_ns) {
  enum { STEP_NS = 4000, VECTOR_ITEMS = 16 };
  const uint32_t items = (uint32_t)(STEP_NS / og_max(item_ns, 0.05f));
  return items > VECTOR_ITEMS ? items - items % VECTOR_ITEMS : og_max_u32(items, 1);
}

/// Appends a task. With `steps` NULL it runs at once instead, so one function serves both uses.
/// A full list first finishes what it holds: the result is the same, only less evenly paced.
OG_INLINE void og_steps_add(OgSteps* steps, OgTask task) {
  if (!task.count) return;
  if (!task.grain) task.grain = og_usual_grain(task.item_ns);
  if (steps) {
    *og_steps_append(steps, (float)task.count * task.item_ns) = task;
  } else {
    const OgTask now = task; // Were its own address taken, `task` would be built in memory and then copied.
    og_task_run(&now);
  }
}
