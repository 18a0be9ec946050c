// Puts sound through an effect as a DAW's export would: with the latency removed and the length kept.
#pragma once

#include "command.h"
#include "effect/processor.h"
#include "sound/writer.h"

/// Fails, naming `input`, if the effect cannot take its rate, or `channels` channels at once.
void og_check_input(const OgEffectInfo* info, const OgReader* input, uint32_t channels);

/// A settled processor with the request's controls, at the rate of `input`, which it checks.
OgProcessor* og_open_effect(const OgRequest* request, const OgReader* input, uint32_t channels);

/// Notes in the request's `change` that the effect transposes so far, unless it is bypassed or mixed with its
/// input.
void og_note_transposition(OgRequest* request, float semitones);

/// A writer of sound like that of `input`, which follows the request's `format` and `change`.
OgWriter* og_open_output(const OgRequest* request, const char* path, const OgReader* input);

/// For sound that does not come straight from one reader, or does not go straight to one writer.
typedef struct {
  OgProcessor* processor;
  uint32_t     channels;
  uint32_t     to_drop;  ///< Frames of output that still come before the first frame of input.
  uint32_t     to_flush; ///< Frames of silence that will bring out the last frame of input.
} OgRender;

/// Resets and settles the processor, which keeps its controls and what it has learned.
OgRender og_render_start(OgProcessor* processor, uint32_t channels);

/// Processes `frames` frames in place. Returns how many frames of output are now at the start of the rows.
uint32_t og_render_block(OgRender* render, float* const* rows, uint32_t frames);

/// After the last block: puts more of the output in rows of OG_BLOCK_FRAMES. Returns 0 when all is out.
uint32_t og_render_tail(OgRender* render, float* const* rows);

/// Renders the rest of `input`, and finishes `output`.
void og_render(OgProcessor* processor, OgReader* input, OgWriter* output);

/// The same, by renders that have been started. They have one latency, and share out the channels equally.
void og_render_rest(OgRender* renders, uint32_t count, OgReader* input, OgWriter* output);

/// Runs the processor on silence, and drops what comes out.
void og_run_silence(OgProcessor* processor, uint32_t channels, uint32_t frames);

/// What the processor has learned so far.
OgKnowledge og_knowledge_of(OgProcessor* processor, const OgEffectInfo* info);

/// Replaces what it has learned, as of its next run or settling.
void og_teach(OgProcessor* processor, OgKnowledge knowledge);

/// The default command: renders the first operand to the second.
void og_render_file(OgRequest* request);
