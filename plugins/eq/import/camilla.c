// CamillaDSP names its filters, and then lists in a pipeline which of them each channel goes through.
#include "base/numbers.h"
#include "eq/import/settings.h"
#include "eq/import/tree.h"

#include <string.h>

static const struct {
  const char* name;
  OgEqType    type;
  int         order;  ///< 0 if the file gives it.
  int         copies; ///< That share the order.
} TYPES[] = {
    {"Peaking", OG_EQ_BELL, 2, 1},
    {"Lowshelf", OG_EQ_LOW_SHELF, 2, 1},
    {"Highshelf", OG_EQ_HIGH_SHELF, 2, 1},
    {"LowshelfFO", OG_EQ_LOW_SHELF, 1, 1},
    {"HighshelfFO", OG_EQ_HIGH_SHELF, 1, 1},
    {"Highpass", OG_EQ_LOW_CUT, 2, 1},
    {"Lowpass", OG_EQ_HIGH_CUT, 2, 1},
    {"HighpassFO", OG_EQ_LOW_CUT, 1, 1},
    {"LowpassFO", OG_EQ_HIGH_CUT, 1, 1},
    {"Notch", OG_EQ_NOTCH, 2, 1},
    {"Bandpass", OG_EQ_BAND_PASS, 2, 1},
    {"ButterworthHighpass", OG_EQ_LOW_CUT, 0, 1},
    {"ButterworthLowpass", OG_EQ_HIGH_CUT, 0, 1},
    {"LinkwitzRileyHighpass", OG_EQ_LOW_CUT, 0, 2},
    {"LinkwitzRileyLowpass", OG_EQ_HIGH_CUT, 0, 2},
};

static double number(const OgNode* parameters, const char* key) {
  return og_member_number(parameters, key, (double)NAN);
}

static double q_of(const OgSource* source, const OgNode* parameters, OgEqType type, double order) {
  const double gain_db = number(parameters, "gain");
  if (order != 2) return og_eq_has_gain(type) ? og_q_of_slope(gain_db, 0.5) : (double)OG_EQ_BUTTERWORTH_Q;
  if (og_member(parameters, "slope")) return og_q_of_slope(gain_db, number(parameters, "slope") / 12);
  if (!og_member(parameters, "bandwidth")) return number(parameters, "q");
  return og_q_of_octaves(source, number(parameters, "freq"), number(parameters, "bandwidth"));
}

static bool read_biquad(OgSource* source, const OgNode* parameters, double rate_hz) {
  if (og_member_is(parameters, "type", "Free")) {
    const double coefficients[] = {number(parameters, "b0"), number(parameters, "b1"),
                                   number(parameters, "b2"), 1,
                                   number(parameters, "a1"), number(parameters, "a2")};
    if (isnan(coefficients[0] + coefficients[1] + coefficients[2]))
      return og_complain(source, "b0, b1 or b2 is missing");
    return og_add_coefficients(source, coefficients, 2, rate_hz);
  }
  for (size_t i = 0; i < OG_COUNT(TYPES); ++i) {
    if (!og_member_is(parameters, "type", TYPES[i].name)) continue;
    const double order = TYPES[i].order ? TYPES[i].order : number(parameters, "order") / TYPES[i].copies;
    const double q     = q_of(source, parameters, TYPES[i].type, TYPES[i].order);
    for (int copy = 0; copy < TYPES[i].copies; ++copy) {
      if (!og_add_filter(source, TYPES[i].type, number(parameters, "freq"), number(parameters, "gain"), q,
                         order))
        return false;
    }
    return true;
  }
  return og_complain(source, "the equaliser has no filter of type '%.30s'",
                     og_member_text(parameters, "type"));
}

static bool read_filter(OgSource* source, const OgNode* filter, double rate_hz) {
  const OgNode* parameters = og_member(filter, "parameters");
  source->line             = filter->line;
  if (og_member_is(filter, "type", "Volume") || og_member_is(filter, "type", "Dither")) return true;
  if (og_member_is(filter, "type", "Biquad") || og_member_is(filter, "type", "BiquadCombo"))
    return read_biquad(source, parameters, rate_hz);
  if (!og_member_is(filter, "type", "Gain"))
    return og_complain(source, "the equaliser has no '%.30s'", og_member_text(filter, "type"));
  if (og_member_is(parameters, "inverted", "true") || og_member_is(parameters, "mute", "true"))
    return og_complain(source, "the equaliser cannot invert or mute a channel");
  const double gain = number(parameters, "gain");
  return og_add_preamp(source, og_member_is(parameters, "scale", "linear") ? 20 * log10(gain) : gain);
}

static unsigned channel_named(const char* text) {
  return !strcmp(text, "0") ? OG_LEFT_CHANNEL : !strcmp(text, "1") ? OG_RIGHT_CHANNEL : OG_OTHER_CHANNEL;
}

static unsigned channels_of(const OgNode* step) {
  const OgNode* list = og_member(step, "channels");
  if (og_member(step, "channel")) return channel_named(og_member_text(step, "channel"));
  unsigned channels = list ? 0 : OG_BOTH_CHANNELS;
  for (const OgNode* item = og_first(list); item; item = item->next) channels |= channel_named(item->text);
  return channels;
}

bool og_read_camilla(OgSource* source) {
  const OgNode* root = og_parse_yaml(source);
  if (!root) return false;
  const OgNode *filters = og_member(root, "filters"), *pipeline = og_first(og_member(root, "pipeline"));
  const double  rate_hz =
      og_member_number(og_member(root, "devices"), "samplerate", source->correction->rate_hz);
  const unsigned channels = source->channels;
  // REW and AutoEq may write the filters alone.
  for (const OgNode* filter = pipeline ? NULL : og_first(filters); filter; filter = filter->next) {
    if (!read_filter(source, filter, rate_hz)) return false;
  }
  for (const OgNode* step = pipeline; step; step = step->next) {
    source->line = step->line;
    if (og_member_is(step, "bypassed", "true")) continue;
    if (!og_member_is(step, "type", "Filter"))
      return og_complain(source, "the equaliser has no '%.30s'", og_member_text(step, "type"));
    source->channels = channels_of(step) & (channels | OG_OTHER_CHANNEL);
    for (const OgNode* name = og_first(og_member(step, "names")); name; name = name->next) {
      const OgNode* filter = og_member(filters, name->text);
      source->line         = name->line;
      if (!filter) return og_complain(source, "there is no filter named '%.40s'", name->text);
      if (!read_filter(source, filter, rate_hz)) return false;
    }
  }
  return true;
}
