#include "sound/damage.h"

#include "base/numbers.h"
#include "containers/wav_header.h"

#include <stdlib.h>
#include <string.h>

// How each container's log names the size of its samples, as in "data : 96000 (should be 51156)".
static const char* const SIZE_NAMES[] = {"data :", "SSND :", "Data Size   :", "riff :", "Riff size :"};

// The log stops at 2 kB, and tags can fill it before the samples are reached. Then the size of the whole file
// has to do, although some writers get that one wrong.
enum { FULL_LOG_BYTES = 2000 };
static const char* const WHOLE_SIZE_NAMES[] = {"RIFF :", "FORM :"};

static bool is_aiff_placeholder(uint64_t size) {
  return size > 0x7effff00U && size <= 0x7f010000U; // SoX's.
}

static bool promises_too_much(const char* line) {
  static const char CORRECTION[] = " (should be ";
  char*             rest         = NULL;
  const uint64_t    promised     = strtoull(line, &rest, 10);
  if (strncmp(rest, CORRECTION, strlen(CORRECTION)) != 0) return false;
  const uint64_t present = strtoull(rest + strlen(CORRECTION), NULL, 10);
  // One byte may be the padding of an odd size, which some writers count and do not write.
  return promised > present + 1 && !og_is_placeholder_size(promised) && !is_aiff_placeholder(promised);
}

static bool any_promises_too_much(const char* log, const char* const* names, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    const char* found = strstr(log, names[i]);
    if (found && promises_too_much(found + strlen(names[i]))) return true;
  }
  return false;
}

bool og_is_truncated(SNDFILE* file) {
  char log[16384] = "";
  sf_command(file, SFC_GET_LOG_INFO, log, sizeof log);
  return any_promises_too_much(log, SIZE_NAMES, OG_COUNT(SIZE_NAMES)) ||
         (strlen(log) >= FULL_LOG_BYTES &&
          any_promises_too_much(log, WHOLE_SIZE_NAMES, OG_COUNT(WHOLE_SIZE_NAMES)));
}
