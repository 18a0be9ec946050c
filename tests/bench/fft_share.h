// How much of a plugin's time goes inside its FFT library, from where a timer's signals find the program.
#pragma once

#include <stdbool.h>

/// Loads the plugin's binary for good, finds the FFT library that came with it, and returns that one's name.
const char* fft_share_follow(const char* binary_path);

void fft_share_start(void);

/// Signals count only while this is on.
void fft_share_count(bool counting);

/// Returns the share since the start; NaN on a processor whose registers are not known here.
double fft_share_stop(void);
