#include "osc/switchboard.h"

#include <errno.h>
#include <stdio.h>

static const double RETRY_SECONDS = 0.5;

static OgOscListener* find_listener(const OgOscSwitchboard* board, uint16_t port) {
  for (uint32_t i = 0; i < board->listener_count; ++i) {
    if (board->listeners[i]->port == port) return board->listeners[i];
  }
  return NULL;
}

static void report_failure(OgOscMember* member, int error, const OgOscProblem* problem) {
  if (error != member->error) {
    char line[sizeof problem->text + 128];
    snprintf(line, sizeof line, "cannot listen for OSC on port %u, and will keep trying: %s", member->port,
             problem->text);
    member->log.write(member->log.handle, line);
  }
  member->error = error;
  og_osc_member_set_status(member, error == EADDRINUSE ? OG_OSC_PORT_TAKEN : OG_OSC_FAILED);
}

static OgOscListener* open_listener(OgOscSwitchboard* board, OgOscMember* member) {
  int            error    = EMFILE;
  OgOscProblem   problem  = {"this process listens on 64 ports already"};
  OgOscListener* listener = board->listener_count < OG_OSC_MAX_LISTENERS
                                ? og_osc_listener_open(&board->config, member->port, &error, &problem)
                                : NULL;
  if (listener) {
    board->listeners[board->listener_count++] = listener;
  } else {
    report_failure(member, error, &problem);
  }
  return listener;
}

static void connect_member(OgOscSwitchboard* board, OgOscMember* member) {
  OgOscListener* listener = find_listener(board, member->port);
  if (!listener) listener = open_listener(board, member);
  if (!listener) return;
  og_osc_roster_add(&listener->space.roster, member);
  og_osc_member_set_status(member, OG_OSC_LISTENING);
  member->error = 0;
}

static void disconnect_member(OgOscSwitchboard* board, OgOscMember* member) {
  if (member->port && !member->error) {
    og_osc_roster_remove(&find_listener(board, member->port)->space.roster, member);
  }
}

void og_osc_switchboard_add(OgOscSwitchboard* board, OgOscMember* member) {
  OgOscMember** link = &board->first;
  while (*link) link = &(*link)->next_in_service;
  *link = member;
}

void og_osc_switchboard_remove(OgOscSwitchboard* board, OgOscMember* member) {
  disconnect_member(board, member);
  OgOscMember** link = &board->first;
  while (*link != member) link = &(*link)->next_in_service;
  *link = member->next_in_service;
}

static void move_member(OgOscSwitchboard* board, OgOscMember* member, OgOscPlace place) {
  disconnect_member(board, member);
  if (place.port != member->port) member->error = 0;
  member->port = place.port;
  member->id   = place.id;
  if (place.port) {
    connect_member(board, member);
  } else {
    og_osc_member_set_status(member, OG_OSC_OFF);
  }
}

void og_osc_switchboard_update(OgOscSwitchboard* board, double now) {
  const bool retry = now >= board->next_retry;
  if (retry) board->next_retry = now + RETRY_SECONDS;
  for (OgOscMember* member = board->first; member; member = member->next_in_service) {
    const OgOscPlace place = og_osc_member_place(member);
    if (place.port != member->port || place.id != member->id || (retry && member->error)) {
      move_member(board, member, place);
    }
  }
  og_osc_switchboard_sweep(board);
}

void og_osc_switchboard_sweep(OgOscSwitchboard* board) {
  for (uint32_t i = board->listener_count; i-- > 0;) {
    if (board->listeners[i]->space.roster.first) continue;
    og_osc_listener_close(board->listeners[i]);
    board->listeners[i] = board->listeners[--board->listener_count];
  }
}
