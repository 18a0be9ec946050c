// Whatever is typed for a parameter, the result is a value that it can take, and that can be shown and typed
// again.
#include "catalog.h"
#include "fuzz.h"
#include "param/param_text.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  char* text = strndup((const char*)data, size);
  FUZZ_REQUIRE(text);
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    for (uint32_t row = 0; row < (*effect)->info->param_count; ++row) {
      const OgParam* param = &(*effect)->info->params[row];
      float          value = 0.0f;
      if (og_param_parse(param, text, &value) == OG_NOT_A_VALUE) continue;
      FUZZ_REQUIRE(value >= param->minimum && value <= param->maximum);
      FUZZ_REQUIRE(og_param_parse(param, og_param_format(param, value).text, &value) != OG_NOT_A_VALUE);
    }
  }
  free(text);
  return 0;
}
