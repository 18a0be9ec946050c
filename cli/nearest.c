#include "nearest.h"

#include "base/numbers.h"
#include "io/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MOST_LETTERS = 64 };

static bool alike(char a, char b) {
  return tolower((unsigned char)a) == tolower((unsigned char)b) || (strchr("-_ ", a) && strchr("-_ ", b));
}

// How many letters must be added, dropped, changed, or swapped with a neighbour.
static unsigned edit_distance(const char* a, size_t a_length, const char* b, size_t b_length) {
  uint32_t cost[MOST_LETTERS + 1][MOST_LETTERS + 1] = {{0}};
  for (uint32_t i = 0; i <= a_length; ++i) {
    for (uint32_t j = 0; j <= b_length; ++j) {
      cost[i][j] = i + j;
      if (!i || !j) continue;
      cost[i][j] = og_min_u32(og_min_u32(cost[i - 1][j], cost[i][j - 1]) + 1,
                              cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1])) {
        cost[i][j] = og_min_u32(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a_length][b_length];
}

void og_nearest_consider(OgNearest* nearest, const char* candidate) {
  const size_t typed_length = strlen(nearest->typed), length = strlen(candidate);
  if (typed_length > MOST_LETTERS || length > MOST_LETTERS) return;
  const unsigned distance = edit_distance(nearest->typed, typed_length, candidate, length);
  const size_t   shorter  = typed_length < length ? typed_length : length;
  const bool     begins   = shorter >= 2 && !strncasecmp(nearest->typed, candidate, shorter);
  if ((begins || distance <= (typed_length + 1) / 3) && (!nearest->best || distance < nearest->distance)) {
    nearest->best     = candidate;
    nearest->distance = distance;
  }
}

const char* og_nearest_hint(const OgNearest* nearest, const char* prefix, const char* otherwise) {
  return nearest->best ? og_printed("; did you mean %s%s?", prefix, nearest->best)
                       : og_printed("; %s", otherwise);
}
