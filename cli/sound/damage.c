#include "sound/damage.h"

#include "base/numbers.h"
#include "sound/wav_header.h"

#include <stdlib.h>
#include <string.h>

// How each container's log names the size of its samples, as in "data : 96000 (should be 51156)".
static const char* const SIZE_NAMES[] = {"data :", "SSND :", "Data Size   :", "riff :", "Riff size :"};

static bool is_aiff_placeholder(uint64_t size) {
  return size > 0x7effff00U && size <= 0x7f000008U; // SoX's.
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

bool og_is_truncated(SNDFILE* file) {
  char log[16384] = "";
  sf_command(file, SFC_GET_LOG_INFO, log, sizeof log);
  for (size_t i = 0; i < OG_COUNT(SIZE_NAMES); ++i) {
    const char* found = strstr(log, SIZE_NAMES[i]);
    if (found && promises_too_much(found + strlen(SIZE_NAMES[i]))) return true;
  }
  // Ogg. The second complaint is also made of whole files of one page, but their length is known.
  SF_INFO info = {0};
  sf_command(file, SFC_GET_CURRENT_SF_INFO, &info, sizeof info);
  return strstr(log, "lacks an end-of-stream bit") ||
         (strstr(log, "ended unexpectedly") && info.frames == SF_COUNT_MAX);
}
