#include "client.h"

#include "effect/info.h"

#include <netdb.h>
#include <netinet/in.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 30, BLOCK_FRAMES = 64, FIRST_PORT = 20000, PORT_COUNT = 12000 };

void pause_briefly(void) {
  nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

bool patient(time_t start) {
  pause_briefly();
  return time(NULL) - start < PATIENCE_SECONDS;
}

static int open_socket(const char* address, uint16_t port, bool connected) {
  char service[8];
  snprintf(service, sizeof service, "%u", port);
  const struct addrinfo hints = {.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_DGRAM};
  struct addrinfo*      found = NULL;
  if (getaddrinfo(address, service, &hints, &found)) return -1;
  int opened = socket(found->ai_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  if (opened >= 0 && (connected ? connect(opened, found->ai_addr, found->ai_addrlen)
                                : bind(opened, found->ai_addr, found->ai_addrlen))) {
    close(opened);
    opened = -1;
  }
  freeaddrinfo(found);
  return opened;
}

int udp_bind(const char* address, uint16_t port) {
  return open_socket(address, port, false);
}

int udp_client(const char* address, uint16_t port) {
  return open_socket(address, port, true);
}

uint16_t udp_port(int socket) {
  struct sockaddr_in address = {0};
  getsockname(socket, (struct sockaddr*)&address, &(socklen_t){sizeof address});
  return ntohs(address.sin_port);
}

// Test programs run side by side, so each starts its search somewhere else.
uint16_t udp_free_port(void) {
  static unsigned tries;
  while (tries < PORT_COUNT) {
    const uint16_t port  = (uint16_t)(FIRST_PORT + (101U * (unsigned)getpid() + tries++) % PORT_COUNT);
    const int      probe = udp_bind("127.0.0.1", port);
    if (probe >= 0 && close(probe) == 0) return port;
  }
  abort();
}

void udp_send(int client, Packet packet) {
  send(client, packet.bytes, packet.size, 0);
}

Reply udp_receive(int client, double seconds) {
  uint8_t       bytes[1 << 16];
  const bool    ready = poll(&(struct pollfd){.fd = client, .events = POLLIN}, 1, (int)(1000 * seconds)) == 1;
  const ssize_t size  = ready ? recv(client, bytes, sizeof bytes, 0) : -1;
  return size > 0 ? reply_from(bytes, (size_t)size) : (Reply){0};
}

// The error that answers an unknown address comes after all else. It is asked for again, in case of a flood.
bool osc_sync(int client) {
  static unsigned syncs;
  char            address[32];
  snprintf(address, sizeof address, "/sync/%u", ++syncs);
  for (const time_t start = time(NULL); patient(start);) {
    udp_send(client, MESSAGE(address, ""));
    for (Reply reply = udp_receive(client, 0.2); reply.address[0]; reply = udp_receive(client, 0.2)) {
      if (!strcmp(reply.texts[0], address)) return true;
    }
  }
  return false;
}

void run_block(Host* host) {
  float in[BLOCK_FRAMES] = {0}, left[BLOCK_FRAMES], right[BLOCK_FRAMES];
  host_run(host, (Sound){48000, 1, BLOCK_FRAMES, {in}}, (Sound){48000, 2, BLOCK_FRAMES, {left, right}});
}

bool run_until(Host* host, const char* symbol, float value) {
  for (const time_t start = time(NULL); patient(start);) {
    run_block(host);
    if (host_get(host, symbol) == value) return true;
  }
  return false;
}

Host* open_listening(const char* uri, HostSetup setup, uint16_t port, int id) {
  Host* host = host_open(uri, setup);
  if (!host) return NULL;
  host_set(host, "osc_port", port);
  host_set(host, "osc_id", (float)id);
  if (run_until(host, "osc_status", OG_OSC_LISTENING)) return host;
  host_close(host);
  return NULL;
}
