// Makes and reads OSC packets, as a peer would.
#pragma once

#include <lo/lo.h>

#include <stdbool.h>

/// Its bytes are in the test arena.
typedef struct {
  uint8_t* bytes;
  size_t   size;
} Packet;

/// MESSAGE("/offgrid/eq/1/gain", "f", -6.0), or MESSAGE("/offgrid/list", "").
#define MESSAGE(address, ...) packet_of(address, message_of(__VA_ARGS__, LO_ARGS_END))
#define BUNDLE(...) bundle_of((const Packet[]){__VA_ARGS__}, sizeof((Packet[]){__VA_ARGS__}) / sizeof(Packet))

lo_message message_of(const char* types, ...);

/// Frees the message.
Packet packet_of(const char* address, lo_message message);

/// Timed for the year 2036.
Packet bundle_of(const Packet* elements, size_t count);

/// A bundle of `count` copies.
Packet repeated(Packet element, size_t count);

enum { REPLY_ARGUMENTS = 8 };

/// The first few arguments of a message. Its address is empty if there was no message.
typedef struct {
  char     address[128], types[REPLY_ARGUMENTS + 1];
  uint32_t count;
  double   numbers[REPLY_ARGUMENTS];
  char     texts[REPLY_ARGUMENTS][128];
} Reply;

Reply reply_from(const uint8_t* bytes, size_t size);

/// Whether it is this address with one float.
bool reply_is(Reply reply, const char* address, double value);
