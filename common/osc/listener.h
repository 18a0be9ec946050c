// A UDP socket with an address space behind it. [service thread]
//
// Liblo's servers are not used: they bind every interface, and replies may leave by the host's own socket.
#pragma once

#include "osc/config.h"
#include "osc/space.h"

typedef struct {
  uint16_t   port;
  int        socket;
  OgOscSpace space;
  uint8_t    datagram[OG_OSC_MAX_PACKET_BYTES + 1];
} OgOscListener;

/// NULL on failure, with an errno value in `*error` and the reason in words.
OgOscListener* og_osc_listener_open(const OgOscConfig* config, uint16_t port, int* error,
                                    OgOscProblem* problem);
void           og_osc_listener_close(OgOscListener* listener);

/// Acts on one datagram; false if none is waiting.
bool og_osc_listener_receive(OgOscListener* listener, double now);

/// Sends what is due, and returns when to call again.
double og_osc_listener_send(OgOscListener* listener, double now);
