// Whatever arrives in a datagram, from the packet reader through to the replies: controls stay in range, the
// port and id stay put, and every reply is a well-formed message to the sender.
#include "fuzz.h"
#include "signals.h"
#include "stage.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static Stage* stage;
  if (!stage) {
    stage = stage_new();
    stage_add(stage, 2, 1);
    stage_add(stage, 1, 12);
  }
  uint8_t* bytes = malloc(size + !size);
  FUZZ_REQUIRE(bytes);
  ++stage->sender;
  stage_receive(stage, (Packet){memcpy(bytes, data, size), size});
  FUZZ_REQUIRE(!memcmp(bytes, data, size));
  free(bytes);

  // Until the leases have lapsed and the outboxes are empty, so that the next input starts afresh.
  uint32_t replies = 0;
  do {
    stage_run(stage);
    replies = stage_pass(stage, 0.02);
    for (uint32_t i = 0; i < replies && i < STAGE_KEPT_REPLIES; ++i)
      FUZZ_REQUIRE(stage->receivers[i] == stage->sender);
    stage->now += OG_OSC_LEASE_SECONDS / 2.0;
  } while (replies || stage->space.subscribers.count);

  const OgProcessor* probe = stage->actors[0].processor;
  FUZZ_REQUIRE(og_processor_get(probe, OG_OSC_PORT) == 9000 && og_processor_get(probe, OG_OSC_ID) == 1);
  FUZZ_REQUIRE(fabsf(og_processor_get(probe, PROBE_GAIN)) <= 24);
  return 0;
}
