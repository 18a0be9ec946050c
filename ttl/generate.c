// Writes one of the bundle's Turtle files to standard output:
//
//   generate manifest | plugin NAME | presets NAME
#include "catalog.h"
#include "describe.h"
#include "lv2/protocol.h"
#include "lv2/turtle.h"

#include <string.h>

typedef struct {
  char text[2 * sizeof(OgUri) + 16];
} Name;

static Name preset_uri(OgVariant variant, const OgPreset* preset) {
  Name uri;
  snprintf(uri.text, sizeof uri.text, "%s-preset-%s", og_variant_uri(variant).text,
           og_turtle_slug(preset->name).text);
  return uri;
}

static void list_plugin(OgVariant variant) {
  const OgEffectInfo* info = variant.info;
  printf("\n<%s>\n  a lv2:Plugin ;\n  lv2:binary <offgrid.so> ;\n  rdfs:seeAlso <%s.ttl>, <project.ttl>, "
         "<vendor.ttl> .\n",
         og_variant_uri(variant).text, info->name);
  Name data_file;
  snprintf(data_file.text, sizeof data_file.text, "%s-presets.ttl", info->name);
  for (uint32_t i = 0; i < info->presets->count; ++i) {
    const OgPreset* preset = &info->presets->items[i];
    og_turtle_preset_entry(stdout, variant, preset_uri(variant, preset).text, preset->name, data_file.text);
  }
}

static void describe_plugin(OgVariant variant) {
  og_describe_plugin(stdout, variant, OG_WITH_WINDOWS);
  if (OG_WITH_WINDOWS) {
    printf("\n<" OG_UI_URI "> ui:portNotification [\n  ui:plugin <%s> ;\n  lv2:symbol \"notify\" ;\n"
           "  ui:notifyType atom:Object ;\n  ui:protocol atom:eventTransfer\n] .\n",
           og_variant_uri(variant).text);
  }
}

static void describe_presets(OgVariant variant) {
  for (uint32_t i = 0; i < variant.info->presets->count; ++i) {
    const OgPreset* preset                = &variant.info->presets->items[i];
    float           values[OG_MAX_PARAMS] = {0};
    og_apply_preset(variant.info, preset, values);
    og_turtle_preset(stdout, variant, preset_uri(variant, preset).text, preset->name, values, NULL);
  }
}

static void for_each_variant(const OgEffect* effect, void (*write)(OgVariant)) {
  OG_FOR_EACH_VARIANT (variant, effect->info) {
    write(variant);
  }
}

static void write_manifest(void) {
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) for_each_variant(*effect, list_plugin);
  if (OG_WITH_WINDOWS) {
    puts("\n<" OG_UI_URI ">\n  a ui:X11UI ;\n  lv2:binary <offgrid_ui.so> ;\n  rdfs:seeAlso <ui.ttl> .");
  }
}

int main(int argc, char** argv) {
  const OgEffect* effect = argc == 3 ? og_find_effect(argv[2]) : NULL;
  og_turtle_prefixes(stdout);
  if (argc == 2 && !strcmp(argv[1], "manifest")) {
    write_manifest();
  } else if (effect && !strcmp(argv[1], "plugin")) {
    for_each_variant(effect, describe_plugin);
  } else if (effect && !strcmp(argv[1], "presets")) {
    for_each_variant(effect, describe_presets);
  } else {
    fputs("usage: generate manifest | plugin NAME | presets NAME\n", stderr);
    return 2;
  }
  return fflush(stdout) || ferror(stdout);
}
