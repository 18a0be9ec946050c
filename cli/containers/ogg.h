// What the pages of an Ogg file show, and libsndfile keeps to itself.
#pragma once

#include "containers/bytes.h"

typedef struct {
  bool       whole;     ///< The last page is all there, and ends a stream.
  bool       chained;   ///< Another stream follows the first, where libsndfile stops.
  bool       unordered; ///< Its channels are not Vorbis's loudspeakers: ambisonic Opus, or separate tracks.
  OgTagBlock tags;      ///< With no bytes.
} OgOggSurvey;

OgOggSurvey og_ogg_survey(FILE* stream);
