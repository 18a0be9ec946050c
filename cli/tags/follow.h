// Makes tags true of a processed sound. Each is corrected, or else left out and noted as lost.
#pragma once

#include "tags/change.h"
#include "tags/move.h"
#include "tags/tags.h"

/// `rate_hz` is the input's.
OgMove og_move_of(OgChange change, double rate_hz);

OgTags og_follow(const OgTags* tags, OgMove move);
