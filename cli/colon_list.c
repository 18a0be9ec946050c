#include "colon_list.h"

#include "param/number_text.h"

#include <math.h>

uint32_t og_read_colon_list(const char* text, double* numbers, uint32_t most) {
  for (uint32_t count = 0; count < most; ++count) {
    if (!og_number_read(&text, &numbers[count])) numbers[count] = (double)NAN;
    if (!*text) return count + 1;
    if (*text++ != ':') break;
  }
  return 0;
}
