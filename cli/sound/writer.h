// Writes sound in the format that the file's name asks for, with the rate, depth and tags of an input.
// Whatever goes wrong ends the program with a message, and leaves any earlier file of that name as it was.
#pragma once

#include "sound/formats.h"
#include "sound/reader.h"

typedef struct OgWriter OgWriter;

/// "-" is standard output. `frames` is exactly how many will be written, or OG_UNKNOWN_LENGTH; markers and
/// loops are kept if it is the length of `like`. `wish` is in the request.
OgWriter* og_writer_open(const char* path, OgFormatWish wish, const OgReader* like, uint32_t channels,
                         int64_t frames);

/// Takes any number of frames, a row for each channel.
void og_write(OgWriter* writer, float* const* rows, uint32_t frames);

/// Gives the file its name, and warns if samples were clipped. Without this call no file appears.
void og_writer_finish(OgWriter* writer);
