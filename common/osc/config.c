#include "osc/config.h"

#include <arpa/inet.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LINES = 1000, LINE_BYTES = 1024 };

void og_osc_config_locate(OgOscConfig* config) {
  const char *bind = getenv("OFFGRID_OSC_BIND"), *folder = getenv("XDG_CONFIG_HOME"), *home = getenv("HOME");
  snprintf(config->from_environment, sizeof config->from_environment, "%s", bind ? bind : "");
  // Absolute paths only: a host's working directory may be inside someone else's project.
  config->file[0] = '\0';
  if (folder && folder[0] == '/') {
    snprintf(config->file, sizeof config->file, "%s/offgrid/osc.conf", folder);
  } else if (home && home[0] == '/') {
    snprintf(config->file, sizeof config->file, "%s/.config/offgrid/osc.conf", home);
  }
}

// Numbers only: looking up a name can block for seconds, and the answer is not the user's own.
static bool parse_address(const char* text, uint16_t port, OgOscPeer* peer) {
  *peer = (OgOscPeer){0};
  if (inet_pton(AF_INET, text, &peer->address.v4.sin_addr) == 1) {
    peer->address.v4.sin_family = AF_INET;
    peer->size                  = sizeof peer->address.v4;
  } else if (inet_pton(AF_INET6, text, &peer->address.v6.sin6_addr) == 1) {
    peer->address.v6.sin6_family = AF_INET6;
    peer->size                   = sizeof peer->address.v6;
  }
  *peer = og_osc_peer_at(*peer, port);
  return peer->size != 0;
}

// 0 if it is none.
static uint16_t parse_port(const char* text) {
  const unsigned long port = text[strspn(text, "0123456789")] ? 0 : strtoul(text, NULL, 10);
  return port <= UINT16_MAX ? (uint16_t)port : 0;
}

// "192.168.1.30:9001", or "[::1]:9001".
static bool parse_destination(char* text, OgOscPeer* peer) {
  char* colon = strrchr(text, ':');
  if (!colon || !parse_port(colon + 1)) return false;
  const bool bracketed = text[0] == '[' && colon[-1] == ']';
  colon[-bracketed]    = '\0';
  return parse_address(text + bracketed, parse_port(colon + 1), peer);
}

typedef struct {
  uint16_t    port;
  OgOscPeer*  address; ///< NULL if the environment has settled it.
  OgOscSpace* space;
} Reading;

// Each returns NULL, or what is wrong with the line.

static const char* read_feedback(const Reading* reading, char* destination, const char* pattern) {
  OgOscPeer     peer;
  OgOscSelector selector;
  if (!parse_destination(destination, &peer))
    return "feedback takes a numeric IP address, a colon and a port";
  const char* refusal = og_osc_parse_selector(*pattern ? pattern : OG_OSC_ROOT "/*/*/*", &selector);
  if (refusal) return refusal;
  return og_osc_add_feedback(&reading->space->subscribers, &peer, &selector)
             ? NULL
             : "there are more than 256 feedback lines";
}

static const char* read_line(const Reading* reading, char* line) {
  line[strcspn(line, "#")] = '\0';
  char key[16] = "", value[64] = "", more[LINE_BYTES] = "", extra = 0;
  if (sscanf(line, " %c", &extra) != 1) return NULL;
  const int words = sscanf(line, " %15[a-z_] = %63s %1023s %c", key, value, more, &extra);
  if (!strcmp(key, "feedback"))
    return words == 4 ? "feedback takes one pattern" : read_feedback(reading, value, more);
  if (!strcmp(key, "reply_port")) {
    reading->space->reply_port = parse_port(value);
    return words == 2 && reading->space->reply_port ? NULL : "reply_port takes a port from 1 to 65535";
  }
  if (strcmp(key, "bind") != 0) return "expected bind, reply_port or feedback, and then \"=\"";
  const bool understood =
      !reading->address || (words == 2 && parse_address(value, reading->port, reading->address));
  return understood ? NULL : "bind takes a numeric IP address";
}

static bool read_file(const char* path, const Reading* reading, OgOscProblem* problem) {
  static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";
  FILE*             file              = fopen(path, "re");
  if (!file && (errno == ENOENT || errno == ENOTDIR)) return true;

  char        line[LINE_BYTES];
  int         number = 0;
  const char* fault  = NULL;
  while (file && !fault && fgets(line, sizeof line, file)) {
    const size_t skipped =
        strncmp(line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) ? 0 : strlen(BYTE_ORDER_MARK);
    fault = ++number > MAX_LINES ? "the file has more than 1000 lines" : read_line(reading, line + skipped);
  }
  const bool readable = file && !ferror(file);
  if (file) fclose(file);
  if (!readable) {
    snprintf(problem->text, sizeof problem->text, "%s cannot be read", path);
  } else if (fault) {
    snprintf(problem->text, sizeof problem->text, "line %d of %s: %s", number, path, fault);
  }
  return readable && !fault;
}

static bool is_loopback(const OgOscPeer* peer) {
  if (peer->address.any.sa_family == AF_INET6) return IN6_IS_ADDR_LOOPBACK(&peer->address.v6.sin6_addr);
  return ntohl(peer->address.v4.sin_addr.s_addr) >> 24U == IN_LOOPBACKNET;
}

// The system would drop such datagrams, and say nothing.
static const char* why_unreachable(const OgOscPeer* from, const OgOscPeer* to) {
  const bool takes_both =
      from->address.any.sa_family == AF_INET6 && IN6_IS_ADDR_UNSPECIFIED(&from->address.v6.sin6_addr);
  if (from->address.any.sa_family != to->address.any.sa_family && !takes_both)
    return "mixes IPv4 and IPv6 with the bind address";
  if (is_loopback(from) && !is_loopback(to))
    return "names another computer, which needs a bind address on its network";
  return og_osc_same_peer(from, to) ? "names the very port that is listened on" : NULL;
}

bool og_osc_config_read(const OgOscConfig* config, uint16_t port, OgOscPeer* address, OgOscSpace* space,
                        OgOscProblem* problem) {
  const bool settled = config->from_environment[0];
  if (!parse_address(settled ? config->from_environment : "127.0.0.1", port, address)) {
    snprintf(problem->text, sizeof problem->text, "OFFGRID_OSC_BIND is \"%s\", not a numeric IP address",
             config->from_environment);
    return false;
  }
  if (!read_file(config->file, &(Reading){port, settled ? NULL : address, space}, problem)) return false;
  for (uint32_t i = 0; i < space->subscribers.count; ++i) {
    const char* fault = why_unreachable(address, &space->subscribers.items[i].peer);
    if (!fault) continue;
    snprintf(problem->text, sizeof problem->text, "a feedback line of %s %s", config->file, fault);
    return false;
  }
  return true;
}
