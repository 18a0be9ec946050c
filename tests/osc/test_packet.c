#include "check.h"
#include "osc/packet.h"
#include "signals.h"
#include "wire.h"

#include <stdlib.h>
#include <string.h>

static OgOscPacket parsed;

static const char* refusal_of(Packet packet) {
  const char* refusal = og_osc_read_packet(packet.bytes, packet.size, &parsed);
  return refusal ? refusal : "";
}

static double number_of(Packet packet) {
  const bool read = !*refusal_of(packet) && parsed.count == 1 && parsed.messages[0].argument_count == 1;
  return read && !parsed.messages[0].arguments[0].text ? parsed.messages[0].arguments[0].number : NAN;
}

TEST(every_type_of_number) {
  CHECK(number_of(MESSAGE("/a", "f", -6.5)) == -6.5);
  CHECK(number_of(MESSAGE("/a", "d", 1e300)) == 1e300);
  CHECK(number_of(MESSAGE("/a", "i", -3)) == -3);
  CHECK(number_of(MESSAGE("/a", "h", (int64_t)1 << 40)) == 0x1p40);
  CHECK(number_of(MESSAGE("/a", "T")) == 1);
  CHECK(number_of(MESSAGE("/a", "F")) == 0);
}

TEST(strings_before_and_after_numbers) {
  REQUIRE(!*refusal_of(BUNDLE(MESSAGE("/a", "sd", "four", 2.5), MESSAGE("/b", "hS", (int64_t)7, "x"))));
  REQUIRE(parsed.count == 2);
  CHECK(!strcmp(parsed.messages[0].arguments[0].text, "four") &&
        parsed.messages[0].arguments[1].number == 2.5);
  CHECK(parsed.messages[1].arguments[0].number == 7 && !strcmp(parsed.messages[1].arguments[1].text, "x"));
}

TEST(nested_bundles_are_flattened_in_order) {
  const Packet empty = bundle_of(NULL, 0);
  REQUIRE(
      !*refusal_of(BUNDLE(MESSAGE("/a", ""), BUNDLE(empty, BUNDLE(MESSAGE("/b", ""))), MESSAGE("/c", ""))));
  REQUIRE(parsed.count == 3);
  for (uint32_t i = 0; i < 3; ++i) CHECK(parsed.messages[i].address[1] == "abc"[i]);
}

TEST(other_types_spoil_only_their_own_message) {
  const Packet blob_with_no_payload = {(uint8_t[]){"/a\0\0,b\0\0"}, 8};
  REQUIRE(
      !*refusal_of(BUNDLE(blob_with_no_payload, MESSAGE("/b", "fff", 1.0, 2.0, 3.0), MESSAGE("/c", "i", 1))));
  CHECK(parsed.count == 3 && parsed.messages[0].refusal && parsed.messages[1].refusal);
  CHECK(!parsed.messages[2].refusal);
}

TEST(each_limit_is_met_and_then_refused) {
  Packet nested = MESSAGE("/a", "");
  for (int depth = 0; depth < OG_OSC_MAX_BUNDLE_DEPTH; ++depth) nested = BUNDLE(nested);
  CHECK(!*refusal_of(nested));
  CHECK(strstr(refusal_of(BUNDLE(nested)), "nested"));

  CHECK(!*refusal_of(repeated(MESSAGE("/a", ""), OG_OSC_MAX_MESSAGES)));
  CHECK(strstr(refusal_of(repeated(MESSAGE("/a", ""), OG_OSC_MAX_MESSAGES + 1)), "messages"));
  CHECK(!*refusal_of(repeated(MESSAGE("/*", ""), OG_OSC_MAX_PATTERNS)));
  CHECK(strstr(refusal_of(repeated(MESSAGE("/*", ""), OG_OSC_MAX_PATTERNS + 1)), "patterns"));
  CHECK(strstr(refusal_of(repeated(MESSAGE("/a", "s", "/*"), OG_OSC_MAX_PATTERNS + 1)), "patterns"));

  char address[OG_OSC_MAX_ADDRESS_BYTES + 2] = "";
  memset(address, '/', OG_OSC_MAX_ADDRESS_BYTES);
  CHECK(!*refusal_of(MESSAGE(address, "")));
  address[OG_OSC_MAX_ADDRESS_BYTES] = 'a';
  CHECK(strstr(refusal_of(MESSAGE(address, "")), "longer"));
}

TEST(addresses_are_printable_and_start_with_a_slash) {
  CHECK(*refusal_of(MESSAGE("a", "")));
  CHECK(*refusal_of(MESSAGE("/a\033[2J", "")));
  CHECK(*refusal_of(MESSAGE("/\xc3\xa9", "")));
}

TEST(a_bundle_cut_short_is_refused_unless_between_elements) {
  const Packet first = MESSAGE("/a", "s", "text"), whole = BUNDLE(first, BUNDLE(MESSAGE("/b", "d", 1.0)));
  for (size_t size = 0; size < whole.size; ++size) {
    uint8_t* exact = malloc(size + !size);
    REQUIRE(exact);
    check_context("%zu bytes", size);
    const bool between = size == 16 || size == 20 + first.size;
    CHECK(!*refusal_of((Packet){memcpy(exact, whole.bytes, size), size}) == between);
    free(exact);
  }
}
