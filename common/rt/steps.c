#include "rt/steps.h"

#include "base/numbers.h"

// Under 1% of a 32-frame block at 48 kHz, yet long enough that the call itself does not show.
static const float USUAL_STEP_NS = 4000.0f;

enum { VECTOR_ITEMS = 16 }; // Steps of a whole number of vectors leave no scalar remainders.

struct OgSteps {
  OgTask*  tasks;
  uint32_t capacity, count;
  uint32_t next_task, next_item;
  float    total_ns, spent_ns;
};

OgSteps* og_steps_new(OgArena* arena, uint32_t max_tasks) {
  OgSteps* steps = OG_NEW(arena, OgSteps);
  OgTask*  tasks = OG_ARRAY(arena, OgTask, max_tasks);
  if (og_arena_failed(arena)) return NULL;
  *steps = (OgSteps){.tasks = tasks, .capacity = max_tasks};
  return steps;
}

void og_steps_clear(OgSteps* steps) {
  *steps = (OgSteps){.tasks = steps->tasks, .capacity = steps->capacity};
}

static uint32_t usual_grain(float item_ns) {
  const uint32_t items = (uint32_t)(USUAL_STEP_NS / og_max(item_ns, 0.05f));
  return items > VECTOR_ITEMS ? items - items % VECTOR_ITEMS : og_max_u32(items, 1);
}

static uint32_t step_end(const OgTask* task, uint32_t begin) {
  return begin + og_min_u32(task->grain, task->count - begin);
}

static void run_step(const OgTask* task, uint32_t begin) {
  task->run(&(OgStep){task->self, task->in, task->out, begin, step_end(task, begin)});
}

void og_steps_add(OgSteps* steps, OgTask task) {
  if (!task.count) return;
  if (!task.grain) task.grain = usual_grain(task.item_ns);
  if (!steps) {
    for (uint32_t item = 0; item < task.count; item = step_end(&task, item)) run_step(&task, item);
    return;
  }
  if (steps->count == steps->capacity) {
    og_steps_run_to(steps, 1.0f);
    og_steps_clear(steps);
  }
  steps->tasks[steps->count++] = task;
  steps->total_ns += (float)task.count * task.item_ns;
}

void og_steps_run_to(OgSteps* steps, float fraction) {
  while (!og_steps_done(steps)) {
    const OgTask*  task    = &steps->tasks[steps->next_task];
    const uint32_t end     = step_end(task, steps->next_item);
    const float    step_ns = (float)(end - steps->next_item) * task->item_ns;
    // A step falls due at its middle, which splits its overshoot between this block and the next.
    if (fraction < 1.0f && steps->spent_ns + 0.5f * step_ns >= fraction * steps->total_ns) return;

    run_step(task, steps->next_item);
    steps->spent_ns += step_ns;
    steps->next_item = end < task->count ? end : 0;
    steps->next_task += end == task->count;
  }
}

bool og_steps_done(const OgSteps* steps) {
  return steps->next_task == steps->count;
}
