#include "presets/saved.h"

#include "effect/learned_format.h"
#include "io/console.h"
#include "io/memory.h"
#include "lv2/held.h"
#include "lv2/ports.h"
#include "lv2/protocol.h"
#include "param/number_text.h"
#include "presets/base64.h"

#include <limits.h>
#include <lv2/presets/presets.h>
#include <lv2/state/state.h>
#include <stdlib.h>
#include <unistd.h>

static void release(void* piece) {
  lilv_world_free(*(LilvWorld**)piece);
}

static LilvWorld* new_world(void) {
  LilvWorld** world = og_take(1, sizeof(LilvWorld*));
  og_arena_on_free(og_memory(), release);
  *world = lilv_world_new();
  if (!*world) og_fail("out of memory");
  return *world;
}

static void release_node(void* piece) {
  lilv_node_free(*(LilvNode**)piece);
}

// Frees the node when the program ends, even if that is by a failure.
static LilvNode* keep_node(LilvNode* node) {
  LilvNode** kept = og_take(1, sizeof(LilvNode*));
  og_arena_on_free(og_memory(), release_node);
  return *kept = node;
}

// Every object of the subject, or with a NULL subject, every subject of the object.
static LilvNodes* ask(LilvWorld* world, const LilvNode* subject, const char* property,
                      const LilvNode* object) {
  LilvNode*  predicate = lilv_new_uri(world, property);
  LilvNodes* found     = lilv_world_find_nodes(world, subject, predicate, object);
  lilv_node_free(predicate);
  return found;
}

static const char* ask_text(LilvWorld* world, const LilvNode* subject, const char* property) {
  LilvNodes*  found = ask(world, subject, property, NULL);
  const char* text =
      lilv_nodes_size(found) ? og_printed("%s", lilv_node_as_string(lilv_nodes_get_first(found))) : NULL;
  lilv_nodes_free(found);
  return text;
}

static const OgSavedPreset* list_presets(LilvWorld* world, const OgEffectInfo* info) {
  const OgSavedPreset* list = NULL;
  OG_FOR_EACH_VARIANT (variant, info) {
    LilvNode*  plugin  = lilv_new_uri(world, og_variant_uri(variant).text);
    LilvNodes* presets = ask(world, NULL, LV2_CORE__appliesTo, plugin);
    LILV_FOREACH(nodes, i, presets) {
      const LilvNode* node = lilv_nodes_get(presets, i);
      if (!lilv_node_is_uri(node)) continue;
      lilv_world_load_resource(world, node);
      const char*    name   = ask_text(world, node, LILV_NS_RDFS "label");
      const char*    uri    = og_printed("%s", lilv_node_as_uri(node));
      OgSavedPreset* preset = og_take(1, sizeof *preset);
      *preset               = (OgSavedPreset){name ? name : uri, uri, world, list};
      list                  = preset;
    }
    lilv_nodes_free(presets);
    lilv_node_free(plugin);
  }
  return list;
}

const OgSavedPreset* og_saved_presets(const OgEffectInfo* info) {
  LilvWorld*  world = new_world();
  const char* path  = getenv("LV2_PATH");
  if (path && getenv("HOME")) { // It may leave out the folder that --save-preset writes to.
    LilvNode* wider = lilv_new_string(world, og_printed("%s%s~/.lv2", path, *path ? ":" : ""));
    lilv_world_set_option(world, LILV_OPTION_LV2_PATH, wider);
    lilv_node_free(wider);
  }
  og_console_mute(true); // The faults of other bundles are not this run's concern.
  lilv_world_load_all(world);
  const OgSavedPreset* list = list_presets(world, info);
  og_console_mute(false);
  return list;
}

const OgSavedPreset* og_saved_presets_in(const OgEffectInfo* info, const char* folder) {
  char real[PATH_MAX];
  if (!realpath(folder, real) || access(og_printed("%s/manifest.ttl", real), R_OK)) return NULL;
  LilvWorld* world  = new_world();
  LilvNode*  bundle = lilv_new_file_uri(world, NULL, og_printed("%s/", real));
  og_console_mute(true);
  lilv_world_load_bundle(world, bundle);
  const OgSavedPreset* list = list_presets(world, info);
  og_console_mute(false);
  lilv_node_free(bundle);
  return list;
}

static void set_row(OgRequest* request, uint32_t row, float value) {
  const OgEffectInfo* info = request->effect->info;
  if (row >= info->param_count || !og_in_presets(&info->params[row])) return;
  request->values[row] = og_param_clamp(&info->params[row], value);
}

// Returns how many of the effect's controls the preset names.
static uint32_t read_ports(LilvWorld* world, const LilvNode* preset, OgRequest* request) {
  const OgEffectInfo* info  = request->effect->info;
  LilvNodes*          ports = ask(world, preset, LV2_CORE__port, NULL);
  uint32_t            count = 0;
  LILV_FOREACH(nodes, i, ports) {
    const char* symbol = ask_text(world, lilv_nodes_get(ports, i), LV2_CORE__symbol);
    const char* text   = ask_text(world, lilv_nodes_get(ports, i), LV2_PRESETS__value);
    const int   row    = symbol ? og_find_param(info, symbol) : -1;
    double      value  = 0.0;
    if (row < 0 || !text || !og_number_read(&text, &value)) continue;
    set_row(request, (uint32_t)row, (float)value);
    ++count;
  }
  lilv_nodes_free(ports);
  return count;
}

// A property of the preset's state, or NULL.
static const uint8_t* read_chunk(LilvWorld* world, const LilvNode* preset, const char* key, size_t* size) {
  LilvNodes*  states = ask(world, preset, LV2_STATE__state, NULL);
  const char* text   = lilv_nodes_size(states) ? ask_text(world, lilv_nodes_get_first(states), key) : NULL;
  lilv_nodes_free(states);
  return text ? og_base64_decode(text, size) : NULL;
}

// Fails if the bytes are not a sound state of that form.
static const float* decode(const OgLearnedInfo* form, const uint8_t* bytes, size_t size, const char* preset,
                           uint32_t* count) {
  float*      values  = og_take(form->max_count, sizeof(float));
  const char* refusal = og_learned_decode(form, bytes, size, values, count);
  if (refusal) og_fail("cannot use the %s in preset '%s': %s", form->what, preset, refusal);
  return values;
}

// What was heard when the preset was saved: values that were set over OSC hold over their ports.
static void read_held(LilvWorld* world, const LilvNode* preset, OgRequest* request) {
  size_t         size  = 0;
  const uint8_t* bytes = read_chunk(world, preset, OG_URI_PREFIX "held", &size);
  if (!bytes) return;
  uint32_t     count  = 0;
  const float* values = decode(&og_held_info, bytes, size, request->preset, &count);
  for (uint32_t i = 0; i < count; i += OG_HELD_FIELDS) {
    set_row(request, (uint32_t)values[i + OG_HELD_ROW], values[i + OG_HELD_VALUE]);
  }
}

static void read_learned(LilvWorld* world, const LilvNode* preset, OgRequest* request) {
  const OgLearnedInfo* form  = request->effect->info->learned;
  size_t               size  = 0;
  const uint8_t*       bytes = form ? read_chunk(world, preset, OG_URI_PREFIX "learned", &size) : NULL;
  uint32_t             count = 0;
  if (bytes) decode(form, bytes, size, request->preset, &count);
  if (count) request->learned = (OgKnowledge){bytes, size};
}

// lilv keeps whatever it read of a broken file. It counts the files that were sound, but only when it reads
// them, and another preset may have had this one's read already.
static bool is_whole(LilvWorld* world, const LilvNode* preset) {
  if (!ask_text(world, preset, LILV_NS_RDFS "seeAlso")) return true;
  og_console_mute(true);
  lilv_world_unload_resource(world, preset);
  const int files = lilv_world_load_resource(world, preset);
  og_console_mute(false);
  return files > 0;
}

void og_apply_saved_preset(const OgSavedPreset* preset, OgRequest* request) {
  LilvNode* node = keep_node(lilv_new_uri(preset->world, preset->uri));
  if (!is_whole(preset->world, node))
    og_fail("preset '%s' is damaged: its file is missing, cut short, or not Turtle in UTF-8 (%s)",
            preset->name, preset->uri);
  const uint32_t controls = read_ports(preset->world, node, request);
  read_held(preset->world, node, request);
  read_learned(preset->world, node, request);
  if (!controls && !request->learned.size) {
    og_fail("preset '%s' is empty: it sets nothing (%s)", preset->name, preset->uri);
  }
}
