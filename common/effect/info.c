#include "effect/info.h"

#include "param/param_text.h"

#include <math.h>
#include <string.h>

const char* const og_osc_status_labels[] = {"Off", "Starting", "Listening", "Port taken", "Failed"};

double og_spectrum_hz(double point) {
  const double span = (double)OG_SPECTRUM_HIGH_HZ / OG_SPECTRUM_LOW_HZ;
  return OG_SPECTRUM_LOW_HZ * pow(span, point / (OG_SPECTRUM_POINTS - 1));
}

bool og_learned_admits(const OgLearnedInfo* info, const float* values, uint32_t count) {
  if (count > info->max_count) return false;
  bool finite = true;
  for (uint32_t i = 0; i < count; ++i) finite &= isfinite(values[i]) != 0;
  return !count || (finite && info->plausible(values, count));
}

static bool plausible_spare(const float* values, uint32_t count) {
  return count > OG_SPARE_FIRST_ROW && (values[OG_SPARE_B_PLAYS] == 0.0f || values[OG_SPARE_B_PLAYS] == 1.0f);
}

const OgLearnedInfo* og_store_info(const OgEffectInfo* info, OgStore store) {
  // With room for the tables of later releases.
  static const OgLearnedInfo SPARE = {"setting to compare", 1, 4 * OG_MAX_PARAMS, plausible_spare};
  if (store == OG_STORE_SPARE_CONTROLS) return &SPARE;
  return store == OG_STORE_SPARE_LEARNED && info->learned && info->learned->is_fleeting ? NULL
                                                                                        : info->learned;
}

int og_find_param(const OgEffectInfo* info, const char* symbol) {
  for (uint32_t i = 0; i < info->param_count; ++i) {
    if (!strcmp(info->params[i].symbol, symbol)) return (int)i;
  }
  return -1;
}

const OgPreset* og_find_preset(const OgEffectInfo* info, const char* name) {
  for (uint32_t i = 0; i < info->presets->count; ++i) {
    if (og_names_match(info->presets->items[i].name, name)) return &info->presets->items[i];
  }
  return NULL;
}

bool og_param_applies(const OgParam* param, uint32_t channels) {
  return channels == 2 || !(param->flags & OG_STEREO_ONLY);
}

bool og_in_presets(const OgParam* param) {
  return param->kind != OG_TRIGGER && !(param->flags & (OG_OUTPUT | OG_HOST_ONLY | OG_NOT_IN_PRESETS));
}

void og_default_values(const OgEffectInfo* info, float* values) {
  for (uint32_t i = 0; i < info->param_count; ++i) values[i] = info->params[i].initial;
}

void og_apply_preset(const OgEffectInfo* info, const OgPreset* preset, float* values) {
  for (uint32_t i = 0; i < info->param_count; ++i) {
    if (og_in_presets(&info->params[i])) values[i] = info->params[i].initial;
  }
  for (uint32_t i = 0; i < preset->setting_count; ++i) {
    values[preset->settings[i].param] = preset->settings[i].value;
  }
}
