// Each plugin at work, for screenshots and for the benchmark.
#pragma once

#include "desk.h"

/// A tune over chords, a bass and a hi-hat, in stereo.
Sound showcase_music(double seconds);

/// Sets the controls for a typical job, and returns what the plugin would be given in it: `music`, with
/// noise for the denoiser and as two microphones hear it for the aligner. The music may be changed.
Sound showcase_prepare(Desk* desk, Sound music);
