// The eight cosine and sine transforms that FFTW has, against FFTW.
#include "plans.h"

#include <fftw3.h>

static const struct {
  OffgridTrigType type;
  fftw_r2r_kind   kind;
} KINDS[] = {
    {OFFGRID_DCT_1, FFTW_REDFT00}, {OFFGRID_DCT_2, FFTW_REDFT10}, {OFFGRID_DCT_3, FFTW_REDFT01},
    {OFFGRID_DCT_4, FFTW_REDFT11}, {OFFGRID_DST_1, FFTW_RODFT00}, {OFFGRID_DST_2, FFTW_RODFT10},
    {OFFGRID_DST_3, FFTW_RODFT01}, {OFFGRID_DST_4, FFTW_RODFT11},
};

static double difference_db(OffgridPlan* plan, int rank, const int* sizes, fftw_r2r_kind kind) {
  const uint32_t count = offgrid_input_floats(plan);
  float *        x = random_reals(count), *expected = random_reals(count);
  double*        values = OG_ARRAY(test_arena(), double, count);
  fftw_plan theirs = fftw_plan_r2r(rank, sizes, values, values, (fftw_r2r_kind[]){kind, kind}, FFTW_ESTIMATE);
  for (uint32_t k = 0; k < count; ++k) values[k] = x[k];
  fftw_execute(theirs);
  fftw_destroy_plan(theirs);
  for (uint32_t k = 0; k < count; ++k) expected[k] = (float)values[k];
  return residual_db(forward(plan, x), expected, count);
}

TEST(the_plain_scaling_is_fftws) {
  for (size_t trial = 0; trial < 5 * OG_COUNT(KINDS); ++trial) {
    const size_t i       = trial % OG_COUNT(KINDS);
    const int    size    = trial == i ? 65537 : 1 + (int)random_size(20000);
    const int    sides[] = {1 + (int)random_size(100), 1 + (int)random_size(100)};
    check_context("type %d, size %d or %d by %d", KINDS[i].type, size, sides[0], sides[1]);
    CHECK_BELOW(difference_db(PLAN(trig, size, KINDS[i].type, OFFGRID_PLAIN), 1, &size, KINDS[i].kind), -115);
    OffgridPlan* plane = PLAN(trig_2d, sides[0], sides[1], KINDS[i].type, OFFGRID_PLAIN);
    CHECK_BELOW(difference_db(plane, 2, sides, KINDS[i].kind), -115);
    og_arena_free(test_arena());
  }
  fftw_cleanup();
}
