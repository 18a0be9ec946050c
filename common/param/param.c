#include "param/param.h"

#include "base/numbers.h"

float og_param_clamp(const OgParam* param, float value) {
  if (isnan(value)) return param->initial;
  if (param->kind == OG_TOGGLE || param->kind == OG_TRIGGER)
    return value > 0.0f ? 1.0f : 0.0f; // As LV2 says.
  const float inside = og_clamp(value, param->minimum, param->maximum);
  return param->kind == OG_NUMBER ? inside : roundf(inside);
}

float og_param_to_normal(const OgParam* param, float value) {
  const float inside = og_param_clamp(param, value);
  if (param->flags & OG_LOGARITHMIC)
    return logf(inside / param->minimum) / logf(param->maximum / param->minimum);
  return (inside - param->minimum) / (param->maximum - param->minimum);
}

float og_param_from_normal(const OgParam* param, float normal) {
  if (isnan(normal)) return param->initial;
  const double place = (double)og_clamp(normal, 0.0f, 1.0f);
  const double low = (double)param->minimum, high = (double)param->maximum;
  const double value =
      param->flags & OG_LOGARITHMIC ? low * pow(high / low, place) : low + (high - low) * place;
  return og_param_clamp(param, (float)(param->kind == OG_NUMBER ? value : round(value)));
}
