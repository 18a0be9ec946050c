#include "param/param_text.h"

#include "base/numbers.h"

#include <stdio.h>
#include <string.h>

const char* og_unit_symbol(OgUnit unit) {
  switch (unit) {
  case OG_UNIT_DB: return "dB";
  case OG_UNIT_DB_PER_OCTAVE: return "dB/oct";
  case OG_UNIT_HZ: return "Hz";
  case OG_UNIT_MS: return "ms";
  case OG_UNIT_SECONDS: return "s";
  case OG_UNIT_FRAMES: return "frames";
  case OG_UNIT_SEMITONES: return "st";
  case OG_UNIT_CENTS: return "ct";
  case OG_UNIT_FACTOR: return "x";
  default: return "";
  }
}

// Not tolower(), which follows the locale.
static int folded(char letter) {
  return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool og_names_match(const char* a, const char* b) {
  for (;; ++a, ++b) {
    a += strspn(a, " \t-_");
    b += strspn(b, " \t-_");
    if (folded(*a) != folded(*b)) return false;
    if (!*a) return true;
  }
}

static bool read_word(const OgParam* param, const char* text, double* number) {
  static const char* const SWITCH_WORDS[] = {"off", "on", "no", "yes", "false", "true"};

  if (text[strspn(text, " \t")] == '-') return false; // A sign or an option's dash, not a part of a name.

  const bool is_switch = param->kind == OG_TOGGLE || param->kind == OG_TRIGGER;
  if (!is_switch && param->kind != OG_CHOICE) return false;
  const char* const* words = is_switch ? SWITCH_WORDS : param->choices;
  const size_t       count = is_switch ? OG_COUNT(SWITCH_WORDS) : (size_t)param->maximum + 1;
  for (size_t i = 0; i < count; ++i) {
    if (og_names_match(text, words[i])) {
      *number = (double)(is_switch ? i % 2 : i);
      return true;
    }
  }
  return false;
}

// What a number followed by `suffix` is worth in `unit`; 0 if the suffix does not belong.
static double suffix_factor(OgUnit unit, const char* suffix) {
  static const struct {
    OgUnit      unit;
    const char* suffix;
    double      factor;
  } OTHERS[] = {{OG_UNIT_HZ, "k", 1e3},
                {OG_UNIT_HZ, "kHz", 1e3},
                {OG_UNIT_SECONDS, "ms", 1e-3},
                {OG_UNIT_SECONDS, "sec", 1},
                {OG_UNIT_SECONDS, "m", 60},
                {OG_UNIT_SECONDS, "min", 60},
                {OG_UNIT_SECONDS, "h", 3600},
                {OG_UNIT_MS, "s", 1e3},
                {OG_UNIT_SEMITONES, "semitone", 1},
                {OG_UNIT_SEMITONES, "semitones", 1},
                {OG_UNIT_SEMITONES, "c", 1e-2},
                {OG_UNIT_SEMITONES, "ct", 1e-2},
                {OG_UNIT_SEMITONES, "cent", 1e-2},
                {OG_UNIT_SEMITONES, "cents", 1e-2},
                {OG_UNIT_SEMITONES, "oct", 12},
                {OG_UNIT_SEMITONES, "octave", 12},
                {OG_UNIT_SEMITONES, "octaves", 12},
                {OG_UNIT_CENTS, "c", 1},
                {OG_UNIT_CENTS, "cents", 1},
                {OG_UNIT_CENTS, "st", 1e2},
                {OG_UNIT_FRACTION, "%", 1e-2},
                {OG_UNIT_FACTOR, "%", 1e-2}};

  if (!suffix[strspn(suffix, " \t")]) return 1.0;
  if (*og_unit_symbol(unit) && og_names_match(suffix, og_unit_symbol(unit))) return 1.0;
  for (size_t i = 0; i < OG_COUNT(OTHERS); ++i) {
    if (OTHERS[i].unit == unit && og_names_match(suffix, OTHERS[i].suffix)) return OTHERS[i].factor;
  }
  return 0.0;
}

// "3", "3/4", or either after a typographer's minus.
static bool read_fraction(const char** text, double* number) {
  static const char MINUS[]  = "\xe2\x88\x92";
  const bool        negative = !strncmp(*text, MINUS, strlen(MINUS));
  double            divisor  = 1.0;
  if (negative) *text += strlen(MINUS);
  if (!og_number_read(text, number)) return false;
  if (**text == '/' && (++*text, !og_number_read(text, &divisor) || divisor <= 0.0)) return false;
  *number /= negative ? -divisor : divisor;
  return true;
}

bool og_quantity_read(const char* text, OgUnit unit, double* number) {
  double sum = 0.0, term = 0.0;
  for (bool first = true; first || *text; first = false) {
    OgText suffix = {{0}};
    if (!read_fraction(&text, &term)) return false;
    const size_t length = strcspn(text, "0123456789");
    if (length >= sizeof suffix.text) return false;
    memcpy(suffix.text, text, length);
    text += length;
    // Only a time has several terms, and each of them has its unit.
    const bool alone    = first && !*text,
               is_term  = unit == OG_UNIT_SECONDS && term >= 0.0 && suffix.text[strspn(suffix.text, " \t")];
    const double factor = suffix_factor(unit, suffix.text);
    if (factor == 0.0 || !(alone || is_term)) return false;
    sum += term * factor;
  }
  *number = sum;
  return isfinite(sum);
}

OgParseResult og_param_parse(const OgParam* param, const char* text, float* value) {
  double number = 0.0;
  if (!read_word(param, text, &number) && !og_quantity_read(text, param->unit, &number))
    return OG_NOT_A_VALUE;
  if (param->kind != OG_NUMBER && number != floor(number)) return OG_NOT_A_VALUE;
  const float asked = (float)fmin(fmax(number, -1e30), 1e30);
  *value            = og_param_clamp(param, asked);
  return *value == asked ? OG_PARSED : OG_OUT_OF_RANGE;
}

static OgText joined(const char* first, const char* second) {
  OgText out;
  snprintf(out.text, sizeof out.text, "%.48s%s%.8s", first, *second ? " " : "", second);
  return out;
}

static int three_figures(double number) {
  return fabs(number) < 9.995 ? 2 : fabs(number) < 99.95;
}

OgText og_param_format(const OgParam* param, float value) {
  const double number = (double)value;
  const char*  symbol = og_unit_symbol(param->unit);
  if (param->kind == OG_CHOICE) return joined(param->choices[(int)og_param_clamp(param, value)], "");
  if (param->kind == OG_TOGGLE || param->kind == OG_TRIGGER) return joined(value > 0.0f ? "On" : "Off", "");
  if (param->kind == OG_INTEGER) return joined(og_number_fixed(number, 0).text, symbol);
  if (param->unit == OG_UNIT_FRACTION) return joined(og_number_fixed(100.0 * number, 0).text, "%");
  if (param->unit == OG_UNIT_HZ && fabs(number) >= 999.5) {
    return joined(og_number_fixed(number / 1e3, three_figures(number / 1e3)).text, "kHz");
  }
  const int decimals = param->unit == OG_UNIT_DB || param->unit == OG_UNIT_CENTS ? 1 : three_figures(number);
  return joined(og_number_fixed(number, decimals).text, symbol);
}
