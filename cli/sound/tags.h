// What a sound file says about itself besides its samples.
#pragma once

#include <sndfile.h>
#include <stdbool.h>

/// Copies the title, artist and other text, and Broadcast Wave's description and time stamp, as far as the
/// format of `to` has room for them. With `same_timing`, also markers and loops. Comes before any sample.
void og_copy_tags(SNDFILE* from, SNDFILE* to, bool same_timing);

/// Copies which loudspeaker each channel is for, or that they are ambisonic. Both have `channels` channels.
void og_copy_layout(SNDFILE* from, SNDFILE* to, int channels);
