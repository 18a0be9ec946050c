// The addresses of instances, and the patterns that pick among them. [not the audio thread]
//
//   /offgrid/NAME/ID/SYMBOL    /offgrid/NAME/ID/SYMBOL/normal    /offgrid/NAME/ID/display/DISPLAY
//
// SYMBOL may be a pair, SYMBOL+SYMBOL, whose messages have two numbers.
#pragma once

#include "osc/bounds.h"
#include "osc/member.h"

#define OG_OSC_ROOT "/offgrid"
#define OG_OSC_NORMAL "normal"
#define OG_OSC_DISPLAY "display"
#define OG_OSC_PRESET "preset"

enum { OG_OSC_ROOT_PART, OG_OSC_NAME_PART, OG_OSC_ID_PART, OG_OSC_SYMBOL_PART, OG_OSC_DETAIL_PART };
enum { OG_OSC_MAX_PARTS = OG_OSC_DETAIL_PART + 1 };

typedef struct {
  char text[OG_OSC_MAX_ADDRESS_BYTES + 1];
} OgOscAddress;

/// An address or a pattern, cut at its slashes. One that stops at or before ID covers all that is below it.
typedef struct {
  OgOscAddress cut;
  uint8_t      starts[OG_OSC_MAX_PARTS];
  bool         literal[OG_OSC_MAX_PARTS];
  uint8_t      part_count;
} OgOscSelector;

/// One control, or a pair.
typedef struct {
  uint32_t count, rows[2];
} OgOscRows;

/// `detail` may be NULL.
OgOscAddress og_osc_address(const OgOscMember* member, const char* symbol, const char* detail);

/// Returns NULL, or why the text is no use. Equal texts give equal bytes.
const char* og_osc_parse_selector(const char* text, OgOscSelector* selector);

/// `part` is below `part_count`.
const char* og_osc_part(const OgOscSelector* selector, uint32_t part);

/// Whether the selector has this part, and it is exactly `word`.
bool og_osc_part_is(const OgOscSelector* selector, uint32_t part, const char* word);

bool og_osc_selects_member(const OgOscSelector* selector, const OgOscMember* member);

/// These three take the member as selected already.
bool og_osc_selects_param(const OgOscSelector* selector, const OgOscMember* member, uint32_t row);
bool og_osc_selects_pair(const OgOscSelector* selector, const OgOscMember* member, OgOscRows* pair);
bool og_osc_selects_display(const OgOscSelector* selector, const OgOscMember* member, uint32_t display);

/// Whether parameters go from 0 to 1 at these addresses.
bool og_osc_selects_normal(const OgOscSelector* selector);
