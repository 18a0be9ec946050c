// What the parts of the convolver agree on: which kernel joins which channels, and when one bank of kernels
// gives way to the other. All parts follow one fade, so the output is at every moment an exact blend of two
// filters, and what both of them stop stays stopped. [audio thread]
#pragma once

#include "eq/params.h"

/// Kernel 0 takes a channel to itself. `split` gives the right channel kernel 1 instead; `crossed` adds the
/// kernel two places on, which takes the channel to the other one.
typedef struct {
  bool     split, crossed;
  bool     mirrored; ///< A kernel is given from its middle tap on, and is that plus its mirror image.
  uint32_t length;   ///< Taps in each kernel, and whole hops if it is mirrored; 0 is silence.
} OgEqWiring;

typedef struct {
  OgEqWiring wirings[2];
  uint32_t   newest;     ///< The bank that is, or is about to be, in force.
  int64_t    fade_start; ///< In frames of output since the reset.
  uint32_t   fade_frames;
} OgEqBanks;

typedef struct {
  uint32_t count;
  struct {
    uint32_t channel, kernel;
  } items[2];
} OgEqSources;

/// How many kernels a bank must have room for.
uint32_t og_eq_kernel_count(uint32_t channels);

bool og_eq_kernel_used(OgEqWiring wiring, uint32_t kernel);

/// The inputs whose sum is output `channel`.
OgEqSources og_eq_sources(OgEqWiring wiring, uint32_t channel);

/// Whether the older bank is still heard at frame `position`.
bool og_eq_older_heard(const OgEqBanks* banks, int64_t position);

/// Fades from `older` into `samples`, which are the newest bank's output from frame `position` on.
void og_eq_blend(const OgEqBanks* banks, int64_t position, const float* older, float* samples,
                 uint32_t count);
