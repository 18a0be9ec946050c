#include "ui/core/values.h"

#include "base/numbers.h"
#include "param/param_text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static OgText typeset(const char* number, bool plus, const char* unit) {
  const bool minus = *number == '-', zero = !strpbrk(number, "123456789");
  OgText     out;
  snprintf(out.text, sizeof out.text, "%s%.40s%s%.16s",
           minus           ? "−"
           : plus && !zero ? "+"
                           : "",
           number + minus, *unit ? " " : "", unit);
  return out;
}

OgText og_quantity(double number, int decimals, const char* unit) {
  return typeset(og_number_fixed(number, decimals).text, false, unit);
}

OgText og_signed_quantity(double number, int decimals, const char* unit) {
  return typeset(og_number_fixed(number, decimals).text, true, unit);
}

OgText og_value_text(const OgParam* param, float value) {
  if (param->unit == OG_UNIT_FACTOR) return og_quantity((double)value, 2, "×");
  return typeset(og_param_format(param, value).text, param->minimum == -param->maximum, "");
}

OgText og_label(const OgParam* param) {
  const size_t group = param->group ? strlen(param->group) : 0;
  const bool   after = group && !strncmp(param->label, param->group, group) && param->label[group] == ' ';
  const char*  label = after ? param->label + group + 1 : param->label;
  OgText       out;
  snprintf(out.text, sizeof out.text, "%s", after && !strcmp(label, "on") ? param->group : label);
  if (after && out.text[0] >= 'a' && out.text[0] <= 'z') out.text[0] = (char)(out.text[0] - 'a' + 'A');
  return out;
}

OgText og_words(const char* format, ...) {
  OgText  out;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(out.text, sizeof out.text, format, arguments);
  va_end(arguments);
  return out;
}

static double span_of(const OgParam* param) {
  return (double)param->maximum - (double)param->minimum;
}

static double linear_step(const OgParam* param) {
  switch (param->unit) {
  case OG_UNIT_DB: return 0.5;
  case OG_UNIT_SEMITONES: return 1;
  case OG_UNIT_FRACTION:
  case OG_UNIT_FACTOR: return 0.05;
  case OG_UNIT_HZ: return fmin(og_round_step(span_of(param) / 100), 10);
  default: return og_round_step(span_of(param) / 100);
  }
}

// A filter's slope goes by whole orders, and beyond the eighth by those that are in use.
static float next_slope(float slope, bool up) {
  static const float SLOPES[] = {6, 12, 18, 24, 30, 36, 42, 48, 72, 96, 192, 384, 1200, 6000};
  for (size_t i = 0; i < OG_COUNT(SLOPES); ++i) {
    const float next = SLOPES[up ? i : OG_COUNT(SLOPES) - 1 - i];
    if (up ? next > slope : next < slope) return next;
  }
  return slope;
}

float og_value_stepped(const OgParam* param, float value, int notches, bool fine) {
  if (param->kind != OG_NUMBER) return og_param_clamp(param, value + (float)notches);
  const double share = fine ? 0.1 : 1;
  if (param->flags & OG_LOGARITHMIC && param->unit == OG_UNIT_DB_PER_OCTAVE && !fine) {
    for (int notch = 0; notch < abs(notches); ++notch) value = next_slope(value, notches > 0);
    return og_param_clamp(param, value);
  }
  if (param->flags & OG_LOGARITHMIC) {
    const double octaves = param->unit == OG_UNIT_HZ ? 1 / 12.0 : 1 / 4.0;
    return og_param_clamp(param, (float)((double)value * exp2(notches * octaves * share)));
  }
  // From between two steps, the first notch goes to the nearer one in its direction.
  const double step = linear_step(param) * (fine && param->unit == OG_UNIT_DB ? 0.2 : share);
  const double from = notches > 0 ? floor((double)value / step + 0.01) : ceil((double)value / step - 0.01);
  return og_param_clamp(param, (float)((from + notches) * step));
}

float og_value_rounded(const OgParam* param, float value, bool fine) {
  const double size  = param->flags & OG_LOGARITHMIC ? (double)og_max(value, param->minimum) : span_of(param);
  const double grain = pow(10, floor(log10(size)) - (fine ? 3 : 2));
  return og_param_clamp(param, (float)(round((double)value / grain) * grain));
}
