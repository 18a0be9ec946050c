// A peer on loopback, for plugins that run in the test host.
#pragma once

#include "host.h"
#include "wire.h"

#include <time.h>

void pause_briefly(void);

/// For loops that wait for something: pauses, and is false once they have waited absurdly long.
bool patient(time_t start);

/// A bound UDP socket on a numeric address, or -1. Port 0 takes any that is free.
int      udp_bind(const char* address, uint16_t port);
uint16_t udp_port(int socket);

/// A port that was free a moment ago, and that the system does not hand out by itself.
uint16_t udp_free_port(void);

/// A socket that talks to this port only.
int udp_client(const char* address, uint16_t port);

void udp_send(int client, Packet packet);

/// The next message, if it comes within `seconds`.
Reply udp_receive(int client, double seconds);

/// Returns once the service has acted on all that was sent before. False if it never does.
bool osc_sync(int client);

/// Runs one short block of silence.
void run_block(Host* host);

/// Runs blocks until an output has this value. False if that takes absurdly long.
bool run_until(Host* host, const char* symbol, float value);

/// A host whose plugin is listening, or NULL.
Host* open_listening(const char* uri, HostSetup setup, uint16_t port, int id);
