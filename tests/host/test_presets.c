// Every factory preset, found and loaded as a host does it, sounds as its table says.
#include "check.h"
#include "host.h"
#include "render.h"
#include "variants.h"
#include "world.h"

#include <lv2/presets/presets.h>

#include <string.h>

static const OgPreset* preset_labelled_as(const OgEffectInfo* info, const LilvNode* uri) {
  LilvNode*       key    = lilv_new_uri(world_get(), LILV_NS_RDFS "label");
  LilvNode*       label  = lilv_world_get(world_get(), uri, key, NULL);
  const OgPreset* preset = label ? og_find_preset(info, lilv_node_as_string(label)) : NULL;
  lilv_node_free(label);
  lilv_node_free(key);
  return preset;
}

// The effect itself, with no shell, and started as a host starts it: not settled.
static Sound render_from_table(OgVariant variant, const OgPreset* preset, Sound in) {
  const OgSideChain form  = {.channels = in.channels, .side_channels = og_side_channels(variant)};
  OgArena           arena = {0};
  OgProcessor*      processor =
      og_processor_with_side_chain(&arena, og_find_effect(variant.info->name), in.rate_hz, &form);
  for (uint32_t i = 0; i < preset->setting_count; ++i) {
    og_processor_set(processor, preset->settings[i].param, preset->settings[i].value);
  }
  // The host gives a side chain the last channel again.
  for (uint32_t c = 0; c < form.side_channels; ++c)
    in.samples[form.channels + c] = in.samples[form.channels - 1];
  in.channels += form.side_channels;
  const Sound out = render(processor, in);
  og_arena_free(&arena);
  return out;
}

static void check_preset(OgVariant variant, const LilvNode* uri, Sound in) {
  check_context("%s", lilv_node_as_uri(uri));
  const OgPreset* preset = preset_labelled_as(variant.info, uri);
  REQUIRE(preset);
  Host* host = host_open(og_variant_uri(variant).text, (HostSetup){.rate_hz = in.rate_hz});
  REQUIRE(host);
  CHECK(host_load_preset(host, lilv_node_as_uri(uri)));

  float values[OG_MAX_PARAMS];
  og_default_values(variant.info, values);
  og_apply_preset(variant.info, preset, values);
  for (uint32_t row = 0; row < variant.info->param_count; ++row) {
    const float* control = host_control(host, variant.info->params[row].symbol);
    if (control) CHECK_NEAR(*control, values[row], 0.0);
  }
  const Sound out = host_render(host, in, 256), expected = render_from_table(variant, preset, in);
  for (uint32_t c = 0; c < in.channels; ++c) {
    CHECK(!memcmp(out.samples[c], expected.samples[c], in.frames * sizeof(float)));
    CHECK_BELOW(mean_power(out.samples[c], out.frames), 1.0);
  }
  host_close(host);
}

TEST(every_factory_preset_loads_and_renders) {
  LilvNode* preset_class = lilv_new_uri(world_get(), LV2_PRESETS__Preset);
  FOR_EACH_VARIANT(variant) {
    const Sound       in     = add_noise(sound_new(16000, variant.channels, 0.6), 0.05);
    const LilvPlugin* plugin = world_plugin(og_variant_uri(variant).text);
    check_context("%s", og_variant_uri(variant).text);
    if (!CHECK(plugin)) continue;
    LilvNodes* presets = lilv_plugin_get_related(plugin, preset_class);
    CHECK_ABOVE(lilv_nodes_size(presets), 4);
    CHECK(lilv_nodes_size(presets) == variant.info->presets->count);
    LILV_FOREACH(nodes, i, presets) check_preset(variant, lilv_nodes_get(presets, i), in);
    lilv_nodes_free(presets);
  }
  lilv_node_free(preset_class);
}
