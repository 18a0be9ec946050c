// The edits made in a window, for undoing them.
//
// An edit holds the other state of whatever it touched: the one before it while it is done, and the one after
// it while it is undone. So undoing and redoing are the same exchange, and neither disturbs a control that
// the host or OSC has moved meanwhile.
#pragma once

#include "effect/info.h"

enum { OG_MAX_EDITS = 200 }; ///< Beyond these the oldest is forgotten.

/// The contents of an OgStore.
typedef struct {
  float*   values; ///< NULL if they are not known.
  uint32_t count;
} OgContents;

typedef struct {
  float      values[OG_MAX_PARAMS]; ///< NaN for a row that it left alone.
  OgContents stores[OG_STORE_COUNT];
} OgEdit;

/// Starts out as `{0}`.
typedef struct {
  OgEdit   edits[OG_MAX_EDITS];
  uint32_t done, count;
  bool     open; ///< The next change is part of the last edit.
} OgHistory;

/// A copy on the heap. Its values are NULL if memory has run out.
OgContents og_contents_copy(const float* values, uint32_t count);

bool og_same_contents(OgContents a, OgContents b);

/// Each notes how things stand before a change. What was undone can then no longer be redone.
void og_history_note_row(OgHistory* history, uint32_t row, float value);
void og_history_note_store(OgHistory* history, OgStore store, OgContents contents);

/// The next change starts a new edit.
static inline void og_history_seal(OgHistory* history) {
  history->open = false;
}

/// Makes the last two edits one, if they touched the same rows.
void og_history_merge(OgHistory* history);

void og_history_free(OgHistory* history);
