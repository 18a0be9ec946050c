#include "osc/pattern.h"

#include <stdint.h>
#include <string.h>

/// Bit N is set if the first N characters of the name can have been matched.
typedef uint64_t Places;

// The last character of the token that starts here, or NULL if it is not closed.
static const char* token_end(const char* token) {
  if (*token == '[') return strchr(token, ']');
  return *token == '{' ? strchr(token, '}') : token;
}

static bool in_class(const char* open, const char* close, char letter) {
  const bool negated = open[1] == '!';
  bool       found   = false;
  for (const char* item = open + 1 + negated; item < close; ++item) {
    const char low = *item;
    if (close - item > 2 && item[1] == '-') item += 2;
    found |= letter >= low && letter <= *item;
  }
  return found != negated;
}

static Places after_letter(Places from, const char* name, const char* token, const char* end) {
  Places to = 0;
  for (unsigned at = 0; name[at]; ++at) {
    if (!((from >> at) & 1U)) continue;
    const bool fits = *token == '[' ? in_class(token, end, name[at]) : *token == '?' || *token == name[at];
    to |= (Places)fits << (at + 1);
  }
  return to;
}

static Places after_choice(Places from, const char* name, size_t name_length, const char* open) {
  Places to = 0;
  for (const char* word = open; *word != '}';) {
    const size_t length = strcspn(++word, ",}");
    for (size_t at = 0; at + length <= name_length; ++at) {
      if (((from >> at) & 1U) && !memcmp(name + at, word, length)) to |= (Places)1 << (at + length);
    }
    word += length;
  }
  return to;
}

bool og_osc_has_wildcards(const char* text) {
  return strpbrk(text, "?*[{") != NULL;
}

bool og_osc_pattern_valid(const char* pattern) {
  for (const char* token = pattern; *token; ++token) {
    token = token_end(token);
    if (!token) return false;
  }
  return true;
}

bool og_osc_matches(const char* pattern, const char* name) {
  const size_t length = strlen(name);
  if (length > OG_OSC_MAX_NAME_BYTES) return false;

  Places places = 1;
  for (const char* token = pattern; *token && places; ++token) {
    const char* end = token_end(token);
    if (!end) return false;
    if (*token == '*') {
      places |= ~places + 1; // Every place from the first one on.
    } else if (*token == '{') {
      places = after_choice(places, name, length, token);
    } else {
      places = after_letter(places, name, token, end);
    }
    token = end;
  }
  return (places >> length) & 1U;
}
