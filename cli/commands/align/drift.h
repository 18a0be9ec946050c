// Measures how far two recorders' clocks differ.
#pragma once

#include "commands/align/track.h"

/// From a placing that is true to some milliseconds all along. The drift is exactly 0 unless the recordings
/// clearly agree better with it; the offset is as rough as it was.
OgPlacing og_find_drift(OgPlacing rough);
