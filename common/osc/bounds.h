// What a peer may ask of a listener. docs/osc.md states the same figures.
#pragma once

enum {
  OG_OSC_MAX_PACKET_BYTES  = 65507, ///< All that UDP carries.
  OG_OSC_MAX_ADDRESS_BYTES = 255,
  OG_OSC_MAX_BUNDLE_DEPTH  = 8,
  OG_OSC_MAX_MESSAGES      = 1024, ///< In one packet.
  OG_OSC_MAX_PATTERNS      = 64,   ///< Messages with wildcards in one packet: each may visit every control.

  OG_OSC_MAX_LISTENERS     = 64,  ///< Ports in one process.
  OG_OSC_MAX_SUBSCRIPTIONS = 32,  ///< On one port.
  OG_OSC_MAX_FEEDBACK      = 256, ///< Standing subscriptions, which come from osc.conf.
  OG_OSC_REPEAT_SECONDS    = 10,  ///< How often those are sent everything again.
  OG_OSC_LEASE_SECONDS     = 60,
  OG_OSC_DEFAULT_RATE_HZ   = 20,
  OG_OSC_MAX_RATE_HZ       = 100,

  // Replies have one outbox and subscribers another, so that neither can starve the other.
  OG_OSC_OUTBOX_BYTES         = 512 * 1024,
  OG_OSC_DATAGRAMS_PER_SECOND = 10000,
  OG_OSC_DATAGRAM_BYTES       = 256, ///< A longer datagram counts in proportion.
};
