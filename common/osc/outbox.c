#include "osc/outbox.h"

#include <math.h>
#include <string.h>

// 64 datagrams may go at once: a quarter of what a socket's default buffer holds.
static const double BURST_SECONDS = 64.0 / OG_OSC_DATAGRAMS_PER_SECOND;

typedef struct {
  OgOscPeer peer;
  uint32_t  size;
} Envelope;

bool og_osc_same_peer(const OgOscPeer* a, const OgOscPeer* b) {
  return a->size == b->size && !memcmp(&a->address.any, &b->address.any, a->size);
}

OgOscPeer og_osc_peer_at(OgOscPeer peer, uint16_t port) {
  *(peer.address.any.sa_family == AF_INET6 ? &peer.address.v6.sin6_port : &peer.address.v4.sin_port) =
      htons(port);
  return peer;
}

size_t og_osc_outbox_bytes(const OgOscOutbox* outbox) {
  return outbox->end - outbox->begin;
}

// Moving the queue down only once half of it is spent keeps the cost of a full outbox in proportion.
static bool make_room(OgOscOutbox* outbox, size_t bytes) {
  if (outbox->begin >= og_osc_outbox_bytes(outbox)) {
    memmove(outbox->bytes, outbox->bytes + outbox->begin, og_osc_outbox_bytes(outbox));
    outbox->end -= outbox->begin;
    outbox->begin = 0;
  }
  return bytes <= sizeof outbox->bytes - outbox->end;
}

bool og_osc_post(OgOscOutbox* outbox, const OgOscPeer* peer, const char* address, lo_message message) {
  if (!message) return false;
  const size_t size = lo_message_length(message, address);
  const bool   fits = make_room(outbox, sizeof(Envelope) + size);
  if (fits) {
    const Envelope envelope = {*peer, (uint32_t)size};
    memcpy(outbox->bytes + outbox->end, &envelope, sizeof envelope);
    lo_message_serialise(message, address, outbox->bytes + outbox->end + sizeof envelope, NULL);
    outbox->end += sizeof envelope + size;
  }
  lo_message_free(message);
  return fits;
}

bool og_osc_post_floats(OgOscOutbox* outbox, const OgOscPeer* peer, const char* address, const float* values,
                        uint32_t count) {
  lo_message message = lo_message_new();
  for (uint32_t i = 0; message && i < count; ++i) {
    if (lo_message_add_float(message, values[i]) == 0) continue;
    lo_message_free(message);
    message = NULL;
  }
  return og_osc_post(outbox, peer, address, message);
}

double og_osc_outbox_drain(OgOscOutbox* outbox, double now, OgOscSend* send, void* handle) {
  outbox->clear_at = fmax(outbox->clear_at, now);
  while (og_osc_outbox_bytes(outbox) && outbox->clear_at < now + BURST_SECONDS) {
    Envelope envelope;
    memcpy(&envelope, outbox->bytes + outbox->begin, sizeof envelope);
    send(handle, &envelope.peer, outbox->bytes + outbox->begin + sizeof envelope, envelope.size);
    outbox->begin += sizeof envelope + envelope.size;
    outbox->clear_at +=
        fmax(1.0, (double)envelope.size / OG_OSC_DATAGRAM_BYTES) / OG_OSC_DATAGRAMS_PER_SECOND;
  }
  return og_osc_outbox_bytes(outbox) ? outbox->clear_at - BURST_SECONDS / 2 : (double)INFINITY;
}
