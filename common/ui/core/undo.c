#include "ui/core/undo.h"

#include <math.h>

static bool would_change(const OgControls* controls, const OgEdit* edit) {
  for (uint32_t row = 0; row < controls->info->param_count; ++row) {
    if (!isnan(edit->values[row]) && edit->values[row] != controls->values[row]) return true;
  }
  for (OgStore store = 0; store < OG_STORE_COUNT; ++store) {
    if (edit->stores[store].values && !og_same_contents(edit->stores[store], controls->stores[store]))
      return true;
  }
  return false;
}

// -1 if there is none.
static int next_edit(const OgControls* controls, OgWay way) {
  const OgHistory* history = &controls->history;
  const int        step    = way == OG_UNDO ? -1 : 1;
  for (int i = (int)history->done - (way == OG_UNDO); i >= 0 && i < (int)history->count; i += step) {
    if (would_change(controls, &history->edits[i])) return i;
  }
  return -1;
}

bool og_can_retrace(const OgControls* controls, OgWay way) {
  return next_edit(controls, way) >= 0;
}

void og_retrace(OgControls* controls, OgWay way) {
  const int edit = next_edit(controls, way);
  if (edit < 0) return;
  og_history_seal(&controls->history);
  og_controls_exchange(controls, &controls->history.edits[edit]);
  controls->history.done = (uint32_t)edit + (way == OG_REDO);
}
