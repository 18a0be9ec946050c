// Hands the newest version of a block of memory from one thread to another; neither ever waits.
//
// A triple buffer: the writer and the reader each own one copy, and swap it with the third.
#pragma once

#include "base/arena.h"

typedef struct OgSnapshot OgSnapshot;

/// Every copy starts zeroed. [set-up]
OgSnapshot* og_snapshot_new(OgArena* arena, size_t bytes);

/// The copy to fill. After a publish it holds some older version. [writer]
void* og_snapshot_draft(OgSnapshot* snapshot);

/// Makes the draft the newest version. [writer]
void og_snapshot_publish(OgSnapshot* snapshot);

/// Moves on to the newest version; false if there is none since the last call. [reader]
bool og_snapshot_refresh(OgSnapshot* snapshot);

/// The version that the last refresh found; it stays as it is until the next. [reader]
const void* og_snapshot_current(const OgSnapshot* snapshot);
