#include "param/number_text.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

typedef struct {
  locale_t plain, found;
} LocaleSwitch;

// Only this thread's locale changes.
static LocaleSwitch enter_c_locale(void) {
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  return (LocaleSwitch){plain, uselocale(plain)};
}

static void leave_c_locale(LocaleSwitch locales) {
  uselocale(locales.found);
  if (locales.plain) freelocale(locales.plain);
}

static size_t sign_length(const char* text) {
  return *text == '+' || *text == '-';
}

// The length of the decimal number at `text`, or 0. strtod alone would also take hex, "inf" and "nan".
static size_t number_length(const char* text) {
  size_t length = sign_length(text);
  size_t digits = strspn(text + length, DIGITS);
  length += digits;
  if (text[length] == '.' || text[length] == ',') {
    const size_t decimals = strspn(text + length + 1, DIGITS);
    if (decimals || text[length] == '.') length += 1 + decimals;
    digits += decimals;
  }
  if (!digits) return 0;
  if (text[length] != 'e' && text[length] != 'E') return length;
  const size_t exponent_start = length + 1 + sign_length(text + length + 1);
  const size_t exponent       = strspn(text + exponent_start, DIGITS);
  return exponent ? exponent_start + exponent : length;
}

bool og_number_read(const char** text, double* number) {
  const char*  start  = *text + strspn(*text, " \t");
  const size_t length = number_length(start);
  OgText       copy   = {{0}};
  if (!length || length >= sizeof copy.text) return false;
  memcpy(copy.text, start, length);
  char* comma = strchr(copy.text, ',');
  if (comma) *comma = '.';

  const LocaleSwitch locales = enter_c_locale();
  const double       read    = strtod(copy.text, NULL);
  leave_c_locale(locales);
  if (!isfinite(read)) return false;
  *number = read;
  *text   = start + length;
  return true;
}

OgText og_number_fixed(double number, int decimals) {
  OgText             out;
  const LocaleSwitch locales = enter_c_locale();
  snprintf(out.text, sizeof out.text, "%.*f", decimals, number);
  leave_c_locale(locales);
  if (out.text[0] == '-' && !out.text[strspn(out.text, "-0.")])
    memmove(out.text, out.text + 1, strlen(out.text));
  return out;
}

OgText og_number_text(float number) {
  enum { MOST_DECIMALS = 54 }; // Nine digits of the smallest float.
  for (int decimals = 0;; ++decimals) {
    const OgText out    = og_number_fixed((double)number, decimals);
    const char*  cursor = out.text;
    double       back   = 0.0;
    if (decimals == MOST_DECIMALS || !og_number_read(&cursor, &back) || (float)back == number) return out;
  }
}
