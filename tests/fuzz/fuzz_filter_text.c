// Whatever is imported gives either controls in range and a curve that the plugin accepts, or a reason and no
// change at all.
#include "eq/import/import.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const double RATES_HZ[] = {48000, 44100, OG_MIN_RATE_HZ, OG_MAX_RATE_HZ};

  float values[OG_MAX_PARAMS];
  og_default_values(&og_eq_info, values);
  OgArena   arena  = {0};
  OgImport* import = og_import_new(&arena, RATES_HZ[size % 4]);
  FUZZ_REQUIRE(import);
  const unsigned channels = size % 7 ? OG_BOTH_CHANNELS : OG_RIGHT_CHANNEL;
  const bool read = og_import_text(import, "text", data, size, channels) && og_import_finish(import, values);

  FUZZ_REQUIRE(read == !*import->error);
  for (const char* at = import->error; *at; ++at)
    FUZZ_REQUIRE((unsigned char)*at >= ' ' && (at[1] || *at != ' '));
  for (uint32_t row = 0; row < og_eq_info.param_count; ++row) {
    const OgParam* param = &og_eq_info.params[row];
    FUZZ_REQUIRE(values[row] == (read ? og_param_clamp(param, values[row]) : param->initial));
  }
  const OgFit* fit = &import->fit;
  FUZZ_REQUIRE(!read || !fit->stored_count || og_eq_stored_info.plausible(fit->stored, fit->stored_count));
  og_arena_free(&arena);
  return 0;
}
