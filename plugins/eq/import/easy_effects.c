// EasyEffects plays its bands with LSP's equaliser, whose mode "APO (DR)" is the cookbook. In "RLC (BT)" the
// sections are the cookbook's too, but with other Qs; these were checked against LSP 1.2.5.
#include "base/numbers.h"
#include "eq/import/settings.h"
#include "eq/import/tree.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char* name;
  OgEqType    type;
} TYPES[] = {{"Bell", OG_EQ_BELL},       {"Lo-shelf", OG_EQ_LOW_SHELF}, {"Hi-shelf", OG_EQ_HIGH_SHELF},
             {"Hi-pass", OG_EQ_LOW_CUT}, {"Lo-pass", OG_EQ_HIGH_CUT},   {"Notch", OG_EQ_NOTCH}};

static bool add_rlc(OgSource* source, OgEqType type, double freq_hz, double gain_db, double q, int sections) {
  const double gain = og_db_to_gain(gain_db / sections);
  const double section_q =
      type == OG_EQ_BELL ? (1 + 2 * q / sections) / (2 * sqrt(gain + 1 / gain)) : 0.5 * (1 + q);
  for (int section = 0; section < sections; ++section) {
    if (!og_add_filter(source, type, freq_hz, gain_db / sections, section_q, 2)) return false;
  }
  return true;
}

static bool read_band(OgSource* source, const OgNode* band) {
  source->line = band->line;
  if (og_member_is(band, "type", "Off") || og_member_is(band, "mute", "true")) return true;
  if (og_member_is(band, "solo", "true")) return og_complain(source, "the band is soloed: turn that off");
  const char * mode = og_member_text(band, "mode"), *slope = og_member_text(band, "slope");
  const double freq_hz = og_member_number(band, "frequency", (double)NAN);
  const double gain_db = og_member_number(band, "gain", 0), q = og_member_number(band, "q", (double)NAN);
  const int    sections = *slope == 'x' && slope[1] >= '2' && slope[1] <= '4' ? slope[1] - '0' : 1;
  for (size_t i = 0; i < OG_COUNT(TYPES); ++i) {
    const OgEqType type = TYPES[i].type;
    if (!og_member_is(band, "type", TYPES[i].name)) continue;
    if (!strcmp(mode, "APO (DR)")) return og_add_filter(source, type, freq_hz, gain_db, q, 2);
    if ((!*mode || !strcmp(mode, "RLC (BT)")) && type != OG_EQ_NOTCH && (type == OG_EQ_BELL || sections == 1))
      return add_rlc(source, type, freq_hz, gain_db, q, sections);
    if (og_eq_has_gain(type) && gain_db == 0) return true;
  }
  return og_complain(source, "the equaliser has no '%.20s' of mode '%.20s' and slope '%.4s'",
                     og_member_text(band, "type"), mode, slope);
}

static bool read_bands(OgSource* source, const OgNode* equaliser, const char* side) {
  const double count = og_member_number(equaliser, "num-bands", HUGE_VAL);
  for (const OgNode* band = og_first(og_member(equaliser, side)); band; band = band->next) {
    if (strncmp(band->key, "band", 4) != 0 || !((double)strtol(band->key + 4, NULL, 10) < count)) continue;
    if (!read_band(source, band)) return false;
  }
  return true;
}

static bool read_equaliser(OgSource* source, const OgNode* equaliser) {
  static const char* const UNHONOURED[] = {"balance", "pitch-left", "pitch-right"};

  source->line = equaliser->line;
  for (size_t i = 0; i < OG_COUNT(UNHONOURED); ++i) {
    if (og_member_number(equaliser, UNHONOURED[i], 0) != 0)
      return og_complain(source, "'%s' is not carried over: set it to 0", UNHONOURED[i]);
  }
  if (!og_add_preamp(source, og_member_number(equaliser, "input-gain", 0) +
                                 og_member_number(equaliser, "output-gain", 0)))
    return false;
  if (!og_member_is(equaliser, "split-channels", "true")) return read_bands(source, equaliser, "left");
  const unsigned channels = source->channels;
  source->channels        = channels & OG_LEFT_CHANNEL;
  if (!read_bands(source, equaliser, "left")) return false;
  source->channels = channels & OG_RIGHT_CHANNEL;
  const bool read  = read_bands(source, equaliser, "right");
  source->channels = channels;
  return read;
}

static bool is_listed(const OgNode* order, const char* name) {
  const OgNode* item = og_first(order);
  while (item && strcmp(item->text, name) != 0) item = item->next;
  return item || !order;
}

bool og_read_easy_effects(OgSource* source) {
  const OgNode* root = og_parse_json(source);
  if (!root) return false;
  const OgNode* chain = og_member(root, og_member(root, "output") ? "output" : "input");
  const OgNode* order = og_member(chain, "plugins_order");
  bool          any   = false;
  for (const OgNode* plugin = og_first(chain); plugin; plugin = plugin->next) {
    const bool off = og_member_is(plugin, "bypass", "true") || og_member_is(plugin, "state", "false");
    if (off || !plugin->first || !*plugin->first->key || !is_listed(order, plugin->key)) continue;
    if (!strncmp(plugin->key, "equalizer", strlen("equalizer"))) {
      if (!(any = read_equaliser(source, plugin))) return false;
    } else {
      snprintf(source->correction->left_out, sizeof source->correction->left_out,
               "only the preset's equaliser is imported, and not its '%.40s'", plugin->key);
    }
  }
  source->line = 0;
  return any || og_complain(source, "the preset has no equaliser that is on");
}
