// Plays a whole take to the plugin's own finder.
#pragma once

#include "align/finder.h"
#include "command.h"
#include "commands/align/track.h"

typedef struct {
  OgPlacing     placing;
  OgAlignment   alignment; ///< What is left to correct after that, in frames of the reference.
  OgFinderNotes notes;
} OgMeasurement;

/// With the request's range and polarity. One reader for both recordings means its left and right channels.
OgMeasurement og_measure(const OgRequest* request, OgPlacing placing);
