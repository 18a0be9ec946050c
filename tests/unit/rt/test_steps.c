#include "check.h"
#include "rt/steps.h"
#include "signals.h"

enum { TASKS = 6 };

typedef struct {
  uint64_t cuts; ///< A hash of every step's task and bounds, in order.
  uint32_t items;
  double   spent_ns, longest_ns;
} Trace;

static void trace_step(const OgStep* step) {
  Trace*        trace = step->self;
  const OgTask* task  = step->in;
  const double  ns    = (step->end - step->begin) * (double)task->item_ns;
  CHECK(step->begin < step->end && step->end <= task->count);
  trace->cuts = ((trace->cuts * 1000003 + task->count) * 1000003 + step->begin) * 1000003 + step->end;
  trace->items += step->end - step->begin;
  trace->spent_ns += ns;
  trace->longest_ns = fmax(trace->longest_ns, ns);
}

static void invent(OgTask* tasks) {
  for (int i = 0; i < TASKS; ++i) {
    tasks[i] = (OgTask){.run     = trace_step,
                        .in      = &tasks[i],
                        .count   = random_below(4) ? random_below(3000) : 0,
                        .grain   = random_below(2) * random_below(100),
                        .item_ns = (float)exp2(random_between(-2, 8))};
  }
}

static void add_all(OgSteps* steps, OgTask* tasks, Trace* trace) {
  for (int i = 0; i < TASKS; ++i) {
    tasks[i].self = trace;
    og_steps_add(steps, tasks[i]);
  }
}

TEST(the_steps_are_the_same_at_once_or_paced_or_in_too_short_a_list) {
  for (int trial = 0; trial < 100; ++trial) {
    OgTask tasks[TASKS];
    Trace  at_once = {0}, paced = {0};
    invent(tasks);
    add_all(NULL, tasks, &at_once);

    OgSteps* steps = og_steps_new(test_arena(), 1 + random_below(TASKS));
    add_all(steps, tasks, &paced);
    for (int i = 0; i < 20; ++i) og_steps_run_to(steps, (float)random_between(0, 1));
    og_steps_run_to(steps, 1);

    uint32_t items = 0;
    for (int i = 0; i < TASKS; ++i) items += tasks[i].count;
    CHECK(og_steps_done(steps) && paced.cuts == at_once.cuts && paced.items == items);
  }
}

TEST(the_cost_spent_is_within_half_a_step_of_the_fraction) {
  for (int trial = 0; trial < 100; ++trial) {
    OgTask tasks[TASKS];
    Trace  whole = {0}, paced = {0};
    invent(tasks);
    add_all(NULL, tasks, &whole);
    OgSteps* steps = og_steps_new(test_arena(), TASKS);
    add_all(steps, tasks, &paced);
    for (int part = 0; part <= 32; ++part) {
      og_steps_run_to(steps, (float)part / 32);
      CHECK_NEAR(paced.spent_ns, whole.spent_ns * part / 32, 0.5 * whole.longest_ns + 1e-4 * whole.spent_ns);
    }
  }
}

TEST(a_usual_step_is_a_few_microseconds) {
  Trace  trace = {0};
  OgTask task  = {trace_step, &trace, &task, NULL, 100000, 0, 3};
  og_steps_add(NULL, task);
  CHECK_BETWEEN(trace.longest_ns, 1000, 6000);
}

TEST(clearing_forgets_a_task_that_is_half_done) {
  Trace    trace = {0};
  OgTask   task  = {trace_step, &trace, &task, NULL, 100, 10, 1};
  OgSteps* steps = og_steps_new(test_arena(), 2);
  og_steps_add(steps, task);
  og_steps_run_to(steps, 0.5f);
  CHECK(trace.items == 50 && !og_steps_done(steps));
  og_steps_clear(steps);
  CHECK(og_steps_done(steps));
  og_steps_add(steps, task);
  og_steps_run_to(steps, 1);
  CHECK(trace.items == 150);
}
