#include "osc/listener.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// When the buffer is full the kernel drops the newest datagrams, the very ones that should win. It gives
// as much of this as net.core.rmem_max allows.
static const int RECEIVE_BUFFER_BYTES = 4 << 20;

// With no SO_REUSEADDR: two processes on one port would each get some of the messages.
static int open_socket(const OgOscPeer* address, int* error) {
  const int opened = socket(address->address.any.sa_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (opened >= 0 && bind(opened, &address->address.any, address->size) == 0) {
    setsockopt(opened, SOL_SOCKET, SO_RCVBUF, &RECEIVE_BUFFER_BYTES, sizeof RECEIVE_BUFFER_BYTES);
    return opened;
  }
  *error = errno;
  if (opened >= 0) close(opened);
  return -1;
}

OgOscListener* og_osc_listener_open(const OgOscConfig* config, uint16_t port, int* error,
                                    OgOscProblem* problem) {
  OgOscPeer      address;
  OgOscListener* listener = calloc(1, sizeof *listener);
  *error                  = listener ? EINVAL : ENOMEM;
  if (listener && !og_osc_config_read(config, port, &address, &listener->space, problem)) {
    free(listener);
    return NULL;
  }
  if (listener) {
    listener->port   = port;
    listener->socket = open_socket(&address, error);
    if (listener->socket >= 0) return listener;
    free(listener);
  }
  strerror_r(*error, problem->text, sizeof problem->text);
  return NULL;
}

void og_osc_listener_close(OgOscListener* listener) {
  close(listener->socket);
  free(listener);
}

bool og_osc_listener_receive(OgOscListener* listener, double now) {
  OgOscPeer     sender = {.size = sizeof sender.address};
  const ssize_t size   = recvfrom(listener->socket, listener->datagram, sizeof listener->datagram, 0,
                                  &sender.address.any, &sender.size);
  if (size >= 0) og_osc_space_receive(&listener->space, listener->datagram, (size_t)size, &sender, now);
  return size >= 0;
}

// A datagram that the network will not take now is lost, as any datagram may be.
static void send_to(void* handle, const OgOscPeer* peer, const uint8_t* bytes, size_t size) {
  sendto(((OgOscListener*)handle)->socket, bytes, size, 0, &peer->address.any, peer->size);
}

double og_osc_listener_send(OgOscListener* listener, double now) {
  return og_osc_space_send(&listener->space, now, send_to, listener);
}
