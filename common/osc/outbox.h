// A bounded queue of datagrams that drains at a limited pace. [service thread]
//
// The pace bounds what a peer can make the process send, and lets a slow client keep up with a long answer.
#pragma once

#include "osc/bounds.h"

#include <lo/lo.h>

#include <netinet/in.h>
#include <stdbool.h>

/// Unused bytes are zero, so that peers can be compared whole.
typedef struct {
  union {
    struct sockaddr_in6 v6;
    struct sockaddr_in  v4;
    struct sockaddr     any;
  } address;
  socklen_t size;
} OgOscPeer;

bool og_osc_same_peer(const OgOscPeer* a, const OgOscPeer* b);

/// The same computer at another port.
OgOscPeer og_osc_peer_at(OgOscPeer peer, uint16_t port);

typedef void OgOscSend(void* handle, const OgOscPeer* peer, const uint8_t* bytes, size_t size);

/// Starts as zeros.
typedef struct {
  size_t  begin, end;
  double  clear_at; ///< When all that has been sent will have been paid for, in seconds.
  uint8_t bytes[OG_OSC_OUTBOX_BYTES];
} OgOscOutbox;

/// Queues a message and frees it. False if it is NULL or there is no room; then it is dropped.
bool og_osc_post(OgOscOutbox* outbox, const OgOscPeer* peer, const char* address, lo_message message);

bool og_osc_post_floats(OgOscOutbox* outbox, const OgOscPeer* peer, const char* address, const float* values,
                        uint32_t count);

size_t og_osc_outbox_bytes(const OgOscOutbox* outbox);

/// Sends as much as the pace allows by `now`. Returns when to call again; INFINITY if it is empty.
double og_osc_outbox_drain(OgOscOutbox* outbox, double now, OgOscSend* send, void* handle);
