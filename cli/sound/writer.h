// Writes sound in the format that the file's name asks for, with the rate, channels, depth and tags of an
// input. Whatever goes wrong ends the program with a message, and leaves any earlier file of that name as it
// was.
#pragma once

#include "sound/formats.h"
#include "sound/reader.h"
#include "tags/change.h"

typedef struct OgWriter OgWriter;

/// "-" is standard output. It must be given as many frames as `change` says, and the tags follow that too.
OgWriter* og_writer_start(const char* path, OgFormatWish wish, const OgReader* like, OgChange change);

/// The same for a change of length alone.
OgWriter* og_writer_open(const char* path, OgFormatWish wish, const OgReader* like, double time_ratio);

/// Takes any number of frames, a row for each channel in the input's order.
void og_write(OgWriter* writer, float* const* rows, uint32_t frames);

/// Gives the file its name, and warns of clipped samples and lost tags. Without this call no file appears.
void og_writer_finish(OgWriter* writer);
