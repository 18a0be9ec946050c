// One port's address space: what each message does. It knows no socket and no clock. [service thread]
#pragma once

#include "osc/packet.h"
#include "osc/subscribers.h"

/// Starts as zeros.
typedef struct {
  OgOscRoster      roster;
  OgOscSubscribers subscribers;
  OgOscOutbox      replies;
  uint16_t         reply_port; ///< Where every sender listens; 0 for the port that it sends from.
  OgOscPacket      packet;
} OgOscSpace;

/// Acts on one datagram. `now` is in seconds, from any start.
void og_osc_space_receive(OgOscSpace* space, uint8_t* bytes, size_t size, const OgOscPeer* sender,
                          double now);

/// Sends the replies and news that are due. Returns when to call again; INFINITY if only after a packet.
double og_osc_space_send(OgOscSpace* space, double now, OgOscSend* send, void* handle);
