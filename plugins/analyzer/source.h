// The one signal that is measured, out of one or two channels.
#pragma once

#include "analyzer/params.h"

/// With one channel, give it as both: mid, which is the default, is then that channel. [audio thread]
void og_mix_source(OgAnalyzerSource source, const float* left, const float* right, float* out,
                   uint32_t count);
