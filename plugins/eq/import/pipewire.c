// PipeWire's built-in biquads, taken as the cookbook's with the Q that is written.
#include "base/numbers.h"
#include "eq/import/settings.h"
#include "eq/import/tree.h"

#include <string.h>

static const struct {
  const char* label;
  OgEqType    type;
} TYPES[] = {{"bq_peaking", OG_EQ_BELL},         {"bq_lowshelf", OG_EQ_LOW_SHELF},
             {"bq_highshelf", OG_EQ_HIGH_SHELF}, {"bq_highpass", OG_EQ_LOW_CUT},
             {"bq_lowpass", OG_EQ_HIGH_CUT},     {"bq_notch", OG_EQ_NOTCH},
             {"bq_bandpass", OG_EQ_BAND_PASS}};

static bool read_biquad(OgSource* source, const char* label, const OgNode* controls) {
  const double freq_hz = og_member_number(controls, "freq", 0),
               gain_db = og_member_number(controls, "gain", 0);
  for (size_t i = 0; i < OG_COUNT(TYPES); ++i) {
    if (strcmp(label, TYPES[i].label) != 0) continue;
    // A high shelf at 0 Hz is how a preamp is written.
    if (TYPES[i].type == OG_EQ_HIGH_SHELF && freq_hz == 0) return og_add_preamp(source, gain_db);
    return og_add_filter(source, TYPES[i].type, freq_hz, gain_db, og_member_number(controls, "q", 0), 2);
  }
  return og_complain(source, "the equaliser has no '%.30s'", label);
}

// A key that ends in a number is for that channel.
static bool read_param_eq(OgSource* source, const OgNode* config) {
  const unsigned channels = source->channels;
  for (const OgNode* item = og_first(config); item; item = item->next) {
    const char* number = strpbrk(item->key, "123456789");
    source->line       = item->line;
    source->channels   = !number         ? channels
                         : *number > '2' ? OG_OTHER_CHANNEL
                                         : channels & (unsigned)(*number - '0');
    if (!strncmp(item->key, "filename", strlen("filename")) && !source->include(source, item->text))
      return false;
    for (const OgNode* filter = item->first; filter; filter = filter->next) {
      source->line = filter->line;
      if (!read_biquad(source, og_member_text(filter, "type"), filter)) return false;
    }
  }
  source->channels = channels;
  return true;
}

static bool read_node(OgSource* source, const OgNode* node) {
  const char* label = og_member_text(node, "label");
  source->line      = node->line;
  if (!strcmp(label, "copy")) return true;
  if (!strcmp(label, "param_eq")) return read_param_eq(source, og_member(node, "config"));
  return read_biquad(source, *label ? label : og_member_text(node, "plugin"), og_member(node, "control"));
}

// The member of `list` whose `key` names the same node as `port`, which is "node:port".
static const OgNode* find(const OgNode* list, const char* key, const char* port) {
  const size_t  length = strcspn(port, ":");
  const OgNode* item   = og_first(list);
  for (; item; item = item->next) {
    const char* name = og_member_text(item, key);
    if (strcspn(name, ":") == length && !strncmp(name, port, length)) break;
  }
  return item;
}

static bool follow_links(OgSource* source, const OgNode* graph, const char* port) {
  for (int count = 0; *port; ++count) {
    const OgNode* node = find(og_member(graph, "nodes"), "name", port);
    if (!node) return og_complain(source, "there is no node for '%.40s'", port);
    if (count > OG_MOST_FILTERS) return og_complain(source, "the links go in a circle");
    if (!read_node(source, node)) return false;
    port = og_member_text(find(og_member(graph, "links"), "output", port), "input");
  }
  return true;
}

// A graph with one input is copied for each channel.
static bool read_graph(OgSource* source, const OgNode* graph) {
  const OgNode* left = og_first(og_member(graph, "inputs"));
  if (!left || !left->next) {
    for (const OgNode* node = og_first(og_member(graph, "nodes")); node; node = node->next) {
      if (!read_node(source, node)) return false;
    }
    return true;
  }
  source->line = left->line;
  if (left->next->next) return og_complain(source, "the graph has more than two channels");
  const unsigned channels = source->channels;
  source->channels        = channels & OG_LEFT_CHANNEL;
  if (!follow_links(source, graph, left->text)) return false;
  source->channels = channels & OG_RIGHT_CHANNEL;
  return follow_links(source, graph, left->next->text);
}

bool og_read_pipewire(OgSource* source) {
  const OgNode* root = og_parse_json(source);
  if (!root) return false;
  const OgNode* graph = og_member(root, "filter.graph");
  for (const OgNode* module = og_first(og_member(root, "context.modules")); module; module = module->next) {
    const OgNode* found = og_member(og_member(module, "args"), "filter.graph");
    source->line        = module->line;
    if (found && graph) return og_complain(source, "this is a second filter chain: keep one");
    if (found) graph = found;
  }
  source->line = 0;
  return graph ? read_graph(source, graph) : og_complain(source, "it has no filter.graph");
}
