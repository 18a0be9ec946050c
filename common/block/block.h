// The block processor: turns host blocks of any size into frames at a steady hop.
//
// At each hop boundary it asks its owner to list the frame's work, and then runs that list in step with
// the samples of the following hop. What the frame adds to the output starts to play at the boundary
// after, so a window of N frames, passed through whole, comes out N + hop frames late.
//
//          boundary            next boundary
//   ... input |   steps run here    | output, from offset 0 ...
//
// The output does not depend on block size so long as the owner reads its controls only in `plan`,
// and lets the steps' results reach the sound only through og_block_add() or in the next `plan`.
#pragma once

#include "rt/steps.h"

typedef struct OgBlock OgBlock;

typedef struct {
  uint32_t channels;
  uint32_t max_hop;
  uint32_t max_age;    ///< How far before the boundary a frame may read.
  uint32_t max_window; ///< The most it reads in one piece; 0 if its sound comes from elsewhere.
  uint32_t max_output; ///< The furthest it writes, offset included; 0 if it only listens.
  uint32_t max_tasks;
  void (*plan)(void* owner, OgSteps* steps); ///< Lists a frame's work in the emptied `steps`.
  void* owner;
} OgBlockSetup;

/// Starts at the largest hop. [set-up]
OgBlock* og_block_new(OgArena* arena, OgBlockSetup setup);

/// Forgets all sound and unfinished work. The next sample starts a hop. [audio thread]
void og_block_reset(OgBlock* block, uint32_t hop);

/// Takes any number of frames, 0 included. `out` may be `in`. Either is NULL if the set-up has no use for
/// it. [audio thread]
void og_block_process(OgBlock* block, const float* const* in, float* const* out, uint32_t frames);

/// Frames until the next call of `plan` would be due: from 1 to the hop. [audio thread]
uint32_t og_block_frames_left(const OgBlock* block);

/// Frames processed since the reset. [audio thread]
int64_t og_block_position(const OgBlock* block);

// The rest is for `plan` and its steps, and speaks of the frame in hand.

/// Frames of input from the reset to the boundary.
int64_t og_block_boundary(const OgBlock* block);

/// The input from `age` frames before the boundary, up to the boundary at most. Silence precedes a reset.
const float* og_block_input(const OgBlock* block, uint32_t channel, uint32_t age);

/// True if the last `frames` before the boundary are zero in every channel: there may be no work to do.
bool og_block_silent(const OgBlock* block, uint32_t frames);

/// Adds `samples` to the output, from `offset` frames after the next boundary.
void og_block_add(OgBlock* block, uint32_t channel, uint32_t offset, const float* samples, uint32_t count);
