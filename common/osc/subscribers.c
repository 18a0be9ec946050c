#include "osc/subscribers.h"

#include "osc/readout.h"

#include <math.h>
#include <string.h>

// Rounds wait while this much is queued. They are put off and never dropped, so no value is left stale.
enum { BACKLOG_BYTES = OG_OSC_OUTBOX_BYTES / 16 };

static bool is_for(const OgOscSubscription* item, const OgOscPeer* peer, const OgOscSelector* selector) {
  return !item->standing && og_osc_same_peer(&item->peer, peer) &&
         (!selector || !memcmp(&item->selector, selector, sizeof *selector));
}

bool og_osc_subscribe(OgOscSubscribers* subscribers, const OgOscPeer* peer, const OgOscSelector* selector,
                      double rate_hz, double now) {
  uint32_t i = 0;
  while (i < subscribers->count && !is_for(&subscribers->items[i], peer, selector)) ++i;
  if (i == OG_OSC_MAX_SUBSCRIPTIONS + subscribers->standing_count) return false;
  if (i == subscribers->count) ++subscribers->count;
  subscribers->items[i] =
      (OgOscSubscription){*peer, *selector, 1.0 / rate_hz, now, now + OG_OSC_LEASE_SECONDS, 0};
  subscribers->changed = true;
  return true;
}

bool og_osc_add_feedback(OgOscSubscribers* subscribers, const OgOscPeer* peer,
                         const OgOscSelector* selector) {
  if (subscribers->standing_count == OG_OSC_MAX_FEEDBACK) return false;
  subscribers->items[subscribers->count++] =
      (OgOscSubscription){*peer, *selector, 1.0 / OG_OSC_DEFAULT_RATE_HZ, .standing = true};
  ++subscribers->standing_count;
  subscribers->changed = true;
  return true;
}

static void remove_at(OgOscSubscribers* subscribers, uint32_t index) {
  subscribers->items[index] = subscribers->items[--subscribers->count];
  subscribers->changed      = true;
}

void og_osc_unsubscribe(OgOscSubscribers* subscribers, const OgOscPeer* peer, const OgOscSelector* selector) {
  for (uint32_t i = subscribers->count; i-- > 0;) {
    if (is_for(&subscribers->items[i], peer, selector)) remove_at(subscribers, i);
  }
}

static uint32_t wanted_displays(const OgOscSubscribers* subscribers, const OgOscMember* member) {
  uint32_t mask = 0;
  for (uint32_t i = 0; i < subscribers->count; ++i) {
    const OgOscSelector* selector = &subscribers->items[i].selector;
    if (!og_osc_selects_member(selector, member)) continue;
    for (uint32_t display = 0; display < member->info->display_count; ++display) {
      mask |= (uint32_t)og_osc_selects_display(selector, member, display) << display;
    }
  }
  return mask;
}

static void ask_for_displays(OgOscSubscribers* subscribers, const OgOscRoster* roster) {
  if (!subscribers->changed && subscribers->roster_changes == roster->changes) return;
  OG_OSC_FOR_EACH_MEMBER(member, roster) {
    og_osc_member_watch(member,
                        og_osc_roster_answers(roster, member) ? wanted_displays(subscribers, member) : 0);
  }
  subscribers->changed        = false;
  subscribers->roster_changes = roster->changes;
}

static bool tell_values(OgOscOutbox* outbox, const OgOscSubscription* item, OgOscMember* member) {
  OgOscRows pair;
  if (og_osc_selects_pair(&item->selector, member, &pair)) {
    const bool stale =
        member->value_stamps[pair.rows[0]] > item->told || member->value_stamps[pair.rows[1]] > item->told;
    return !stale || og_osc_post_values(outbox, &item->peer, &item->selector, member, pair, member->values);
  }
  for (uint32_t row = 0; row < member->info->param_count; ++row) {
    if (member->value_stamps[row] <= item->told || !og_osc_selects_param(&item->selector, member, row))
      continue;
    if (!og_osc_post_values(outbox, &item->peer, &item->selector, member, (OgOscRows){1, {row}},
                            member->values))
      return false;
  }
  return true;
}

static bool tell_displays(OgOscOutbox* outbox, const OgOscSubscription* item, OgOscMember* member) {
  for (uint32_t i = 0; i < member->info->display_count; ++i) {
    const OgDisplay display = og_osc_member_display(member, i);
    if (!display.serial || member->display_stamps[i] <= item->told) continue;
    if (!og_osc_selects_display(&item->selector, member, i)) continue;
    const OgOscAddress address = og_osc_address(member, OG_OSC_DISPLAY, member->info->displays[i].name);
    if (!og_osc_post_floats(outbox, &item->peer, address.text, display.values, display.count)) return false;
  }
  return true;
}

// Every value goes before any display, so that it is displays that wait when the outbox fills.
static void tell(OgOscOutbox* outbox, OgOscSubscription* item, OgOscRoster* roster) {
  for (int displays = 0; displays <= 1; ++displays) {
    OG_OSC_FOR_EACH_MEMBER(member, roster) {
      if (!og_osc_selects_member(&item->selector, member) || !og_osc_roster_answers(roster, member)) continue;
      if (!displays) og_osc_roster_refresh(roster, member);
      if (!(displays ? tell_displays : tell_values)(outbox, item, member)) return;
    }
  }
  item->told = roster->stamp;
}

static OgOscSubscription* first_due(OgOscSubscribers* subscribers) {
  OgOscSubscription* first = NULL;
  for (OgOscSubscription* item = subscribers->items; item < subscribers->items + subscribers->count; ++item) {
    if (!first || item->next_round < first->next_round) first = item;
  }
  return first;
}

double og_osc_tell_subscribers(OgOscSubscribers* subscribers, OgOscRoster* roster, double now) {
  for (uint32_t i = subscribers->count; i-- > 0;) {
    OgOscSubscription* item = &subscribers->items[i];
    if (now < item->lease_end) continue;
    item->told      = 0;
    item->lease_end = now + OG_OSC_REPEAT_SECONDS;
    if (!item->standing) remove_at(subscribers, i);
  }
  ask_for_displays(subscribers, roster);

  for (OgOscSubscription* item = first_due(subscribers); item; item = first_due(subscribers)) {
    if (item->next_round > now) return item->next_round;
    if (og_osc_outbox_bytes(&subscribers->outbox) > BACKLOG_BYTES) break; // Draining it brings us back.
    tell(&subscribers->outbox, item, roster);
    // On the grid, so that waking late does not lower the rate; but with no burst to make up for a stall.
    item->next_round = fmax(item->next_round + item->period, now + item->period / 2);
  }
  return (double)INFINITY;
}
