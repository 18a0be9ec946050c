// An address space with probes in it, and with no socket, thread or clock: the test is all of those.
#pragma once

#include "effect/processor.h"
#include "osc/space.h"
#include "probe.h"
#include "wire.h"

enum { STAGE_MAX_ACTORS = 4, STAGE_KEPT_REPLIES = 64 };

typedef struct {
  OgProcessor*   processor;
  OgOscEndpoint* endpoint;
} Actor;

typedef struct {
  OgOscSpace space;
  double     now;
  uint16_t   sender; ///< The port from which packets seem to come.
  Actor      actors[STAGE_MAX_ACTORS];
  uint32_t   actor_count;

  /// What the last stage_pass() sent; only the first few are kept.
  uint32_t reply_count;
  Reply    replies[STAGE_KEPT_REPLIES];
  uint16_t receivers[STAGE_KEPT_REPLIES];
} Stage;

/// In the test arena.
Stage*       stage_new(void);
OgProcessor* stage_add(Stage* stage, uint32_t channels, int id);

void stage_receive(Stage* stage, Packet packet);

/// Runs one block of every probe.
void stage_run(Stage* stage);

/// Lets time pass and collects what is sent, with no audio running. Returns how many messages there were.
uint32_t stage_pass(Stage* stage, double seconds);

/// The reply to a packet; its address is empty unless there was exactly one.
Reply stage_ask(Stage* stage, Packet packet);
