#include "check.h"
#include "osc/pattern.h"
#include "signals.h"

#include <fnmatch.h>
#include <string.h>

TEST(known_answers) {
  static const struct {
    const char *pattern, *name;
    bool        matches;
  } CASES[] = {
      {"gain", "gain", true},
      {"gain", "gains", false},
      {"gains", "gain", false},
      {"*", "", true},
      {"b*_on", "b12_on", true},
      {"b?_on", "b12_on", false},
      {"b[1-3]_q", "b2_q", true},
      {"b[!1-3]_q", "b2_q", false},
      {"[a-]", "-", true},
      {"[]", "a", false},
      {"{eq,pitch}", "pitch", true},
      {"{eq,pitch}", "eqpitch", false},
      {"b{1,12}_on", "b12_on", true},
      {"{,x}a{}", "a", true},
      {"{*}", "a", false},
      {"[a", "a", false},
      {"{a", "a", false},
      {"[!", "a", false},
  };
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s against %s", CASES[i].pattern, CASES[i].name);
    CHECK(og_osc_matches(CASES[i].pattern, CASES[i].name) == CASES[i].matches);
  }
}

TEST(unclosed_brackets_are_invalid) {
  CHECK(og_osc_pattern_valid("b[1-3]_{on,q}*"));
  CHECK(!og_osc_pattern_valid("b[1-3"));
  CHECK(!og_osc_pattern_valid("[a]{b,c"));
}

static void append_random(char* text, size_t size, const char* const* tokens, uint32_t kinds) {
  for (uint32_t count = random_below(7); count; --count) {
    strncat(text, tokens[random_below(kinds)], size - strlen(text) - 1);
  }
}

// Without braces, OSC's patterns are the shell's.
TEST(agrees_with_fnmatch) {
  static const char* const TOKENS[] = {"a", "b", "c", "*", "*", "?", "[ab]", "[!a]", "[b-c]"};
  int                      matched  = 0;
  for (int i = 0; i < 50000; ++i) {
    char pattern[64] = "", name[8] = "";
    append_random(pattern, sizeof pattern, TOKENS, OG_COUNT(TOKENS));
    append_random(name, sizeof name, TOKENS, 3);
    const bool expected = fnmatch(pattern, name, 0) == 0;
    check_context("%s against %s", pattern, name);
    CHECK(og_osc_matches(pattern, name) == expected);
    matched += expected;
  }
  CHECK_ABOVE(matched, 2000);
}

// A matcher that backtracks would not finish.
TEST(the_longest_name_and_a_pattern_with_countless_ways_to_fail) {
  char name[OG_OSC_MAX_NAME_BYTES + 2] = "", pattern[256] = "";
  memset(name, 'a', OG_OSC_MAX_NAME_BYTES);
  for (size_t i = 0; i < 250; ++i) pattern[i] = "*{a,}"[i % 5];
  CHECK(og_osc_matches(pattern, name));
  pattern[250] = 'b';
  CHECK(!og_osc_matches(pattern, name));
  name[OG_OSC_MAX_NAME_BYTES] = 'a';
  CHECK(!og_osc_matches("*", name));
}
