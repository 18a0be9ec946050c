// Filter text gives either controls that are all in range, or a printable reason and no change at all.
#include "commands/eq/filter_text.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  float values[OG_MAX_PARAMS];
  og_default_values(&og_eq_info, values);
  OgFilterTextError error;
  const bool        read = og_read_filter_text(data, size, values, &error);

  FUZZ_REQUIRE(read == !error.complaint.text[0] && error.line <= size);
  for (const char* at = error.complaint.text; *at; ++at) FUZZ_REQUIRE(*at >= ' ' && *at <= '~');
  for (uint32_t row = 0; row < og_eq_info.param_count; ++row) {
    const OgParam* param = &og_eq_info.params[row];
    FUZZ_REQUIRE(values[row] == (read ? og_param_clamp(param, values[row]) : param->initial));
  }
  return 0;
}
