// Who has asked to be told of changes, and the rounds that tell them. [service thread]
#pragma once

#include "osc/address.h"
#include "osc/outbox.h"
#include "osc/roster.h"

typedef struct {
  OgOscPeer     peer;
  OgOscSelector selector;
  double        period, next_round, lease_end; ///< In seconds.
  uint64_t      told;                          ///< The roster's stamp at the last whole round.
  bool standing; ///< It has no end: at `lease_end` it starts afresh, for a peer that has only now come on.
} OgOscSubscription;

/// Starts as zeros.
typedef struct {
  OgOscSubscription items[OG_OSC_MAX_SUBSCRIPTIONS + OG_OSC_MAX_FEEDBACK];
  uint32_t          count, standing_count;
  bool              changed;
  uint32_t          roster_changes;
  OgOscOutbox       outbox;
} OgOscSubscribers;

/// Starts or renews a lease; either way the first round has everything. False if there is no room.
bool og_osc_subscribe(OgOscSubscribers* subscribers, const OgOscPeer* peer, const OgOscSelector* selector,
                      double rate_hz, double now);

/// Adds a subscription that no message can end or change. False if there is no room.
bool og_osc_add_feedback(OgOscSubscribers* subscribers, const OgOscPeer* peer, const OgOscSelector* selector);

/// With no selector, ends all of the peer's subscriptions.
void og_osc_unsubscribe(OgOscSubscribers* subscribers, const OgOscPeer* peer, const OgOscSelector* selector);

/// Puts the rounds that are due into the outbox. Returns when the next is due; INFINITY if none will be.
double og_osc_tell_subscribers(OgOscSubscribers* subscribers, OgOscRoster* roster, double now);
