#include "osc/packet.h"

#include "osc/pattern.h"

#include <lo/lo.h>

#include <arpa/inet.h>
#include <stdbool.h>
#include <string.h>

enum { WORD_BYTES = 4, BUNDLE_HEADER_BYTES = 16 };

static const char BUNDLE_MARK[] = "#bundle";

// With its padding; 0 if it does not end in time. `size` is a whole number of words.
static size_t string_bytes(const uint8_t* bytes, size_t size) {
  const uint8_t* end = memchr(bytes, 0, size);
  return end ? ((size_t)(end - bytes) / WORD_BYTES + 1) * WORD_BYTES : 0;
}

static const char* address_refusal(const char* address) {
  if (address[0] != '/') return "an address must start with a slash";
  if (strlen(address) > OG_OSC_MAX_ADDRESS_BYTES) return "an address is longer than 255 bytes";
  for (const char* letter = address; *letter; ++letter) {
    if (*letter < ' ' || *letter > '~') return "an address is not printable ASCII";
  }
  return NULL;
}

// Copied out, because liblo aligns an eight-byte argument to four bytes only.
static double number_at(char type, const void* data) {
  union {
    int32_t i;
    int64_t h;
    float   f;
    double  d;
  } value;
  switch (type) {
  case LO_INT32: memcpy(&value.i, data, sizeof value.i); return value.i;
  case LO_INT64: memcpy(&value.h, data, sizeof value.h); return (double)value.h;
  case LO_FLOAT: memcpy(&value.f, data, sizeof value.f); return (double)value.f;
  case LO_DOUBLE: memcpy(&value.d, data, sizeof value.d); return value.d;
  default: return type == LO_TRUE;
  }
}

static bool decode(uint8_t* bytes, size_t size, const char* types, const char* payload,
                   OgOscMessage* message) {
  lo_message decoded = lo_message_deserialise(bytes, size, NULL);
  lo_arg**   values  = decoded ? lo_message_get_argv(decoded) : NULL;
  for (uint32_t i = 0; values && types[i]; ++i) {
    const bool is_text    = types[i] == LO_STRING || types[i] == LO_SYMBOL;
    message->arguments[i] = (OgOscArgument){is_text ? payload : NULL, number_at(types[i], values[i])};
    payload += lo_arg_size((lo_type)types[i], values[i]);
    ++message->argument_count;
  }
  if (decoded) lo_message_free(decoded);
  return values != NULL;
}

static const char* read_message(uint8_t* bytes, size_t size, OgOscPacket* packet) {
  const char*  address       = (const char*)bytes;
  const size_t address_bytes = string_bytes(bytes, size);
  const char*  refusal       = address_bytes ? address_refusal(address) : "an address has no end";
  if (refusal) return refusal;
  if (packet->count == OG_OSC_MAX_MESSAGES) return "the packet has more than 1024 messages";

  OgOscMessage* message = &packet->messages[packet->count++];
  *message              = (OgOscMessage){.address = address};
  if (address_bytes == size) return NULL; // Old senders leave out an empty list of types.

  const char*  tags      = address + address_bytes;
  const size_t tag_bytes = string_bytes(bytes + address_bytes, size - address_bytes);
  if (!tag_bytes || tags[0] != ',') return "a message has no type tags";
  const char*  types = tags + 1;
  const size_t count = strlen(types);
  if (strspn(types, "fdihTFsS") < count) {
    message->refusal = "wrong type: only f, d, i, h, T, F and s are taken";
  } else if (count > OG_OSC_MAX_ARGUMENTS) {
    message->refusal = "too many arguments";
  } else if (count && !decode(bytes, size, types, tags + tag_bytes, message)) {
    return "a message's arguments do not fit its type tags";
  }
  return NULL;
}

// A list or a subscription has its pattern in its first argument.
static bool has_pattern(const OgOscMessage* message) {
  const char* text = message->arguments[0].text;
  return og_osc_has_wildcards(message->address) || (text && og_osc_has_wildcards(text));
}

static bool is_bundle(const uint8_t* bytes, size_t size) {
  return size >= sizeof BUNDLE_MARK && !memcmp(bytes, BUNDLE_MARK, sizeof BUNDLE_MARK);
}

const char* og_osc_read_packet(uint8_t* bytes, size_t size, OgOscPacket* packet) {
  packet->count = 0;
  if (size > OG_OSC_MAX_PACKET_BYTES) return "the packet is longer than 65507 bytes";

  size_t bundle_ends[OG_OSC_MAX_BUNDLE_DEPTH];
  size_t patterns = 0, depth = 0, at = 0, length = size; // Of the element that comes next.
  for (;;) {
    if (!length || length % WORD_BYTES) return "a size is not a positive multiple of four bytes";
    if (is_bundle(bytes + at, length)) {
      if (length < BUNDLE_HEADER_BYTES) return "a bundle has no time tag";
      if (depth == OG_OSC_MAX_BUNDLE_DEPTH) return "bundles are nested more than 8 deep";
      bundle_ends[depth++] = at + length;
      at += BUNDLE_HEADER_BYTES;
    } else {
      const char* refusal = read_message(bytes + at, length, packet);
      if (refusal) return refusal;
      patterns += has_pattern(&packet->messages[packet->count - 1]);
      if (patterns > OG_OSC_MAX_PATTERNS) return "the packet has more than 64 patterns";
      at += length;
    }
    while (depth && at == bundle_ends[depth - 1]) --depth;
    if (!depth) return NULL;

    uint32_t word = 0;
    memcpy(&word, bytes + at, WORD_BYTES);
    at += WORD_BYTES;
    length = ntohl(word);
    if (length > bundle_ends[depth - 1] - at) return "an element is longer than its bundle";
  }
}
