// Time, and how much of it a plugin spends inside its FFT library.
#pragma once

#include <stdbool.h>

double now_seconds(void);

/// This program defines kiss_fft and fftwf_execute itself, and the loader binds plugins to those. This finds
/// the true function, in whichever library the binary uses, and returns that library's name.
const char* stopwatch_follow(const char* binary_path);

/// Starts from zero, or stops, the count of time inside the FFT library. Returns the count so far.
double stopwatch_count_ffts(bool counting);
