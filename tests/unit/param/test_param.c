#include "catalog.h"
#include "check.h"
#include "signals.h"

#include <string.h>

static const OgParam GAIN   = {OG_RANGE(OG_UNIT_DB, -24, 12, -3)};
static const OgParam FREQ   = {OG_RANGE(OG_UNIT_HZ, 20, 20000, 1000), .flags = OG_LOGARITHMIC};
static const OgParam COUNT  = {OG_RANGE(OG_UNIT_NONE, 1, 9, 2), .kind = OG_INTEGER};
static const OgParam SWITCH = {OG_SWITCH(1)};

TEST(clamping_gives_the_nearest_allowed_value_and_the_default_for_nan) {
  CHECK(og_param_clamp(&GAIN, 1.25f) == 1.25f && og_param_clamp(&GAIN, NAN) == -3);
  CHECK(og_param_clamp(&GAIN, INFINITY) == 12 && og_param_clamp(&GAIN, -1e30f) == -24);
  CHECK(og_param_clamp(&COUNT, 3.4f) == 3 && og_param_clamp(&COUNT, 3.6f) == 4 &&
        og_param_clamp(&COUNT, 0) == 1);
  CHECK(og_param_clamp(&SWITCH, 0.01f) == 1 && og_param_clamp(&SWITCH, -1) == 0 &&
        og_param_clamp(&SWITCH, NAN) == 1);
}

TEST(scales_are_linear_or_in_equal_ratios) {
  CHECK_NEAR(og_param_from_normal(&GAIN, 0.25f), -15, 1e-5);
  CHECK_NEAR(og_param_from_normal(&FREQ, 1 / 3.0f), 200, 1e-3);
  CHECK_NEAR(og_param_to_normal(&FREQ, 2000), 2 / 3.0, 1e-6);
  CHECK(og_param_from_normal(&SWITCH, 0.4f) == 0 && og_param_from_normal(&SWITCH, 0.6f) == 1);
  CHECK(og_param_from_normal(&FREQ, 2) == 20000 && og_param_from_normal(&FREQ, NAN) == 1000);
}

static void check_row(const OgEffectInfo* info, uint32_t row) {
  const OgParam* param = &info->params[row];
  check_context("%s, row %u", info->name, row);
  REQUIRE(param->symbol && param->label && param->comment);
  CHECK(og_find_param(info, param->symbol) == (int)row);
  CHECK(!param->symbol[strspn(param->symbol, "abcdefghijklmnopqrstuvwxyz0123456789_")]);
  CHECK(param->minimum < param->maximum && og_param_clamp(param, param->initial) == param->initial);
  CHECK(og_param_from_normal(param, 0) == param->minimum && og_param_from_normal(param, 1) == param->maximum);
  for (int i = 0; i < 20; ++i) {
    const float  value = og_param_from_normal(param, (float)random_between(0, 1));
    const double reach = param->flags & OG_LOGARITHMIC ? value : param->maximum - param->minimum;
    CHECK_NEAR(og_param_from_normal(param, og_param_to_normal(param, value)), value, 3e-6 * reach);
  }
}

TEST(every_row_of_every_table_is_whole_and_its_scale_goes_both_ways) {
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    CHECK((*effect)->info->param_count <= OG_MAX_PARAMS);
    for (uint32_t row = 0; row < (*effect)->info->param_count; ++row) check_row((*effect)->info, row);
  }
}
