#include "rt/steps.h"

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

static uint32_t step_end(const OgTask* task, uint32_t begin) {
  return begin + og_min_u32(task->grain, task->count - begin);
}

static void run_step(const OgTask* task, uint32_t begin) {
  task->run(&(OgStep){task->self, task->in, task->out, begin, step_end(task, begin)});
}

void og_task_run(const OgTask* task) {
  for (uint32_t item = 0; item < task->count; item = step_end(task, item)) run_step(task, item);
}

OgTask* og_steps_append(OgSteps* steps, float task_ns) {
  if (steps->count == steps->capacity) {
    og_steps_run_to(steps, 1.0f);
    og_steps_clear(steps);
  }
  steps->total_ns += task_ns;
  return &steps->tasks[steps->count++];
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

float og_steps_cost_ns(const OgSteps* steps) {
  return steps->total_ns;
}

bool og_steps_done(const OgSteps* steps) {
  return steps->next_task == steps->count;
}
