#include "ui/core/history.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

OgContents og_contents_copy(const float* values, uint32_t count) {
  float* copy = malloc((count + 1) * sizeof(float));
  if (copy && count) memcpy(copy, values, count * sizeof(float));
  return (OgContents){copy, copy ? count : 0};
}

bool og_same_contents(OgContents a, OgContents b) {
  return a.count == b.count && (!a.count || !memcmp(a.values, b.values, a.count * sizeof(float)));
}

static void free_edit(OgEdit* edit) {
  for (OgStore store = 0; store < OG_STORE_COUNT; ++store) free(edit->stores[store].values);
}

static void drop_from(OgHistory* history, uint32_t first) {
  while (history->count > first) free_edit(&history->edits[--history->count]);
  history->done = first;
}

static OgEdit* open_edit(OgHistory* history) {
  if (history->open) return &history->edits[history->done - 1];
  drop_from(history, history->done);
  if (history->count == OG_MAX_EDITS) {
    free_edit(history->edits);
    memmove(history->edits, history->edits + 1, --history->count * sizeof(OgEdit));
  }
  OgEdit* edit = &history->edits[history->count++];
  *edit        = (OgEdit){0};
  for (uint32_t row = 0; row < OG_MAX_PARAMS; ++row) edit->values[row] = NAN;
  history->done = history->count;
  history->open = true;
  return edit;
}

void og_history_note_row(OgHistory* history, uint32_t row, float value) {
  OgEdit* edit = open_edit(history);
  if (isnan(edit->values[row])) edit->values[row] = value;
}

void og_history_note_store(OgHistory* history, OgStore store, OgContents contents) {
  if (!contents.values) return;
  OgEdit* edit = open_edit(history);
  if (!edit->stores[store].values) edit->stores[store] = og_contents_copy(contents.values, contents.count);
}

void og_history_merge(OgHistory* history) {
  if (!history->open || history->done < 2) return;
  const OgEdit* last = &history->edits[history->done - 1];
  for (uint32_t row = 0; row < OG_MAX_PARAMS; ++row) {
    if (!isnan(last->values[row]) != !isnan(last[-1].values[row])) return;
  }
  drop_from(history, history->done - 1);
}

void og_history_free(OgHistory* history) {
  drop_from(history, 0);
}
