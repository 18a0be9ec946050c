#include "osc/address.h"

#include "osc/pattern.h"

#include <stdio.h>
#include <string.h>

OgOscAddress og_osc_address(const OgOscMember* member, const char* symbol, const char* detail) {
  OgOscAddress address;
  snprintf(address.text, sizeof address.text, OG_OSC_ROOT "/%s/%s/%s%s%s", member->info->name,
           member->id_text, symbol, detail ? "/" : "", detail ? detail : "");
  return address;
}

const char* og_osc_part(const OgOscSelector* selector, uint32_t part) {
  return selector->cut.text + selector->starts[part];
}

const char* og_osc_parse_selector(const char* text, OgOscSelector* selector) {
  const size_t length = strlen(text);
  if (text[0] != '/') return "a pattern must start with a slash";
  if (length > OG_OSC_MAX_ADDRESS_BYTES) return "a pattern is longer than 255 bytes";

  *selector = (OgOscSelector){0};
  char* cut = memcpy(selector->cut.text, text, length);
  for (char* slash = cut; slash; slash = strchr(slash + 1, '/')) {
    if (selector->part_count == OG_OSC_MAX_PARTS) return "no address has so many parts";
    if (slash[1] == '/' || !slash[1]) return "a part of the address is empty";
    selector->starts[selector->part_count++] = (uint8_t)(slash + 1 - cut);
    *slash                                   = '\0';
  }
  for (uint32_t part = 0; part < selector->part_count; ++part) {
    if (!og_osc_pattern_valid(og_osc_part(selector, part))) return "a bracket or brace is not closed";
    selector->literal[part] = !og_osc_has_wildcards(og_osc_part(selector, part));
  }
  return NULL;
}

bool og_osc_part_is(const OgOscSelector* selector, uint32_t part, const char* word) {
  return part < selector->part_count && !strcmp(og_osc_part(selector, part), word);
}

static bool admits(const OgOscSelector* selector, uint32_t part, const char* name) {
  if (part >= selector->part_count) return true;
  const char* text = og_osc_part(selector, part);
  return selector->literal[part] ? text[0] == name[0] && !strcmp(text, name) : og_osc_matches(text, name);
}

bool og_osc_selects_member(const OgOscSelector* selector, const OgOscMember* member) {
  return admits(selector, OG_OSC_ID_PART, member->id_text) &&
         admits(selector, OG_OSC_NAME_PART, member->info->name) &&
         admits(selector, OG_OSC_ROOT_PART, &OG_OSC_ROOT[1]);
}

bool og_osc_selects_param(const OgOscSelector* selector, const OgOscMember* member, uint32_t row) {
  const OgParam* param = &member->info->params[row];
  return og_param_applies(param, member->channels) && admits(selector, OG_OSC_SYMBOL_PART, param->symbol) &&
         admits(selector, OG_OSC_DETAIL_PART, OG_OSC_NORMAL);
}

bool og_osc_selects_pair(const OgOscSelector* selector, const OgOscMember* member, OgOscRows* pair) {
  const char* text =
      selector->part_count > OG_OSC_SYMBOL_PART ? og_osc_part(selector, OG_OSC_SYMBOL_PART) : "";
  const char* plus = strchr(text, '+');
  if (!plus || !admits(selector, OG_OSC_DETAIL_PART, OG_OSC_NORMAL)) return false;
  OgOscAddress first = {0};
  memcpy(first.text, text, (size_t)(plus - text));
  const int rows[] = {og_find_param(member->info, first.text), og_find_param(member->info, plus + 1)};
  for (int i = 0; i < 2; ++i) {
    if (rows[i] < 0 || !og_param_applies(&member->info->params[rows[i]], member->channels)) return false;
  }
  *pair = (OgOscRows){2, {(uint32_t)rows[0], (uint32_t)rows[1]}};
  return true;
}

// Spectra are bulky, so a wildcard that is meant for symbols does not bring them along.
bool og_osc_selects_display(const OgOscSelector* selector, const OgOscMember* member, uint32_t display) {
  if (selector->part_count <= OG_OSC_SYMBOL_PART) return true;
  return og_osc_part_is(selector, OG_OSC_SYMBOL_PART, OG_OSC_DISPLAY) &&
         admits(selector, OG_OSC_DETAIL_PART, member->info->displays[display].name);
}

bool og_osc_selects_normal(const OgOscSelector* selector) {
  return selector->part_count > OG_OSC_DETAIL_PART;
}
