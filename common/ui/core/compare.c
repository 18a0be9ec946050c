#include "ui/core/compare.h"

#include <stdlib.h>

static bool compares_learned(const OgControls* controls) {
  return og_store_info(controls->info, OG_STORE_SPARE_LEARNED) != NULL;
}

bool og_compare_ready(const OgControls* controls) {
  for (OgStore store = 0; store < OG_STORE_COUNT; ++store) {
    if (og_store_info(controls->info, store) && !controls->stores[store].values) return false;
  }
  return true;
}

bool og_compare_b_plays(const OgControls* controls) {
  const OgContents spare = controls->stores[OG_STORE_SPARE_CONTROLS];
  return spare.count && spare.values[OG_SPARE_B_PLAYS] > 0;
}

static void put_aside(OgControls* controls, bool b_plays) {
  const uint32_t rows                                      = controls->info->param_count;
  float          spare[OG_SPARE_FIRST_ROW + OG_MAX_PARAMS] = {[OG_SPARE_B_PLAYS] = b_plays};
  for (uint32_t row = 0; row < rows; ++row) {
    if (og_in_presets(&controls->info->params[row])) spare[OG_SPARE_FIRST_ROW + row] = controls->values[row];
  }
  og_controls_store(controls, OG_STORE_SPARE_CONTROLS, spare, OG_SPARE_FIRST_ROW + rows);
  const OgContents learned = controls->stores[OG_STORE_LEARNED];
  if (compares_learned(controls))
    og_controls_store(controls, OG_STORE_SPARE_LEARNED, learned.values, learned.count);
}

void og_compare_copy(OgControls* controls) {
  if (og_compare_ready(controls)) put_aside(controls, og_compare_b_plays(controls));
}

static OgContents copy_of(const OgControls* controls, OgStore store) {
  return og_contents_copy(controls->stores[store].values, controls->stores[store].count);
}

// A row that is newer than the spare takes its default.
static void take_up(OgControls* controls, OgContents spare, OgContents learned) {
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    const OgParam* param = &controls->info->params[row];
    const uint32_t at    = OG_SPARE_FIRST_ROW + row;
    if (og_in_presets(param))
      og_controls_set(controls, row, at < spare.count ? spare.values[at] : param->initial);
  }
  if (compares_learned(controls)) og_controls_teach(controls, learned.values, learned.count);
}

void og_compare_switch(OgControls* controls) {
  const OgContents spare   = copy_of(controls, OG_STORE_SPARE_CONTROLS),
                   learned = copy_of(controls, OG_STORE_SPARE_LEARNED);
  if (og_compare_ready(controls) && spare.values && learned.values) {
    put_aside(controls, !og_compare_b_plays(controls));
    if (spare.count) take_up(controls, spare, learned);
  }
  free(spare.values);
  free(learned.values);
}
