#include "colon_list.h"

#include "io/memory.h"
#include "param/param_text.h"

#include <math.h>
#include <string.h>

uint32_t og_read_colon_list(const char* text, double* numbers, uint32_t most) {
  for (uint32_t count = 0; count < most; ++count) {
    const int length = (int)strcspn(text, ":");
    numbers[count]   = (double)NAN;
    if (length && !og_quantity_read(og_printed("%.*s", length, text), OG_UNIT_SECONDS, &numbers[count]))
      break;
    if (!text[length]) return count + 1;
    text += length + 1;
  }
  return 0;
}
