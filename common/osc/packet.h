// Reads a datagram from anyone as a flat list of messages. [not the audio thread]
//
// Bundles are walked here, and liblo sees one message at a time, of types that it reads safely.
#pragma once

#include "osc/bounds.h"

#include <stddef.h>
#include <stdint.h>

enum { OG_OSC_MAX_ARGUMENTS = 2 };

typedef struct {
  const char* text; ///< NULL for a number.
  double      number;
} OgOscArgument;

/// Its strings lie in the packet's bytes.
typedef struct {
  const char*   address; ///< Printable ASCII, from a slash on.
  const char*   refusal; ///< Why the arguments were not read, or NULL.
  uint32_t      argument_count;
  OgOscArgument arguments[OG_OSC_MAX_ARGUMENTS];
} OgOscMessage;

typedef struct {
  uint32_t     count;
  OgOscMessage messages[OG_OSC_MAX_MESSAGES];
} OgOscPacket;

/// Returns NULL, or why none of the packet may be used. Time tags are ignored. The bytes are not changed;
/// liblo merely lacks the const.
const char* og_osc_read_packet(uint8_t* bytes, size_t size, OgOscPacket* packet);
