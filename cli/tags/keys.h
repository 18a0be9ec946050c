// Musical keys, as tags write them.
#pragma once

/// The interval by which a key moves; NaN if the sound ends up between two keys.
double og_whole_semitones(double semitones);

/// In the notation that it came in: "Am", "E♭ major", Camelot's "8A" or Open Key's "1m". NULL if it is in
/// none of those, or if there is no such key.
const char* og_transposed_key(const char* key, double semitones);
