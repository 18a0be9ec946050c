// The scan of a WAV header stays inside what it is given, and always gets on when given what it asks for.
#include "containers/wav_header.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const OgWavLayout whole = og_wav_layout(data, size);
  FUZZ_REQUIRE((whole.header_bytes > size) == (whole.status == OG_WAV_INCOMPLETE));
  FUZZ_REQUIRE(whole.data_bytes >= OG_UNKNOWN_LENGTH);

  OgWavLayout step = og_wav_layout(data, 0);
  while (step.status == OG_WAV_INCOMPLETE && step.header_bytes <= size) {
    step = og_wav_layout(data, step.header_bytes);
  }
  FUZZ_REQUIRE(step.status == whole.status && step.header_bytes == whole.header_bytes);
  return 0;
}
