// --loop. The input goes round and round through the effect, and one turn is taken from what comes out. Its
// end is then led into what came before its start.
#pragma once

#include "command.h"
#include "sound/writer.h"

/// A command's first two options.
enum { OG_LOOP, OG_NO_LOOP, OG_LOOP_OPTION_COUNT };
#define OG_LOOP_OPTIONS                                                                                    \
  [OG_LOOP]    = {"loop", NULL, "Keep a loop seamless; the default for a file marked as one whole loop."}, \
  [OG_NO_LOOP] = {"no-loop", NULL, "Treat the file as played once, however it is marked."}

/// Gives up to `frames` frames, and returns how many.
typedef uint32_t (*OgPull)(void* source, float* const* rows, uint32_t frames);

typedef struct OgLoop OgLoop;

/// For an input of which nothing has been read, and which is to become `ratio` times as long. NULL unless the
/// options or its own marks make it a loop.
OgLoop* og_loop_open(const OgRequest* request, OgReader* input, double ratio);

/// The ratio that makes a turn a whole number of frames.
double og_loop_ratio(const OgLoop* loop);

/// An OgPull that always gives all that it is asked for.
uint32_t og_loop_read(void* loop, float* const* rows, uint32_t frames);

/// `pull` gives that sound once processed, with no latency. Writes one turn, and finishes the output.
void og_write_loop(const OgLoop* loop, OgPull pull, void* source, OgWriter* output);

/// As og_render_file(), but keeps a loop seamless.
void og_render_file_or_loop(OgRequest* request);
