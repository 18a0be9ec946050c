#include "series.h"

#include "io/memory.h"

#include <string.h>

static const char DIGITS[] = "0123456789";

static const char* after_number(const char* symbol) {
  symbol += strcspn(symbol, DIGITS);
  return symbol + strspn(symbol, DIGITS);
}

OgSeries og_series_of(const OgEffectInfo* info, uint32_t row) {
  const OgParam* param  = &info->params[row];
  const size_t   stem   = strcspn(param->symbol, DIGITS);
  OgSeries       series = {.leads = true, .same_default = true, .symbol = param->symbol};
  for (uint32_t i = 0; i < info->param_count; ++i) {
    const OgParam* other = &info->params[i];
    if (strcspn(other->symbol, DIGITS) != stem || strncmp(other->symbol, param->symbol, stem) != 0 ||
        strcmp(after_number(other->symbol), after_number(param->symbol)) != 0) {
      continue;
    }
    ++series.count;
    series.leads &= i >= row;
    series.same_default &= other->initial == param->initial;
  }
  if (series.count > 1)
    series.symbol = og_printed("%.*sN%s", (int)stem, param->symbol, after_number(param->symbol));
  return series;
}

uint32_t og_row_for_readers(const OgEffectInfo* info, uint32_t place) {
  return (place + OG_COMMON_PARAM_COUNT) % info->param_count;
}
