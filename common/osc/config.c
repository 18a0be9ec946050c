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
    peer->address.v4.sin_port   = htons(port);
    peer->size                  = sizeof peer->address.v4;
  } else if (inet_pton(AF_INET6, text, &peer->address.v6.sin6_addr) == 1) {
    peer->address.v6.sin6_family = AF_INET6;
    peer->address.v6.sin6_port   = htons(port);
    peer->size                   = sizeof peer->address.v6;
  }
  return peer->size != 0;
}

static bool read_line(char* line, uint16_t port, OgOscPeer* address) {
  line[strcspn(line, "#")] = '\0';
  char text[64], extra = 0;
  if (sscanf(line, " %c", &extra) != 1) return true;
  return sscanf(line, " bind = %63s %c", text, &extra) == 1 && parse_address(text, port, address);
}

static bool read_file(const char* path, uint16_t port, OgOscPeer* address, OgOscProblem* problem) {
  FILE* file = fopen(path, "re");
  if (!file && (errno == ENOENT || errno == ENOTDIR)) return true;

  char line[LINE_BYTES];
  int  number     = 0;
  bool understood = true;
  while (file && understood && fgets(line, sizeof line, file)) {
    understood = ++number <= MAX_LINES && read_line(line, port, address);
  }
  const bool readable = file && !ferror(file);
  if (file) fclose(file);
  if (!readable) {
    snprintf(problem->text, sizeof problem->text, "%s cannot be read", path);
  } else if (!understood) {
    snprintf(problem->text, sizeof problem->text, "line %d of %s is not \"bind = \" and a numeric IP address",
             number, path);
  }
  return readable && understood;
}

bool og_osc_config_address(const OgOscConfig* config, uint16_t port, OgOscPeer* address,
                           OgOscProblem* problem) {
  if (!config->from_environment[0]) {
    parse_address("127.0.0.1", port, address);
    return read_file(config->file, port, address, problem);
  }
  if (parse_address(config->from_environment, port, address)) return true;
  snprintf(problem->text, sizeof problem->text, "OFFGRID_OSC_BIND is \"%s\", not a numeric IP address",
           config->from_environment);
  return false;
}
