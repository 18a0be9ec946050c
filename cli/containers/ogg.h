// What the pages of an Ogg file show, and libsndfile keeps to itself.
#pragma once

#include "containers/bytes.h"

typedef struct {
  bool    whole;       ///< The last page is all there, and ends a stream.
  bool    several;     ///< Streams, in a chain or side by side. libsndfile reads only the first.
  bool    unordered;   ///< Its channels are not Vorbis's loudspeakers: ambisonic Opus, or separate tracks.
  int64_t sound_bytes; ///< Without headers and tags.
  int32_t nominal_bit_rate; ///< What a Vorbis encoder aimed at; 0 or less if it does not say.
} OgOggSurvey;

OgOggSurvey og_ogg_survey(FILE* stream);
