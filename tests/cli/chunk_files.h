// The chunks of a WAV or an AIFF in the scratch folder.
#pragma once

#include "containers/bytes.h"

/// Puts it at the end of the file, and counts it in the header.
void append_chunk(const char* name, const char* id, const void* body, size_t size);

/// The body of the first with that id, found with no help from the program's code; or no bytes.
OgBytes read_chunk(const char* name, const char* id);
