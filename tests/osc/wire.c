#include "wire.h"

#include "signals.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

lo_message message_of(const char* types, ...) {
  lo_message message = lo_message_new();
  va_list    arguments;
  va_start(arguments, types);
  if (lo_message_add_varargs(message, types, arguments)) abort();
  va_end(arguments);
  return message;
}

Packet packet_of(const char* address, lo_message message) {
  Packet packet = {NULL, lo_message_length(message, address)};
  packet.bytes  = OG_ARRAY(test_arena(), uint8_t, packet.size);
  lo_message_serialise(message, address, packet.bytes, NULL);
  lo_message_free(message);
  return packet;
}

Packet bundle_of(const Packet* elements, size_t count) {
  static const char HEADER[16] = "#bundle\0\xff\xff\xff";
  size_t            size       = sizeof HEADER;
  for (size_t i = 0; i < count; ++i) size += sizeof(uint32_t) + elements[i].size;

  Packet bundle = {OG_ARRAY(test_arena(), uint8_t, size), sizeof HEADER};
  memcpy(bundle.bytes, HEADER, sizeof HEADER);
  for (size_t i = 0; i < count; ++i) {
    const uint32_t length = htonl((uint32_t)elements[i].size);
    memcpy(bundle.bytes + bundle.size, &length, sizeof length);
    memcpy(bundle.bytes + bundle.size + sizeof length, elements[i].bytes, elements[i].size);
    bundle.size += sizeof length + elements[i].size;
  }
  return bundle;
}

Packet repeated(Packet element, size_t count) {
  Packet* elements = OG_ARRAY(test_arena(), Packet, count);
  for (size_t i = 0; i < count; ++i) elements[i] = element;
  return bundle_of(elements, count);
}

Reply reply_from(const uint8_t* bytes, size_t size) {
  Reply      reply   = {0};
  lo_message message = lo_message_deserialise((void*)bytes, size, NULL);
  if (!message) abort();
  snprintf(reply.address, sizeof reply.address, "%s", (const char*)bytes);
  snprintf(reply.types, sizeof reply.types, "%s", lo_message_get_types(message));
  reply.count = (uint32_t)lo_message_get_argc(message);
  for (size_t i = 0; reply.types[i]; ++i) {
    const void* value = lo_message_get_argv(message)[i];
    if (reply.types[i] == 's') snprintf(reply.texts[i], sizeof reply.texts[i], "%s", (const char*)value);
    if (reply.types[i] == 'f') reply.numbers[i] = *(const float*)value;
    if (reply.types[i] == 'i') reply.numbers[i] = *(const int32_t*)value;
  }
  lo_message_free(message);
  return reply;
}

bool reply_is(Reply reply, const char* address, double value) {
  return !strcmp(reply.address, address) && !strcmp(reply.types, "f") &&
         fabs(reply.numbers[0] - value) <= 1e-6 * fmax(1.0, fabs(value));
}
