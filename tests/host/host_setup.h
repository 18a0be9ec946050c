// The steps that the two ways of opening a host share.
#pragma once

#include "host.h"

typedef enum {
  HOST_AUDIO_IN,
  HOST_AUDIO_OUT,
  HOST_ATOMS_IN,
  HOST_ATOMS_OUT,
  HOST_CONTROL,
  HOST_OTHER_PORT
} HostPortKind;

typedef struct {
  HostPortKind kind;
  const char*  symbol;
  float        initial;
  uint32_t     min_bytes;
  bool         is_latency;
} HostPort;

Host* host_new(HostSetup setup, uint32_t port_count);

/// Memory that lasts as long as the host.
OgArena* host_arena(Host* host);

/// In the order of their indices.
void host_add_port(Host* host, HostPort described);

/// Instantiates `plugin`, or with none `descriptor`. On failure, frees the host and returns NULL.
Host* host_start(Host* host, const LilvPlugin* plugin, const LV2_Descriptor* descriptor);
