// Which loudspeaker each channel is for. libsndfile leaves channels in the file's own order, which is not the
// same in Ogg as elsewhere, and tells of a layout only in WAV, AIFF and CAF.
#pragma once

#include "sound/reader.h"

/// For each channel of an output in `container`, the channel of `input` that belongs there.
const uint32_t* og_channel_order(const OgReader* input, int container);

/// Whether the input says what its channels are for.
bool og_has_layout(const OgReader* input);

/// Labels the channels of `output`, which are in that order. False if its format cannot say the same.
bool og_copy_layout(const OgReader* input, SNDFILE* output, int container);
